namespace MinMaxDsl.Problems;

/// <summary>Measures of a front's quality. All objectives are minimised, and each is divided by its span in the reference front.</summary>
/// <remarks>Give them the true worst cases of the returned designs, since a missed worst case looks like a better design.</remarks>
public static class FrontMetrics
{
    /// <summary>M_conv (Ortega and Vasile 2017): the mean distance from a point to the nearest reference point.</summary>
    /// <exception cref="ArgumentException">A front is empty, the points differ in length, or the reference has no extent in some objective.</exception>
    public static double Convergence(IReadOnlyList<double[]> points, IReadOnlyList<double[]> reference) => MeanDistance(Scale(points, reference), Scale(reference, reference));

    /// <summary>M_spr: the mean distance from a reference point to the nearest point.</summary>
    /// <inheritdoc cref="Convergence"/>
    public static double Spread(IReadOnlyList<double[]> points, IReadOnlyList<double[]> reference) => MeanDistance(Scale(reference, reference), Scale(points, reference));

    /// <summary>p_max: for each objective, the share of reported worst cases that lie within 0.001 of the span from the true ones.</summary>
    /// <inheritdoc cref="Convergence"/>
    public static double[] Maximised(IReadOnlyList<double[]> reported, IReadOnlyList<double[]> truth, IReadOnlyList<double[]> reference)
    {
        double[][] claims = Scale(reported, reference), facts = Scale(truth, reference);
        return claims.Length != facts.Length ? throw new ArgumentException("Each reported point needs one true point.", nameof(truth))
            : [.. claims[0].Select((_, l) => claims.Zip(facts).Average(pair => Math.Abs(pair.First[l] - pair.Second[l]) <= 1e-3 ? 1.0 : 0))];
    }

    /// <summary>The volume that the points dominate, with the reference front scaled to the unit cube, up to 1.1 in each objective.</summary>
    /// <remarks>It is exact, and each objective beyond two multiplies its time by the number of points.</remarks>
    /// <inheritdoc cref="Convergence"/>
    public static double Hypervolume(IReadOnlyList<double[]> points, IReadOnlyList<double[]> reference)
        => Volume([.. Scale(points, reference).Where(point => Array.TrueForAll(point, value => value < 1.1))], reference[0].Length - 1);

    // Slices along the last objective.
    private static double Volume(double[][] points, int last)
    {
        double[][] sorted = [.. points.OrderBy(point => point[last])];
        double volume = 0, least = 1.1;
        for (int k = 0; k < sorted.Length; k++)
        {
            double depth = (k + 1 < sorted.Length ? sorted[k + 1][last] : 1.1) - sorted[k][last];
            least = Math.Min(least, sorted[k][0]);
            volume += depth == 0 ? 0 : depth * (last == 0 ? 1 : last == 1 ? 1.1 - least : Volume(sorted[..(k + 1)], last - 1));
        }

        return volume;
    }

    private static double MeanDistance(double[][] from, double[][] to) => from.Average(a => Math.Sqrt(to.Min(b => a.Zip(b, (x, y) => (x - y) * (x - y)).Sum())));

    private static double[][] Scale(IReadOnlyList<double[]> points, IReadOnlyList<double[]> reference)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(reference);
        if (points.Count == 0 || reference.Count == 0 || points.Concat(reference).Any(point => point.Length != reference[0].Length))
        {
            throw new ArgumentException("Both fronts need at least one point, and all points the same number of objectives.");
        }

        double[] least = [.. reference[0].Select((_, l) => reference.Min(point => point[l]))], spans = [.. least.Select((low, l) => reference.Max(point => point[l]) - low)];
        return Array.TrueForAll(spans, span => span > 0) ? [.. points.Select(point => point.Select((value, l) => (value - least[l]) / spans[l]).ToArray())]
            : throw new ArgumentException("The reference front must vary in every objective.", nameof(reference));
    }
}
