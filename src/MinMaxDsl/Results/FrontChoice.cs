using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Results;

/// <summary>Picks one point of a front.</summary>
internal static class FrontChoice
{
    // A straight front bulges only by the error of its points.
    private const double LeastBulge = 1e-3;

    /// <summary>A point's objectives, turned so that larger is worse.</summary>
    public static double[] Costs(Assessment point)
        => [.. point.Objectives.Select(objective => double.IsNaN(objective.Value) ? double.PositiveInfinity : objective.Output.Maximize ? -objective.Value : objective.Value)];

    public static double[] Corner(IReadOnlyList<Assessment> points, bool isBest)
        => [.. points[0].Objectives.Select((objective, l) => isBest == objective.Output.Maximize ? points.Max(point => point.Objectives[l].Value) : points.Min(point => point.Objectives[l].Value))];

    // The furthest point beyond the plane through the extremes (Das 1999).
    public static int Knee(IReadOnlyList<Assessment> points)
    {
        double[][] scaled = Pareto.Normalize(points, Costs);
        double[] sums = Array.ConvertAll(scaled, point => point.Sum());
        int m = scaled[0].Length, knee = Array.IndexOf(sums, sums.Min());
        double extremes = Enumerable.Range(0, m).Min(l => scaled.MinBy(point => (point[l], point.Sum()))!.Sum());
        return sums[knee] < extremes - LeastBulge ? knee : Best(points, [.. Enumerable.Repeat(1.0, m)]);
    }

    public static int Best(IReadOnlyList<Assessment> points, ReadOnlySpan<double> weights)
    {
        double[] given = weights.ToArray();
        if (given.Length != points[0].Objectives.Count)
        {
            throw new ArgumentException(Invariant($"{points[0].Info.Name} has {points[0].Objectives.Count} objectives, but there are {given.Length} weights."), nameof(weights));
        }

        if (!Pareto.AreWeights(given))
        {
            throw new ArgumentException("Weights must be finite and at least 0, and one must be positive.", nameof(weights));
        }

        return Pareto.Normalize(points, Costs).Index().MinBy(point => (point.Item.Zip(given, (x, weight) => x * weight).Max(), point.Item.Sum())).Index;
    }
}
