using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>How much each criterion varies over the designs, which makes criteria in different units comparable.</summary>
internal static class OutputScales
{
    /// <summary>The interquartile range of some values, or 1 if they have none.</summary>
    public static double Of(ReadOnlySpan<double> values)
    {
        double range = Vectors.InterquartileRange(values);
        return range > 0 ? range : 1;
    }

    /// <summary>The scale of each criterion over a pilot sample of designs, in one flat scenario.</summary>
    public static double[] Measure(Evaluator evaluator, double[] scenario, int samples, Rng rng)
    {
        var model = evaluator.Model;
        var batch = new PointBatch();
        new Sampler(model.Designs, samples, rng).NextBatch(batch);
        double[] values = new double[model.Criteria.Length * batch.Count];
        foreach (var group in model.Groups)
        {
            evaluator.Evaluate(group, model.Designs, scenario, batch.Points, batch.Count, values, group.Criteria[0].Index * batch.Count);
        }

        return Array.ConvertAll(model.Criteria, criterion => Of(values.AsSpan(criterion.Index * batch.Count, batch.Count)));
    }

    /// <summary>Gives the constraints in one unit one scale, so that they give way by the same amount.</summary>
    /// <remarks>It is their largest limit, which depends on neither seed nor bounds, or if that is zero their largest scale.</remarks>
    public static double[] SharedByUnit(Model model, double[] scales)
    {
        var peers = model.Criteria.ToLookup(criterion => (criterion.IsObjective, criterion.Info.Unit ?? ""));
        double[] shared = new double[scales.Length];
        foreach (var criteria in peers)
        {
            double largestLimit = criteria.Max(criterion => Math.Abs(criterion.Limit));
            double largest = largestLimit > 0 ? largestLimit : criteria.Max(criterion => scales[criterion.Index]);
            foreach (var criterion in criteria)
            {
                shared[criterion.Index] = largest;
            }
        }

        return shared;
    }
}
