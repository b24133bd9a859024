using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Results;

/// <summary>Picks one point of a front.</summary>
internal static class FrontChoice
{
    // A straight front bulges only by the error of its points (empirical).
    private const double MinBulge = 1e-3;

    /// <summary>A point's objectives, turned so that larger is worse.</summary>
    public static double[] Costs(Assessment point) => [.. point.Objectives.Select(Cost)];

    /// <summary>The ideal point, or the nadir.</summary>
    public static double[] Corner(IReadOnlyList<Assessment> points, bool isBest)
    {
        double[] corner = new double[points[0].Objectives.Count];
        for (int l = 0; l < corner.Length; l++)
        {
            var values = points.Select(point => point.Objectives[l].Value);
            corner[l] = isBest == points[0].Objectives[l].Output.Maximize ? values.Max() : values.Min();
        }

        return corner;
    }

    /// <summary>The furthest point beyond the plane through the extremes (Das 1999).</summary>
    public static int Knee(IReadOnlyList<Assessment> points)
    {
        double[][] scaled = Pareto.Normalize(points, Costs);
        int objectives = scaled[0].Length;
        double[] sums = Array.ConvertAll(scaled, point => point.Sum());
        int knee = Array.IndexOf(sums, sums.Min());
        double sumAtExtremes = Enumerable.Range(0, objectives).Min(l => scaled.MinBy(point => (point[l], point.Sum()))!.Sum());
        return sums[knee] < sumAtExtremes - MinBulge ? knee : Best(points, [.. Enumerable.Repeat(1.0, objectives)]);
    }

    /// <summary>The point with the least weighted Chebyshev distance to the ideal. The sum of the objectives breaks ties.</summary>
    public static int Best(IReadOnlyList<Assessment> points, ReadOnlySpan<double> weights)
    {
        double[] given = weights.ToArray();
        int objectives = points[0].Objectives.Count;
        if (given.Length != objectives)
        {
            string fault = Invariant($"{points[0].Info.Name} has {objectives} objectives, but there are {given.Length} weights.");
            throw new ArgumentException(fault, nameof(weights));
        }

        if (!Pareto.AreWeights(given))
        {
            throw new ArgumentException("Weights must be finite and at least 0, and one must be positive.", nameof(weights));
        }

        double Chebyshev(double[] point) => point.Zip(given, (x, weight) => x * weight).Max();
        return Pareto.Normalize(points, Costs).Index().MinBy(point => (Chebyshev(point.Item), point.Item.Sum())).Index;
    }

    private static double Cost(WorstCase objective) => objective switch
    {
        { Value: double.NaN } => double.PositiveInfinity,
        { Output.Maximize: true } => -objective.Value,
        _ => objective.Value,
    };
}
