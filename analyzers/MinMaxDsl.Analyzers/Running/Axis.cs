using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>What the source says of one variable's values.</summary>
internal sealed class Axis
{
    // Of an interval with a run-time bound, only the other end is certain to be allowed.
    private readonly (double Low, double High)[] _certain;

    public Axis(Variable variable)
    {
        Variable = variable;
        var pieces = variable.Intervals.Select(interval => (Low: End(interval.Lower, Math.Ceiling), High: End(interval.Upper, Math.Floor)))
            .Concat(variable.Values.Select(value => (Low: (double?)value, High: (double?)value))).ToList();
        _certain = [.. pieces.Where(piece => (piece.Low ?? piece.High) is not null).Select(piece => ((piece.Low ?? piece.High)!.Value, (piece.High ?? piece.Low)!.Value)).OrderBy(piece => piece.Item1)];
        Hull = variable.ValuesFrom.Count > 0 || pieces.Count == 0 ? new(double.MinValue, double.MaxValue)
            : new(pieces.Min(piece => piece.Low ?? double.MinValue), pieces.Max(piece => piece.High ?? double.MaxValue));
        (Low, High) = _certain.Length == 0 ? (double.NaN, double.NaN) : (_certain[0].Low, _certain.Max(piece => piece.High));

        double? End(Bound bound, Func<double, double> inward) => bound.From is not null ? null : IsWhole ? inward(bound.Value) : bound.Value;
    }

    public Variable Variable { get; }

    /// <summary>An interval around every value that may be allowed.</summary>
    public Extremes Hull { get; }

    /// <summary>The least value that is certain to be allowed; NaN if there is none.</summary>
    public double Low { get; }

    public double High { get; }

    /// <summary>The ends of its intervals and the members of its sets.</summary>
    public IEnumerable<double> Ends => _certain.SelectMany(piece => new[] { piece.Low, piece.High });

    private bool IsWhole => Variable.Element.Kind != ElementKind.Real;

    /// <summary>The allowed value nearest to a number.</summary>
    public double Nearest(double number)
    {
        double best = double.NaN, wanted = IsWhole ? Math.Round(number) : number;
        foreach (var (low, high) in _certain)
        {
            double candidate = Math.Max(low, Math.Min(high, wanted));
            best = Math.Abs(best - wanted) <= Math.Abs(candidate - wanted) ? best : candidate;
        }

        return best == 0 ? 0 : best;
    }

    /// <summary>The allowed value at about this fraction of the range, with few digits so that it reads well in a message.</summary>
    public double At(double fraction)
    {
        if (fraction is <= 0 or >= 1 || !(Low < High))
        {
            return fraction >= 1 ? High : Low;
        }

        double value = (Low * (1 - fraction)) + (High * fraction), digits = 2 - Math.Floor(Math.Log10(High - Low));
        return Nearest(digits is >= 0 and <= 15 ? Math.Round(value, (int)digits) : digits is < 0 and > -16 ? Math.Round(value / Math.Pow(10, -digits)) * Math.Pow(10, -digits) : value);
    }
}
