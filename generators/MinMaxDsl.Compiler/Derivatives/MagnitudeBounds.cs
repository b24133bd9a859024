using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Derivatives;

/// <summary>Rough upper bounds on the magnitudes of values within the declared domains.</summary>
internal sealed class MagnitudeBounds(ProblemModel problem, DependenceGraph graph)
{
    // Empirical: how many operations back an estimate looks.
    private const int MaxDepth = 12;

    // Their results are no larger than their largest operands, but for rounding.
    private static readonly Primitive[] MagnitudePreserving =
    [
        Arithmetic.Select, Arithmetic.Negate, Functions.Abs, Functions.Min, Functions.Max, Integers.ToReal, .. Partials.Roundings,
    ];

    private readonly Dictionary<Value, double> bounds = [];

    /// <returns>Infinity or NaN if no bound is at hand.</returns>
    public double Of(Value value) => Of(value, depth: 0);

    private double Of(Value value, int depth)
    {
        if (value.IsConstant)
        {
            return Math.Abs(value.Number ?? 0);
        }

        if (depth > MaxDepth)
        {
            return double.PositiveInfinity;
        }

        if (!bounds.TryGetValue(value, out double bound))
        {
            bound = Estimate(value, source => Of(source, depth + 1));
            bounds[value] = bound;
        }

        return bound;
    }

    private double Estimate(Value value, Func<Value, double> boundOf)
    {
        if (value.Source is { Op: Op.Input } input)
        {
            return OfInput(input);
        }

        var sources = graph.SourcesOf(value).ToList();
        if (value is { Type.Kind: IrTypeKind.Integer, Source.Op: Op.Loop })
        {
            var loop = new LoopAnalysis(value.Source, graph);
            bool isCounter = loop.IntegerExitTests.Any(test => test.Source!.Operands.Contains(value));
            return isCounter && loop.MaxTripCount is { } tripCount ? boundOf(sources[0]) + tripCount : double.PositiveInfinity;
        }

        var primitive = value.Primitive;
        if (value.Source?.Op == Op.If || MagnitudePreserving.Contains(primitive))
        {
            return sources.Aggregate(0.0, (max, source) => Math.Max(max, boundOf(source)));
        }

        if (primitive == Arithmetic.Add || primitive == Arithmetic.Subtract)
        {
            return boundOf(sources[0]) + boundOf(sources[1]);
        }

        if (primitive == Arithmetic.Multiply)
        {
            return boundOf(sources[0]) * boundOf(sources[1]);
        }

        if (primitive == Arithmetic.Divide)
        {
            return boundOf(sources[0]) / Math.Abs(sources[1].Number ?? 0);
        }

        return primitive == Functions.Sin || primitive == Functions.Cos ? 1 : double.PositiveInfinity;
    }

    private double OfInput(Instruction input)
    {
        var ends = problem.VariableOf(input)?.Intervals.SelectMany(interval => new[] { interval.Lower, interval.Upper }) ?? [];
        return ends.Select(end => end.From is null ? Math.Abs(end.Value) : double.PositiveInfinity)
            .DefaultIfEmpty(double.PositiveInfinity)
            .Max();
    }
}
