using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Analyzers.Running;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>What each primitive does to units. After a fault the result is unknown, so that one mistake gets one warning.</summary>
internal sealed class UnitAlgebra(List<Diagnostic> found)
{
    private static readonly Measure Dimensionless = Measure.Of(Unit.One);

    public Measure Apply(Step step, Measure[] x)
    {
        string name = step.Primitive!.Name.Replace("int ", "");
        if (Array.Find(x, operand => operand.IsOffset) is { } offset && name == "+")
        {
            return offset;
        }

        var result = name switch
        {
            "+" => Agree(step, "add", x[0], x[1]),
            "-" => Agree(step, "subtract", x[0], x[1]),
            "*" => x[0].Times(x[1]),
            "/" => x[0].Times(x[1].Raised(-1)),
            "?:" => Choose(step, x[1], x[2]),
            "<" or "<=" or "==" => Agree(step, "compare", x[0], x[1]) with { Unit = null, Slack = 0 },
            "%" or "Ieee754Remainder" or "Hypot" => Agree(step, "combine", x[0], x[1]),
            "(double)" when x[0].Unit is null => Measure.Unknown,
            "negate" or "Abs" or "Floor" or "Ceiling" or "Truncate" or "Round" or "RoundAwayFromZero" or "CopySign" or "(double)" or "(int)" => x[0] with { Constant = null },
            "FusedMultiplyAdd" or "MultiplyAddEstimate" => Agree(step, "add", x[0].Times(x[1]), x[2]),
            "Sqrt" => x[0].Raised(0.5),
            "Cbrt" => x[0].Raised(1.0 / 3),
            "RootN" => x[0].Raised(1 / x[1].Constant),
            "Pow" => Function(step, x[1]) == Measure.Unknown ? Measure.Unknown : x[0].Raised(x[1].Constant),
            "Atan2" => Agree(step, "combine", x[0], x[1]).Unit is null ? Measure.Unknown : Dimensionless,
            "Log" or "Log2" or "Log10" when IsLogOfRatio(step.Site) => Measure.Unknown,
            "Sin" or "Cos" or "Tan" or "Asin" or "Acos" or "Atan" or "Sinh" or "Cosh" or "Tanh" or "Asinh" or "Acosh" or "Atanh"
                or "Exp" or "Exp2" or "Exp10" or "ExpM1" or "Log" or "Log2" or "Log10" or "LogP1" => Function(step, x[0]),
            _ => name.StartsWith("Min", StringComparison.Ordinal) || name.StartsWith("Max", StringComparison.Ordinal) ? Agree(step, "compare", x[0], x[1]) : Measure.Unknown,
        };
        return Array.TrueForAll(x, operand => operand.Constant is not null) ? result with { Constant = step.Primitive.Evaluate(Array.ConvertAll(x, operand => operand.Constant!.Value)) } : result;
    }

    /// <summary>Where paths meet. A variable may hold different things on each, so only a conditional expression is at fault by itself.</summary>
    public Measure Choose(Step step, Measure first, Measure second)
        => first.IsOffset || second.IsOffset ? first.IsSameAs(second) ? first : Measure.Unknown
            : !first.Contradicts(second) ? first.Paths is not null ? first : second.Paths is not null ? second : first.Plus(second)
            : step.Site is IConditionalOperation { Type: not null } or ISwitchExpressionArmOperation ? Agree(step, "choose between", first, second)
            : new Measure { Paths = (first, second) };

    public void Claim(UnitNote note, Measure declared, Measure actual)
    {
        if (note.Claimant is { } claimant && Conflict(actual, declared) is var (given, _))
        {
            string subject = $"{(claimant is IMethodSymbol ? "The result of " : claimant is IParameterSymbol ? "Parameter " : "")}'{((claimant as IMethodSymbol)?.AssociatedSymbol ?? claimant).Name}'";
            string remedy = given.HasDimensionOf(declared.Unit!) ? "convert the value, or correct the unit" : "correct the formula or the unit";
            found.Add(Diagnostic.Create(UnitRules.Contradiction, note.Location, subject, note.Unit, given, remedy));
        }
    }

    // Log(a) - Log(b) is Log(a / b).
    private static bool IsLogOfRatio(IOperation call)
        => call.Parent is IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract, LeftOperand: IInvocationOperation left, RightOperand: IInvocationOperation right } && left.TargetMethod.Name == right.TargetMethod.Name;

    private static (Unit First, Unit Second)? Conflict(Measure first, Measure second)
        => first.Paths is var (one, other) ? Conflict(one, second) ?? Conflict(other, second)
            : second.Paths is var (left, right) ? Conflict(first, left) ?? Conflict(first, right)
            : first.Contradicts(second) ? (first.Unit!, second.Unit!)
            : null;

    private Measure Agree(Step step, string verb, Measure first, Measure second)
    {
        if (Conflict(first, second) is not var (left, right))
        {
            return first.Plus(second);
        }

        // The IR has no "greater", so its operands are the other way round.
        if (step.Site is IBinaryOperation { OperatorKind: BinaryOperatorKind.GreaterThan or BinaryOperatorKind.GreaterThanOrEqual })
        {
            (left, right) = (right, left);
        }

        found.Add(Diagnostic.Create(left.HasDimensionOf(right) ? UnitRules.UnlikeScales : UnitRules.UnlikeDimensions, step.Site.Syntax.GetLocation(), verb, left, right));
        return Measure.Unknown;
    }

    private Measure Function(Step step, Measure argument)
    {
        if (Conflict(argument, Dimensionless) is not var (given, _))
        {
            return argument.Unit is null ? Measure.PureNumber : Dimensionless;
        }

        string name = (step.Site as IInvocationOperation)?.TargetMethod.Brief() ?? step.Primitive!.Name;
        string remedy = !given.IsDimensionless ? "divide it by a reference value in the same unit"
            : given.IsSameAs(UnitSymbols.Find("deg")!) ? "convert it with double.DegreesToRadians"
            : $"multiply it by {Math.Exp(given.LogScale).ToString("G6", System.Globalization.CultureInfo.InvariantCulture)}";
        found.Add(Diagnostic.Create(UnitRules.DimensionedArgument, step.Site.Syntax.GetLocation(), name, given, remedy));
        return Measure.Unknown;
    }
}
