namespace MinMaxDsl.Problems;

/// <summary>Measures of a front's quality. All objectives are minimised, and each is divided by its span in the reference front.</summary>
/// <remarks>Give them the true worst cases of the returned designs, since a missed worst case looks like a better design.</remarks>
public static class FrontMetrics
{
    // Both are in scaled objectives, and the summaries below state them.
    private const double WorstCaseTolerance = 1e-3;
    private const double HypervolumeCorner = 1.1;

    /// <summary>M_conv (Ortega and Vasile 2017): the mean distance from a point to the nearest reference point.</summary>
    /// <exception cref="ArgumentException">
    /// A front is empty, the points differ in length, or the reference has no extent in some objective.
    /// </exception>
    public static double Convergence(IReadOnlyList<double[]> points, IReadOnlyList<double[]> reference)
        => MeanDistance(Scale(points, reference), Scale(reference, reference));

    /// <summary>M_spr: the mean distance from a reference point to the nearest point.</summary>
    /// <inheritdoc cref="Convergence"/>
    public static double Spread(IReadOnlyList<double[]> points, IReadOnlyList<double[]> reference)
        => MeanDistance(Scale(reference, reference), Scale(points, reference));

    /// <summary>
    /// p_max: for each objective, the share of reported worst cases that lie within 0.001 of the span from the true ones.
    /// </summary>
    /// <inheritdoc cref="Convergence"/>
    public static double[] Maximised(IReadOnlyList<double[]> reported, IReadOnlyList<double[]> truth, IReadOnlyList<double[]> reference)
    {
        double[][] scaledReported = Scale(reported, reference);
        double[][] scaledTruth = Scale(truth, reference);
        if (scaledReported.Length != scaledTruth.Length)
        {
            throw new ArgumentException("Each reported point needs one true point.", nameof(truth));
        }

        return [.. Enumerable.Range(0, reference[0].Length).Select(ShareMaximised)];

        double ShareMaximised(int objective)
        {
            var errors = scaledReported.Zip(scaledTruth, (claimed, actual) => Math.Abs(claimed[objective] - actual[objective]));
            return errors.Average(error => error <= WorstCaseTolerance ? 1.0 : 0);
        }
    }

    /// <summary>
    /// The volume that the points dominate, with the reference front scaled to the unit cube, up to 1.1 in each objective.
    /// </summary>
    /// <remarks>It is exact, and each objective beyond two multiplies its time by the number of points.</remarks>
    /// <inheritdoc cref="Convergence"/>
    public static double Hypervolume(IReadOnlyList<double[]> points, IReadOnlyList<double[]> reference)
    {
        var inside = Scale(points, reference).Where(point => Array.TrueForAll(point, value => value < HypervolumeCorner));
        return Volume([.. inside], reference[0].Length - 1);
    }

    // Slices along the last objective: each slice has the cross-section that the points below it dominate.
    private static double Volume(double[][] points, int last)
    {
        double[][] sorted = [.. points.OrderBy(point => point[last])];
        double volume = 0;
        double minFirst = HypervolumeCorner;
        for (int k = 0; k < sorted.Length; k++)
        {
            minFirst = Math.Min(minFirst, sorted[k][0]);
            double top = k + 1 < sorted.Length ? sorted[k + 1][last] : HypervolumeCorner;
            double depth = top - sorted[k][last];
            if (depth == 0)
            {
                continue;
            }

            double crossSection = last switch
            {
                0 => 1,
                1 => HypervolumeCorner - minFirst,
                _ => Volume(sorted[..(k + 1)], last - 1),
            };
            volume += depth * crossSection;
        }

        return volume;
    }

    private static double MeanDistance(double[][] from, double[][] to) => from.Average(a => Math.Sqrt(to.Min(b => SquaredDistance(a, b))));

    private static double SquaredDistance(double[] a, double[] b) => a.Zip(b, (x, y) => (x - y) * (x - y)).Sum();

    private static double[][] Scale(IReadOnlyList<double[]> points, IReadOnlyList<double[]> reference)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(reference);
        if (points.Count == 0 || reference.Count == 0 || points.Concat(reference).Any(point => point.Length != reference[0].Length))
        {
            throw new ArgumentException("Both fronts need at least one point, and all points the same number of objectives.");
        }

        double[] minima = [.. reference[0].Select((_, objective) => reference.Min(point => point[objective]))];
        double[] spans = [.. minima.Select((min, objective) => reference.Max(point => point[objective]) - min)];
        if (!Array.TrueForAll(spans, span => span > 0))
        {
            throw new ArgumentException("The reference front must vary in every objective.", nameof(reference));
        }

        return [.. points.Select(point => point.Select((value, objective) => (value - minima[objective]) / spans[objective]).ToArray())];
    }
}
