using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>Measures the size of an output's own terms at one point: the sum of |x ∂f/∂x| over its variables.</summary>
/// <remarks>Each step is a fraction of the variable's own value, so the measure depends neither on bounds nor on the variables' units.</remarks>
internal static class Sensitivity
{
    // A discrete variable needs no room to converge, only room for rounding (empirical).
    private const double DiscreteWeight = 1e-3;

    /// <summary>The size of the terms in the design variables, or in the uncertain ones, for each of a group's criteria.</summary>
    /// <param name="evaluator">The evaluator, which spends up to two evaluations for each variable and one more.</param>
    /// <param name="group">The outputs.</param>
    /// <param name="space">The variables to move.</param>
    /// <param name="point">Their flat vector.</param>
    /// <param name="other">The flat vector of the other side.</param>
    /// <param name="relativeStep">The step of the differences, as a fraction of each variable's value.</param>
    public static double[] TermSizes(Evaluator evaluator, OutputGroup group, Space space, double[] point, double[] other, double relativeStep)
    {
        List<double[]> probes = [point];
        List<Axis> moved = [];
        foreach (var axis in space.Axes)
        {
            double x = point[axis.Index];
            if (x == 0 || !group.Reads(space, axis))
            {
                continue;
            }

            var (below, above) = axis.Neighbors(x, relativeStep * Math.Abs(x));
            foreach (double neighbor in (ReadOnlySpan<double>)[below, above])
            {
                if (neighbor != x)
                {
                    probes.Add([.. point]);
                    probes[^1][axis.Index] = neighbor;
                    moved.Add(axis);
                }
            }
        }

        double[] sizes = new double[group.Criteria.Length];
        if (moved.Count == 0)
        {
            return sizes;
        }

        double[] values = evaluator.EvaluateUnscaled(group, space.IsDesign, probes, other);
        for (int row = 0; row < sizes.Length; row++)
        {
            sizes[row] = SumTerms(values.AsSpan(row * probes.Count, probes.Count), probes, moved);
        }

        return sizes;
    }

    // The gentler of a variable's two sides counts, so that a nearby jump, pole or exponential does not inflate the size.
    private static double SumTerms(ReadOnlySpan<double> values, List<double[]> probes, List<Axis> moved)
    {
        double sum = 0;
        double term = double.PositiveInfinity;
        for (int k = 0; k < moved.Count; k++)
        {
            var axis = moved[k];
            double x = probes[0][axis.Index];
            double slope = (values[k + 1] - values[0]) / (probes[k + 1][axis.Index] - x);
            term = double.MinNumber(term, Math.Abs(slope * x) * (axis.IsDiscrete ? DiscreteWeight : 1));
            if (k == moved.Count - 1 || moved[k + 1] != axis)
            {
                sum += double.IsFinite(term) ? term : 0;
                term = double.PositiveInfinity;
            }
        }

        return sum;
    }
}
