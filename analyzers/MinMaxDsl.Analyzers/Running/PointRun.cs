using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>A step that failed, with its argument or index, and its exponent or length.</summary>
internal sealed record Failure(Step Step, double Argument, double Other);

/// <summary>A number, unless it rests on unknown data. One that a failure made NaN or infinite remembers that failure.</summary>
internal readonly record struct Reading(double Value, bool IsKnown = true, Failure? Cause = null);

/// <summary>Runs a routine at one point. NaN and infinity count as a failure only if they reach an output, so a later test of them is a guard too.</summary>
internal sealed class PointRun(Routine routine, Budget budget, Space space) : Interpreter<Reading>(routine, budget, default, value => value.Number is { } number ? new Reading(number) : null)
{
    private const double Rounding = 1e-9;

    // The compiler's values of these differ from the program's in the last bits.
    private static readonly HashSet<Primitive> Approximate =
    [
        Functions.FusedMultiplyAdd, Functions.MultiplyAddEstimate, Functions.SinPi, Functions.CosPi, Functions.TanPi, Functions.Asinh, Functions.Acosh, Functions.Atanh,
        Functions.Log2, Functions.Log2P1, Functions.Cbrt, Functions.RootN, Functions.Hypot, Functions.BitIncrement, Functions.BitDecrement,
    ];

    private static readonly HashSet<Primitive> KeepNonFinite =
        [Arithmetic.Add, Arithmetic.Subtract, Arithmetic.Multiply, Arithmetic.Negate, Functions.Abs, Functions.Sqrt, Functions.Log, Functions.Log10, Functions.Sin, Functions.Cos, Functions.Hypot];

    private readonly bool _isApproximate = routine.Steps.Exists(step => step.Primitive is { } primitive && Approximate.Contains(primitive));
    private readonly double[] _arguments = new double[3];
    private double[] _point = [];

    public List<Failure> Failures { get; } = [];

    /// <summary>How near each hazard came to failing in the last run. For a division it is the divisor.</summary>
    public Dictionary<Step, double> Margins { get; } = [];

    public void Run(double[] point)
    {
        _point = point;
        Failures.Clear();
        Margins.Clear();
        Run();
        foreach (var output in Outputs.Values)
        {
            foreach (var item in output.Items ?? [])
            {
                if (item.Cause is { } cause && !Failures.Exists(other => other.Step == cause.Step))
                {
                    Failures.Add(cause);
                }
            }
        }
    }

    protected override Reading Of(double number) => new(number);

    protected override double? Exact(Reading value) => value.IsKnown ? value.Value : null;

    protected override Reading Input(Reading place)
        => place is { IsKnown: true, Value: >= 0 } && space.Read(_point, (int)place.Value / AnalysedMethod.Stride, (int)place.Value % AnalysedMethod.Stride) is var value and not double.NaN ? new(value) : default;

    protected override bool Check(Step step)
    {
        int[] operands = step.Operands;
        bool isIndex = step.Hazard == Hazard.Index;
        if (Exact(Slots[operands[0]]) != 0)
        {
            return true;
        }

        if (step.Hazard is not null)
        {
            Failures.Add(isIndex ? new(step, Slots[operands[1]].Value, Slots[operands[2]].Value) : new(step, 0, 0));
        }

        return false;
    }

    protected override Reading Apply(Step step)
    {
        var (primitive, operands) = (step.Primitive!, step.Operands);
        Reading first = Slots[operands[0]], last = Slots[operands[^1]];
        if (primitive == Arithmetic.Select)
        {
            return first.IsKnown ? Slots[operands[first.Value != 0 ? 1 : 2]] : default;
        }

        var (areKnown, cause) = (true, (Failure?)null);
        for (int i = 0; i < operands.Length; i++)
        {
            (_arguments[i], areKnown, cause) = (Slots[operands[i]].Value, areKnown && Slots[operands[i]].IsKnown, cause ?? Slots[operands[i]].Cause);
        }

        var result = areKnown ? new Reading(primitive.Evaluate(_arguments)) : Partial(primitive, first, last);
        if (cause is not null)
        {
            bool keeps = KeepNonFinite.Contains(primitive) || (first.Cause is not null && (primitive == Arithmetic.Divide || (primitive == Functions.Pow && last is { IsKnown: true, Value: > 0 })));
            return (result.IsKnown ? !IsFinite(result.Value) : keeps) ? result with { Cause = cause } : result;
        }

        return step.Hazard is { } hazard && (hazard == Hazard.Division ? last : first) is { IsKnown: true } argument && IsFinite(argument.Value) ? Watch(step, hazard, argument.Value, last, result) : result;
    }

    private static bool IsFinite(double number) => Math.Abs(number) <= double.MaxValue;

    // Data is taken to be finite, and not 0 where it divides.
    private static Reading Partial(Primitive primitive, Reading first, Reading last)
    {
        var known = first.IsKnown ? first : last;
        bool isDecisive = known.IsKnown && (primitive == Arithmetic.Or ? known.Value != 0
            : known is { Value: 0 } && (primitive == Arithmetic.And || primitive == Arithmetic.Multiply || (primitive == Arithmetic.Divide && first.IsKnown)));
        return isDecisive && first.Cause is null && last.Cause is null ? known : default;
    }

    private Reading Watch(Step step, Hazard hazard, double argument, Reading last, Reading result)
    {
        double margin = hazard.Margin(argument);
        bool hasPole = hazard == Hazard.Division || (hazard == Hazard.Power && last.Value == Math.Floor(last.Value));
        if (!Margins.TryGetValue(step, out double least) || (hasPole ? Math.Abs(margin) < Math.Abs(least) : margin < least))
        {
            Margins[step] = margin;
        }

        bool fails = hazard == Hazard.Division ? argument == 0 : result.IsKnown && !IsFinite(result.Value) && (margin == 0 || (margin < (_isApproximate ? -Rounding : 0) && !hasPole));
        return fails ? result with { Cause = new(step, argument, last.Value) } : result;
    }
}
