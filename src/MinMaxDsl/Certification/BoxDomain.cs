namespace MinMaxDsl.Certification;

/// <summary>
/// The boxes of designs, or of scenarios. The ends of each range are always allowed values, though a range may span gaps.
/// </summary>
internal sealed class BoxDomain(IReadOnlyList<Domain> domains)
{
    // A range is not halved below this share of its own size, which counts as at least a share of the whole range.
    private const double Resolution = 1e-15;
    private const double MinSizeShare = 1e-3;

    // However little a variable seems to matter, it is halved before it is this many times wider than another (empirical).
    private const double MaxElongation = 1024;

    // Integers count as wider, since their halves soon become points (empirical).
    private const double IntegerWeight = 4;

    public int Count => domains.Count;

    public Interval[] Whole => [.. domains.Select(domain => new Interval(domain.Lower, domain.Upper))];

    public static Interval[] At(double[] point) => Array.ConvertAll(point, value => (Interval)value);

    public static double[] LowerCorner(Interval[] box) => Array.ConvertAll(box, range => range.Lower);

    public static double[] UpperCorner(Interval[] box) => Array.ConvertAll(box, range => range.Upper);

    public static double Middle(Interval range) => (range.Lower / 2) + (range.Upper / 2);

    public static double Radius(Interval range) => (range.Upper / 2) - (range.Lower / 2);

    public static double Magnitude(Interval range) => Math.Max(Math.Abs(range.Lower), Math.Abs(range.Upper));

    /// <summary>Adds how much of an output's change over a box is due to each variable (its smear), as shares of a weight.</summary>
    public static void AddShares(double[] shares, double weight, Interval[] box, Interval[] gradient)
    {
        double Smear(int j) => Radius(box[j]) == 0 ? 0 : Radius(box[j]) * Magnitude(gradient[j]);

        double total = 0;
        for (int j = 0; j < box.Length; j++)
        {
            total += Smear(j);
        }

        if (total > 0)
        {
            for (int j = 0; j < box.Length; j++)
            {
                shares[j] += weight * Smear(j) / total;
            }
        }
    }

    public bool Contains(double[] point) => point.Length == Count && Enumerable.Range(0, Count).All(j => domains[j].Contains(point[j]));

    /// <summary>The allowed value of a variable that is nearest to a value in a range.</summary>
    public double Snap(int j, Interval range, double value)
    {
        var (below, above) = Neighbors(domains[j], Math.Clamp(value, range.Lower, range.Upper));
        return value - below <= above - value ? below : above;
    }

    public double[] Centre(Interval[] box) => [.. box.Select((range, j) => Snap(j, range, Middle(range)))];

    /// <summary>The variable to halve; -1 if the box is too small for that.</summary>
    /// <remarks>It is the one with the largest share, unless another is far wider or shares mean nothing here.</remarks>
    public int SplitVariable(Interval[] box, double[]? shares, bool[] isRead)
    {
        double[]? usableShares = shares?.Sum() is > 0 and < double.PositiveInfinity ? shares : null;
        int widest = -1;
        int largestShare = -1;
        for (int j = 0; j < box.Length; j++)
        {
            if (!isRead[j] || !CanHalve(box, j) || usableShares?[j] <= 0)
            {
                continue;
            }

            if (widest < 0 || RelativeWidth(box, j) > RelativeWidth(box, widest))
            {
                widest = j;
            }

            if (usableShares is not null && (largestShare < 0 || usableShares[j] > usableShares[largestShare]))
            {
                largestShare = j;
            }
        }

        return largestShare >= 0 && RelativeWidth(box, largestShare) * MaxElongation > RelativeWidth(box, widest) ? largestShare : widest;
    }

    public (Interval[] Low, Interval[] High) Halve(Interval[] box, int j)
    {
        var range = box[j];
        double middle = domains[j].IsInteger ? Math.Floor(Middle(range)) + 0.5 : Middle(range);
        var (below, above) = Neighbors(domains[j], middle);
        Interval[] low = [.. box];
        Interval[] high = [.. box];
        low[j] = new(range.Lower, below);
        high[j] = new(above, range.Upper);
        return (low, high);
    }

    /// <summary>The nearest allowed values on either side; both are the value itself if that is allowed.</summary>
    private static (double Below, double Above) Neighbors(Domain domain, double value)
    {
        var pieces = domain.Intervals;
        int first = domain.PieceFrom(value);
        if (value < pieces[first].Lower)
        {
            return (pieces[first - 1].Upper, pieces[first].Lower);
        }

        return domain.IsInteger ? (Math.Floor(value), Math.Ceiling(value)) : (value, value);
    }

    private double WholeRadius(int j) => (domains[j].Upper / 2) - (domains[j].Lower / 2);

    private bool CanHalve(Interval[] box, int j)
    {
        double size = Math.Max(Magnitude(box[j]), MinSizeShare * WholeRadius(j));
        return Radius(box[j]) > Resolution * size;
    }

    private double RelativeWidth(Interval[] box, int j) => Radius(box[j]) / WholeRadius(j) * (domains[j].IsInteger ? IntegerWeight : 1);
}
