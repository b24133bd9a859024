using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>Measures the size of an output's own terms at one point: the sum of |x ∂f/∂x| over its variables.</summary>
/// <remarks>Each step is a fraction of the variable's own value, so the measure depends neither on bounds nor on units.</remarks>
internal static class Sensitivity
{
    // A discrete variable needs no room to converge, only room for rounding (empirical).
    private const double DiscreteWeight = 1e-3;

    /// <summary>The size of the terms in the design variables, or in the uncertain ones, for each of a group's criteria.</summary>
    /// <param name="evaluator">The evaluator, which spends up to two evaluations for each variable, and one for each batch.</param>
    /// <param name="group">The outputs.</param>
    /// <param name="space">The variables to move.</param>
    /// <param name="point">Their flat vector.</param>
    /// <param name="other">The flat vector of the other side.</param>
    /// <param name="relativeStep">The step of the differences, as a fraction of each variable's value.</param>
    public static double[] TermSizes(
        Evaluator evaluator, OutputGroup group, Space space, double[] point, double[] other, double relativeStep)
    {
        double[] sizes = new double[group.Criteria.Length];
        var moved = space.Axes.Where(axis => point[axis.Index] != 0 && group.Reads(space, axis));
        int axesPerBatch = Math.Max((BatchSize.For(point.Length, sizes.Length) - 1) / 2, 1);
        foreach (var axes in moved.Chunk(axesPerBatch))
        {
            var moves = MovesAlong(axes, point, relativeStep);
            if (moves.Count == 0)
            {
                continue;
            }

            List<double[]> probes = [point, .. moves.Select(move => Moved(point, move.Axis, move.To))];
            double[] values = evaluator.EvaluateUnscaled(group, space.IsDesign, probes, other);
            for (int row = 0; row < sizes.Length; row++)
            {
                sizes[row] += SumTerms(values.AsSpan(row * probes.Count, probes.Count), point, moves);
            }
        }

        return sizes;
    }

    private static double[] Moved(double[] point, Axis axis, double to)
    {
        double[] moved = [.. point];
        moved[axis.Index] = to;
        return moved;
    }

    private static List<(Axis Axis, double To)> MovesAlong(Axis[] axes, double[] point, double relativeStep)
    {
        List<(Axis, double)> moves = [];
        foreach (var axis in axes)
        {
            double x = point[axis.Index];
            var (below, above) = axis.Neighbors(x, relativeStep * Math.Abs(x));
            foreach (double neighbor in (ReadOnlySpan<double>)[below, above])
            {
                if (neighbor != x)
                {
                    moves.Add((axis, neighbor));
                }
            }
        }

        return moves;
    }

    // The gentler of a variable's two sides counts, so that a nearby jump, pole or exponential does not inflate the size.
    private static double SumTerms(ReadOnlySpan<double> values, double[] point, List<(Axis Axis, double To)> moves)
    {
        double sum = 0;
        double term = double.PositiveInfinity;
        for (int k = 0; k < moves.Count; k++)
        {
            var (axis, to) = moves[k];
            double x = point[axis.Index];
            double derivative = (values[k + 1] - values[0]) / (to - x);
            term = double.MinNumber(term, Math.Abs(derivative * x) * (axis.IsDiscrete ? DiscreteWeight : 1));
            bool isLastSide = k == moves.Count - 1 || moves[k + 1].Axis != axis;
            if (isLastSide)
            {
                sum += double.IsFinite(term) ? term : 0;
                term = double.PositiveInfinity;
            }
        }

        return sum;
    }
}
