namespace MinMaxDsl.Certification;

/// <summary>The boxes of one side. The ends of each range are always allowed values, though a range may span gaps.</summary>
internal sealed class BoxDomain(IReadOnlyList<Domain> domains)
{
    private const double Resolution = 1e-15;
    private const double MostElongation = 1024;

    public int Count => domains.Count;

    public Interval[] Whole => [.. domains.Select(domain => new Interval(domain.Lower, domain.Upper))];

    public static Interval[] At(double[] point) => Array.ConvertAll(point, value => (Interval)value);

    public static double Middle(Interval range) => (range.Lower / 2) + (range.Upper / 2);

    public static double Radius(Interval range) => (range.Upper / 2) - (range.Lower / 2);

    public static double Size(Interval range) => Math.Max(Math.Abs(range.Lower), Math.Abs(range.Upper));

    /// <summary>Adds how much of an output's change over a box is due to each variable, as shares of a weight.</summary>
    public static void AddShares(double[] shares, double weight, Interval[] box, Interval[] slopes)
    {
        double total = 0;
        for (int j = 0; j < box.Length; j++)
        {
            total += Change(j);
        }

        for (int j = 0; j < box.Length && total > 0; j++)
        {
            shares[j] += weight * Change(j) / total;
        }

        double Change(int j) => Radius(box[j]) == 0 ? 0 : Radius(box[j]) * Size(slopes[j]);
    }

    public bool Contains(double[] point) => point.Length == Count && Enumerable.Range(0, Count).All(j => domains[j].Contains(point[j]));

    /// <summary>The allowed value of a variable that is nearest to a value in a range.</summary>
    public double Snap(int j, Interval range, double value)
    {
        var (below, above) = Neighbours(domains[j], Math.Clamp(value, range.Lower, range.Upper));
        return value - below <= above - value ? below : above;
    }

    public double[] Centre(Interval[] box) => [.. box.Select((range, j) => Snap(j, range, Middle(range)))];

    /// <summary>The variable to halve: the one with the largest share, unless another is far wider or shares mean nothing here. It is -1 if the box is too small to halve.</summary>
    public int Widest(Interval[] box, double[]? shares, bool[] matters)
    {
        bool hasShares = shares is not null && shares.Sum() is > 0 and < double.PositiveInfinity;
        var (widest, largest) = (-1, -1);
        for (int j = 0; j < box.Length; j++)
        {
            if (matters[j] && Radius(box[j]) > Resolution * Math.Max(Size(box[j]), 1e-3 * Reach(j)) && (!hasShares || shares![j] > 0))
            {
                widest = widest < 0 || Width(j) > Width(widest) ? j : widest;
                largest = largest < 0 || (hasShares && shares![j] > shares[largest]) ? j : largest;
            }
        }

        return hasShares && largest >= 0 && Width(largest) * MostElongation > Width(widest) ? largest : widest;

        double Reach(int j) => (domains[j].Upper / 2) - (domains[j].Lower / 2);

        double Width(int j) => Radius(box[j]) / Reach(j) * (domains[j].IsInteger ? 4 : 1);
    }

    public (Interval[] Low, Interval[] High) Halve(Interval[] box, int j)
    {
        var (range, domain) = (box[j], domains[j]);
        double middle = domain.IsInteger ? Math.Floor(Middle(range)) + 0.5 : Middle(range);
        var (below, above) = Neighbours(domain, middle);
        Interval[] low = [.. box], high = [.. box];
        (low[j], high[j]) = (new(range.Lower, below), new(above, range.Upper));
        return (low, high);
    }

    /// <summary>The nearest allowed values on either side; both are the value itself if that is allowed.</summary>
    private static (double Below, double Above) Neighbours(Domain domain, double value)
    {
        var (pieces, first, last) = (domain.Intervals, 0, domain.Intervals.Count - 1);
        while (first < last)
        {
            int middle = (first + last) / 2;
            (first, last) = pieces[middle].Upper < value ? (middle + 1, last) : (first, middle);
        }

        return value < pieces[first].Lower ? (pieces[first - 1].Upper, pieces[first].Lower) : domain.IsInteger ? (Math.Floor(value), Math.Ceiling(value)) : (value, value);
    }
}
