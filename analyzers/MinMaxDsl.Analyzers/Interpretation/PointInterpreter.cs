using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>Runs a routine at one point.</summary>
/// <remarks>NaN and infinity count as a failure only if they reach an output, so a later test of them is a guard too.</remarks>
internal sealed class PointInterpreter(Routine routine, StepBudget budget, VariableSpace space)
    : Interpreter<PointValue>(routine, budget, PointValue.Unknown, InitialValue)
{
    private const int MaxOperands = 3;

    // Empirical: how far outside its domain an approximate argument must lie to count.
    private const double ApproximationMargin = 1e-9;

    // The compiler's values of these differ from the program's in the last bits.
    private static readonly HashSet<Primitive> Approximate =
    [
        Functions.FusedMultiplyAdd, Functions.MultiplyAddEstimate, Functions.SinPi, Functions.CosPi, Functions.TanPi,
        Functions.Asinh, Functions.Acosh, Functions.Atanh, Functions.Log2, Functions.Log2P1,
        Functions.Cbrt, Functions.RootN, Functions.Hypot, Functions.BitIncrement, Functions.BitDecrement,
    ];

    private static readonly HashSet<Primitive> PropagateNonFinite =
    [
        Arithmetic.Add, Arithmetic.Subtract, Arithmetic.Multiply, Arithmetic.Negate,
        Functions.Abs, Functions.Sqrt, Functions.Log, Functions.Log10, Functions.Sin, Functions.Cos, Functions.Hypot,
    ];

    private readonly bool isApproximate = routine.Steps.Exists(step => step.Primitive is { } primitive && Approximate.Contains(primitive));
    private readonly double[] arguments = new double[MaxOperands];
    private double[] point = [];

    public List<Failure> Failures { get; } = [];

    /// <summary>How near each hazard came to failing in the last run. For a division it is the divisor.</summary>
    public Dictionary<Step, double> Margins { get; } = [];

    public void Run(double[] point)
    {
        this.point = point;
        Failures.Clear();
        Margins.Clear();
        RunRoutine();
        foreach (var item in Outputs.Values.SelectMany(output => output.Items ?? []))
        {
            if (item.Cause is { } cause && !Failures.Exists(other => other.Step == cause.Step))
            {
                Failures.Add(cause);
            }
        }
    }

    protected override PointValue FromNumber(double number) => new(number);

    protected override double? AsNumber(PointValue value) => value.IsKnown ? value.Value : null;

    protected override PointValue Input(PointValue place)
    {
        if (place is not { IsKnown: true, Value: >= 0 })
        {
            return Unknown;
        }

        int variable = (int)place.Value / AnalysedMethod.Stride;
        int element = (int)place.Value % AnalysedMethod.Stride;
        double value = space.Read(point, variable, element);
        return double.IsNaN(value) ? Unknown : new(value);
    }

    protected override bool Check(Step step)
    {
        int[] operands = step.Operands;
        if (NumberAt(operands[0]) != 0)
        {
            return true;
        }

        if (step.Hazard == Hazard.Index)
        {
            Failures.Add(new(step, Slots[operands[1]].Value, Slots[operands[2]].Value));
        }
        else if (step.Hazard is not null)
        {
            Failures.Add(new(step, 0, 0));
        }

        return false;
    }

    protected override PointValue Apply(Step step)
    {
        var primitive = step.Primitive!;
        int[] operands = step.Operands;
        var first = Slots[operands[0]];
        var last = Slots[operands[^1]];
        if (primitive == Arithmetic.Select)
        {
            var chosen = first.Value != 0 ? Slots[operands[1]] : Slots[operands[2]];
            return first.IsKnown ? chosen : Unknown;
        }

        bool areKnown = true;
        Failure? cause = null;
        for (int i = 0; i < operands.Length; i++)
        {
            var operand = Slots[operands[i]];
            arguments[i] = operand.Value;
            areKnown &= operand.IsKnown;
            cause ??= operand.Cause;
        }

        var result = areKnown ? new PointValue(primitive.Evaluate(arguments)) : ApplyToUnknown(primitive, first, last);
        if (cause is not null)
        {
            bool isNonFinite = result.IsKnown ? result.IsKnownNonFinite : StaysNonFinite(primitive, first, last);
            return isNonFinite ? result with { Cause = cause } : result;
        }

        var argument = step.Hazard == Hazard.Division ? last : first;
        return step.Hazard is not null && argument.IsKnownFinite ? CheckDomain(step, argument.Value, last.Value, result) : result;
    }

    private static PointValue InitialValue(Value value) => value.Number is { } number ? new(number) : PointValue.Unknown;

    /// <summary>Whether a non-finite operand makes the result non-finite, whatever an unknown operand is.</summary>
    private static bool StaysNonFinite(Primitive primitive, PointValue first, PointValue last)
    {
        bool isPositivePower = primitive == Functions.Pow && last is { IsKnown: true, Value: > 0 };
        bool growsWithFirst = primitive == Arithmetic.Divide || isPositivePower;
        return PropagateNonFinite.Contains(primitive) || (first.Cause is not null && growsWithFirst);
    }

    // One operand may decide the result alone. Data is taken to be finite, and not 0 where it divides.
    private static PointValue ApplyToUnknown(Primitive primitive, PointValue first, PointValue last)
    {
        var known = first.IsKnown ? first : last;
        if (!known.IsKnown || first.Cause is not null || last.Cause is not null)
        {
            return PointValue.Unknown;
        }

        bool isDividend = primitive == Arithmetic.Divide && first.IsKnown;
        bool zeroAbsorbs = primitive == Arithmetic.And || primitive == Arithmetic.Multiply || isDividend;
        bool isDecisive = known.Value == 0 ? zeroAbsorbs : primitive == Arithmetic.Or;
        return isDecisive ? known : PointValue.Unknown;
    }

    /// <summary>Records the margin of a hazardous step, and marks its result if it failed.</summary>
    private PointValue CheckDomain(Step step, double argument, double lastOperand, PointValue result)
    {
        var hazard = step.Hazard!;
        double margin = hazard.Margin(argument);
        bool hasPole = hazard == Hazard.Division || (hazard == Hazard.Power && lastOperand == Math.Floor(lastOperand));
        if (!Margins.TryGetValue(step, out double worst) || IsWorse(margin, worst, hasPole))
        {
            Margins[step] = margin;
        }

        double minMargin = isApproximate ? -ApproximationMargin : 0;
        bool isOutside = margin == 0 || (margin < minMargin && !hasPole);
        bool fails = hazard == Hazard.Division ? argument == 0 : result.IsKnownNonFinite && isOutside;
        return fails ? result with { Cause = new(step, argument, lastOperand) } : result;
    }

    // Both sides of a pole are allowed.
    private static bool IsWorse(double margin, double other, bool hasPole) => hasPole ? Math.Abs(margin) < Math.Abs(other) : margin < other;
}
