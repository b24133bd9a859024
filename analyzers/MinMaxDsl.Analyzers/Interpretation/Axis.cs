using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>What the source says of one variable's values.</summary>
internal sealed class Axis
{
    // A sample keeps this many digits after the leading digit of the range's width.
    private const int SampleDigits = 2;

    // The limit of Math.Round.
    private const int MaxDecimals = 15;

    // Samples go at least this far where there is no bound (empirical). Far ones would fail by overflow or underflow alone.
    private const double MinOpenReach = 10;

    // Of an interval with a run-time bound, only the other end is certain to be allowed. One with no bound is cut short.
    private readonly (double Low, double High)[] certain;

    public Axis(Variable variable)
    {
        Variable = variable;
        var pieces = DeclaredPieces();
        certain = [.. CertainParts(pieces).OrderBy(piece => piece.Low)];
        Low = certain.Length == 0 ? double.NaN : certain[0].Low;
        High = certain.Length == 0 ? double.NaN : certain.Max(piece => piece.High);

        bool isUnknown = variable.ValuesFrom.Count > 0 || pieces.Count == 0;
        Hull = isUnknown
            ? new(double.MinValue, double.MaxValue)
            : new(pieces.Min(piece => Finite(piece.Low ?? double.MinValue)), pieces.Max(piece => Finite(piece.High ?? double.MaxValue)));
    }

    public Variable Variable { get; }

    /// <summary>An interval around every value that may be allowed.</summary>
    public ValueRange Hull { get; }

    /// <summary>The least value that is sampled, which is certain to be allowed; NaN if there is none.</summary>
    public double Low { get; }

    public double High { get; }

    /// <summary>The ends of its intervals and the members of its sets.</summary>
    public IEnumerable<double> Ends => certain.SelectMany(piece => new[] { piece.Low, piece.High });

    public bool IsDesign => Variable.Side == Side.Design;

    private bool IsInteger => Variable.Element.Kind != ElementKind.Real;

    /// <summary>The allowed value nearest to a number.</summary>
    public double Nearest(double number)
    {
        double wanted = IsInteger ? Math.Round(number) : number;
        double best = double.NaN;
        foreach (var (low, high) in certain)
        {
            double candidate = Math.Max(low, Math.Min(high, wanted));

            // This is false while there is no best.
            bool isBestAsNear = Math.Abs(best - wanted) <= Math.Abs(candidate - wanted);
            if (!isBestAsNear)
            {
                best = candidate;
            }
        }

        // A message should not show -0.
        return best == 0 ? 0 : best;
    }

    /// <summary>The allowed value at about this fraction of the range, with few digits so that it reads well in a message.</summary>
    public double At(double fraction)
    {
        if (fraction >= 1)
        {
            return High;
        }

        if (fraction <= 0 || !(Low < High))
        {
            return Low;
        }

        double value = (Low * (1 - fraction)) + (High * fraction);
        double decimals = SampleDigits - Math.Floor(Math.Log10(High - Low));
        return Nearest(Round(value, decimals));
    }

    private static double Round(double value, double decimals)
    {
        if (decimals is >= 0 and <= MaxDecimals)
        {
            return Math.Round(value, (int)decimals);
        }

        if (decimals is < 0 and >= -MaxDecimals)
        {
            double unit = Math.Pow(10, -decimals);
            return Math.Round(value / unit) * unit;
        }

        return value;
    }

    // A variable is never infinite itself.
    private static double Finite(double bound) => Math.Max(double.MinValue, Math.Min(double.MaxValue, bound));

    private IEnumerable<(double Low, double High)> CertainParts(List<(double? Low, double? High)> pieces)
    {
        foreach (var piece in pieces)
        {
            if (piece is ({ } low, { } high) && low < high)
            {
                yield return (IsOpen(-low) ? -StandIn(-high, -Variable.Start) : low, IsOpen(high) ? StandIn(low, Variable.Start) : high);
            }
            else if ((piece.Low ?? piece.High) is { } known && (piece.Low == piece.High || !IsOpen(Math.Abs(known))))
            {
                yield return (known, known);
            }
        }
    }

    private bool IsOpen(double upper) => IsDesign && ProblemLimits.IsOpenEnd(upper, IsInteger);

    /// <summary>What samples take for a missing upper bound: a value some way above the lower bound, the start and zero.</summary>
    private double StandIn(double lower, double? start)
    {
        double anchor = Math.Max(0, Math.Max(lower, start ?? 0));
        return Math.Min(anchor + Math.Max(anchor, MinOpenReach), IsInteger ? int.MaxValue : double.MaxValue);
    }

    /// <summary>Its intervals and single values. An end that is set at run time is null.</summary>
    private List<(double? Low, double? High)> DeclaredPieces()
    {
        var pieces = new List<(double? Low, double? High)>();
        foreach (var interval in Variable.Intervals)
        {
            pieces.Add((End(interval.Lower, Math.Ceiling), End(interval.Upper, Math.Floor)));
        }

        foreach (double value in Variable.Values)
        {
            pieces.Add((value, value));
        }

        return pieces;
    }

    private double? End(Bound bound, Func<double, double> roundInward)
    {
        if (bound.From is not null)
        {
            return null;
        }

        return IsInteger ? roundInward(bound.Value) : bound.Value;
    }
}
