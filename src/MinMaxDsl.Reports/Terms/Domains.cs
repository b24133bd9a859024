namespace MinMaxDsl.Reports.Terms;

/// <summary>Finds allowed values.</summary>
internal static class Domains
{
    // The ratio of the bounds beyond which a range is wide. Empirical.
    private const double WideRatio = 1000;

    // What is drawn of a side that has no bound reaches this many times as far as the values. Empirical.
    private const double OpenReach = 2;

    /// <summary>Some allowed design, for methods that read none of it.</summary>
    public static double[] AnyDesign(ProblemInfo info) => [.. info.DesignDomains.Select(domain => domain.Nearest(0))];

    extension(Domain domain)
    {
        public bool IsDiscrete => domain.IsInteger || domain.Intervals.All(interval => interval.Lower == interval.Upper);

        /// <summary>The lower bound of a design variable; null if it has none.</summary>
        public double? LowerBound => IsOpenEnd(domain, -domain.Lower, domain.Intervals[0]) ? null : domain.Lower;

        /// <summary>The upper bound of a design variable; null if it has none.</summary>
        public double? UpperBound => IsOpenEnd(domain, domain.Upper, domain.Intervals[^1]) ? null : domain.Upper;

        public bool LacksBound => domain.LowerBound is null || domain.UpperBound is null;

        /// <summary>The part of a design variable's domain to draw some values in: all of it, unless it lacks a bound.</summary>
        public Domain Around(params double[] values)
        {
            if (!domain.LacksBound)
            {
                return domain;
            }

            double size = values.Append(domain.LowerBound ?? 0).Append(domain.UpperBound ?? 0).Max(Math.Abs);
            double reach = size > 0 ? Math.Min(OpenReach * size, double.MaxValue) : 1;
            var pieces = domain.Intervals.Select(piece => (Lower: Math.Max(piece.Lower, -reach), Upper: Math.Min(piece.Upper, reach)));
            return new(pieces.Where(piece => piece.Lower <= piece.Upper), domain.IsInteger);
        }

        /// <summary>Whether it spans so many decades that a linear axis would hide most of them.</summary>
        public bool IsWide => domain.Lower > 0 && domain.Upper > WideRatio * domain.Lower;

        /// <summary>The allowed value nearest to another; the lower one of two.</summary>
        public double Nearest(double value)
        {
            // Adding zero turns -0 into 0.
            double rounded = domain.IsInteger && !double.IsInteger(value) ? Math.Ceiling(value - 0.5) + 0.0 : value;
            return domain.PiecesAround(value)
                .Select(interval => Math.Clamp(rounded, interval.Lower, interval.Upper))
                .MinBy(allowed => Math.Abs(allowed - value));
        }

        /// <summary>How far along the range a value lies, from 0 to 1. Halving first keeps the widest ranges finite.</summary>
        public double Fraction(double value)
            => domain.Lower == domain.Upper ? 0.5 : ((value / 2) - (domain.Lower / 2)) / ((domain.Upper / 2) - (domain.Lower / 2));

        /// <summary>Every allowed value, if there are no more than so many; otherwise null.</summary>
        public double[]? Members(int max)
        {
            bool mayBeFew = domain.Intervals.Count <= max && domain.IsDiscrete;
            bool areFew = mayBeFew && domain.Intervals.Sum(interval => interval.Upper - interval.Lower + 1) <= max;
            return areFew ? [.. domain.Intervals.SelectMany(interval => UnitSteps(interval.Lower, interval.Upper))] : null;
        }

        /// <summary>Allowed values at the ends of some even steps. Doubling the steps keeps the earlier values.</summary>
        public IEnumerable<double> Grid(int steps)
        {
            if (domain.Members(steps + 1) is { } members)
            {
                return members;
            }

            var grid = Enumerable.Range(0, steps + 1).Select(k => Interpolate(domain, (double)k / steps));
            var intervalEnds = domain.Intervals.SelectMany(interval => new[] { interval.Lower, interval.Upper });
            return domain.Intervals.Count <= steps ? grid.Concat(intervalEnds) : grid;
        }
    }

    private static bool IsOpenEnd(Domain domain, double bound, (double Lower, double Upper) piece)
        => piece.Lower < piece.Upper && ProblemLimits.IsOpenEnd(bound, domain.IsInteger);

    private static IEnumerable<double> UnitSteps(double lower, double upper)
        => Enumerable.Range(0, (int)(upper - lower) + 1).Select(k => lower + k);

    private static double Interpolate(Domain domain, double fraction) => fraction switch
    {
        0 => domain.Lower,
        1 => domain.Upper,
        _ when domain.IsWide => domain.Nearest(Math.Exp(double.Lerp(Math.Log(domain.Lower), Math.Log(domain.Upper), fraction))),
        _ => domain.Nearest(double.Lerp(domain.Lower, domain.Upper, fraction)),
    };
}
