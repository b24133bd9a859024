namespace MinMaxDsl.Reports.Terms;

/// <summary>Finds allowed values.</summary>
internal static class Domains
{
    extension(Domain domain)
    {
        public bool IsDiscrete => domain.IsInteger || domain.Intervals.All(interval => interval.Lower == interval.Upper);

        /// <summary>Whether it spans so many decades that a linear axis would hide most of them.</summary>
        public bool IsWide => domain.Lower > 0 && domain.Upper > 1000 * domain.Lower;

        /// <summary>The allowed value nearest to another; the lower one of two.</summary>
        public double Nearest(double value)
            => domain.Intervals.Select(interval => Math.Clamp(domain.IsInteger && !double.IsInteger(value) ? Math.Ceiling(value - 0.5) + 0.0 : value, interval.Lower, interval.Upper)).MinBy(allowed => Math.Abs(allowed - value));

        /// <summary>How far along the range a value lies, from 0 to 1. Halving first keeps the widest ranges finite.</summary>
        public double Fraction(double value) => domain.Lower == domain.Upper ? 0.5 : ((value / 2) - (domain.Lower / 2)) / ((domain.Upper / 2) - (domain.Lower / 2));

        /// <summary>Every allowed value, if there are no more than so many; otherwise null.</summary>
        public double[]? Members(int most)
            => domain.IsDiscrete && domain.Intervals.Sum(interval => interval.Upper - interval.Lower + 1) <= most
                ? [.. domain.Intervals.SelectMany(interval => Enumerable.Range(0, (int)(interval.Upper - interval.Lower) + 1).Select(k => interval.Lower + k))]
                : null;

        /// <summary>Allowed values at the ends of some even steps. Doubling the steps keeps the earlier values.</summary>
        public IEnumerable<double> Grid(int steps) => domain.Members(steps + 1) ?? Enumerable.Range(0, steps + 1)
            .Select(k => (double)k / steps)
            .Select(t => t == 0 ? domain.Lower : t == 1 ? domain.Upper
                : domain.Nearest(domain.IsWide ? Math.Exp(double.Lerp(Math.Log(domain.Lower), Math.Log(domain.Upper), t)) : double.Lerp(domain.Lower, domain.Upper, t)))
            .Concat(domain.Intervals.Count <= steps ? domain.Intervals.SelectMany(interval => new[] { interval.Lower, interval.Upper }) : []);
    }
}
