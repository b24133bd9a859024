using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Analyzers.Interpretation;
using MinMaxDsl.Compiler.Analysis;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>What each primitive does to units. After a fault the result is unknown, so that one mistake gets one warning.</summary>
internal sealed class UnitAlgebra(List<Diagnostic> found)
{
    private static readonly Measure Dimensionless = Measure.Of(Unit.One);

    public Measure Apply(Step step, Measure[] operands)
    {
        string name = step.Primitive!.Name.Replace("int ", "");
        if (name == "+" && Array.Find(operands, operand => operand.IsOffset) is { } offset)
        {
            return offset;
        }

        var result = Apply(step, name, operands);
        if (!Array.TrueForAll(operands, operand => operand.Constant is not null))
        {
            return result;
        }

        double[] constants = Array.ConvertAll(operands, operand => operand.Constant!.Value);
        return result with { Constant = step.Primitive.Evaluate(constants) };
    }

    /// <summary>The measure where two paths meet.</summary>
    public Measure Join(Step step, Measure first, Measure second)
    {
        if (first.IsOffset || second.IsOffset)
        {
            return first.IsSameAs(second) ? first : Measure.Unknown;
        }

        if (first.Contradicts(second))
        {
            // A variable may hold different things on each path, so only a conditional expression is at fault by itself.
            bool isExpression = step.Site is IConditionalOperation { Type: not null } or ISwitchExpressionArmOperation;
            return isExpression ? Unify(step, "choose between", first, second) : new Measure { Paths = (first, second) };
        }

        if (first.Paths is not null)
        {
            return first;
        }

        return second.Paths is not null ? second : first.Plus(second);
    }

    public void CheckDeclared(UnitNote note, Measure declared, Measure actual)
    {
        if (note.Claimant is not { } symbol || Conflict(actual, declared) is not { First: var given })
        {
            return;
        }

        string subject = symbol switch
        {
            IMethodSymbol method => $"The result of '{(method.AssociatedSymbol ?? method).Name}'",
            IParameterSymbol => $"Parameter '{symbol.Name}'",
            _ => $"'{symbol.Name}'",
        };
        string remedy = given.HasDimensionOf(declared.Unit!) ? "convert the value, or correct the unit" : "correct the formula or the unit";
        found.Add(Diagnostic.Create(UnitRules.Contradiction, note.Location, subject, note.Unit, given, remedy));
    }

    private static bool IsMinOrMax(string name)
        => name.StartsWith("Min", StringComparison.Ordinal) || name.StartsWith("Max", StringComparison.Ordinal);

    // Log(a) - Log(b) is Log(a / b).
    private static bool IsLogOfRatio(IOperation call)
        => call.Parent is IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract } difference
            && difference is { LeftOperand: IInvocationOperation left, RightOperand: IInvocationOperation right }
            && left.TargetMethod.Name == right.TargetMethod.Name;

    /// <summary>Two units that contradict each other on some pair of paths, if there are any.</summary>
    private static (Unit First, Unit Second)? Conflict(Measure first, Measure second)
    {
        if (first.Paths is { } firstPaths)
        {
            return Conflict(firstPaths.First, second) ?? Conflict(firstPaths.Second, second);
        }

        if (second.Paths is { } secondPaths)
        {
            return Conflict(first, secondPaths.First) ?? Conflict(first, secondPaths.Second);
        }

        return first.Contradicts(second) ? (first.Unit!, second.Unit!) : null;
    }

    private static string HowToMakeDimensionless(Unit unit)
    {
        if (!unit.IsDimensionless)
        {
            return "divide it by a reference value in the same unit";
        }

        return unit.IsSameAs(UnitSymbols.Find("deg")!)
            ? "convert it with double.DegreesToRadians"
            : $"multiply it by {NumberText.Short(Math.Exp(unit.LogScale))}";
    }

    private Measure Apply(Step step, string name, Measure[] x) => name switch
    {
        "+" => Unify(step, "add", x[0], x[1]),
        "-" => Unify(step, "subtract", x[0], x[1]),
        "*" => x[0].Times(x[1]),
        "/" => x[0].Times(x[1].Raised(-1)),
        "?:" => Join(step, x[1], x[2]),
        "<" or "<=" or "==" => Unify(step, "compare", x[0], x[1]) with { Unit = null, Slack = 0 },
        "%" or "Ieee754Remainder" or "Hypot" => Unify(step, "combine", x[0], x[1]),
        "(double)" when x[0].Unit is null => Measure.Unknown,
        "negate" or "Abs" or "CopySign" or "(double)" or "(int)"
            or "Floor" or "Ceiling" or "Truncate" or "Round" or "RoundAwayFromZero" => x[0] with { Constant = null },
        "FusedMultiplyAdd" or "MultiplyAddEstimate" => Unify(step, "add", x[0].Times(x[1]), x[2]),
        "Sqrt" => x[0].Raised(0.5),
        "Cbrt" => x[0].Raised(1.0 / 3),
        "RootN" => x[0].Raised(1 / x[1].Constant),
        "Pow" => RequireDimensionless(step, x[1]) == Measure.Unknown ? Measure.Unknown : x[0].Raised(x[1].Constant),
        "Atan2" => Unify(step, "combine", x[0], x[1]).Unit is null ? Measure.Unknown : Dimensionless,
        "Log" or "Log2" or "Log10" when IsLogOfRatio(step.Site) => Measure.Unknown,
        "Sin" or "Cos" or "Tan" or "Asin" or "Acos" or "Atan" or "Sinh" or "Cosh" or "Tanh" or "Asinh" or "Acosh" or "Atanh"
            or "Exp" or "Exp2" or "Exp10" or "ExpM1" or "Log" or "Log2" or "Log10" or "LogP1" => RequireDimensionless(step, x[0]),
        _ when IsMinOrMax(name) => Unify(step, "compare", x[0], x[1]),
        _ => Measure.Unknown,
    };

    /// <summary>The common measure of two operands that must agree.</summary>
    private Measure Unify(Step step, string verb, Measure first, Measure second)
    {
        if (Conflict(first, second) is not { } conflict)
        {
            return first.Plus(second);
        }

        // The IR has no "greater", so its operands are the other way round.
        var (left, right) = conflict;
        if (step.Site is IBinaryOperation { OperatorKind: BinaryOperatorKind.GreaterThan or BinaryOperatorKind.GreaterThanOrEqual })
        {
            (left, right) = (right, left);
        }

        var rule = left.HasDimensionOf(right) ? UnitRules.UnlikeScales : UnitRules.UnlikeDimensions;
        found.Add(Diagnostic.Create(rule, step.Location, verb, left, right));
        return Measure.Unknown;
    }

    private Measure RequireDimensionless(Step step, Measure argument)
    {
        if (Conflict(argument, Dimensionless) is not { First: var given })
        {
            return argument.Unit is null ? Measure.PureNumber : Dimensionless;
        }

        found.Add(Diagnostic.Create(UnitRules.DimensionedArgument, step.Location, step.FunctionName, given, HowToMakeDimensionless(given)));
        return Measure.Unknown;
    }
}
