namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>An interval that holds every value of an expression.</summary>
/// <param name="Low">Its lower end.</param>
/// <param name="High">Its upper end.</param>
/// <param name="MayBeNaN">Whether NaN is possible too.</param>
internal readonly record struct ValueRange(double Low, double High, bool MayBeNaN = false)
{
    public static readonly ValueRange Unknown = new(double.NegativeInfinity, double.PositiveInfinity, MayBeNaN: true);
    public static readonly ValueRange Empty = new(double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>An uncertain variable that it depends on, counted from 1; otherwise 0.</summary>
    public int UncertainVariable { get; init; }

    public bool IsEmpty => Low > High;

    /// <summary>Its one value, if it has no other.</summary>
    public double? Constant => Low == High && !MayBeNaN ? Low : null;

    public bool IsFinite => !MayBeNaN && Low >= double.MinValue && High <= double.MaxValue;

    /// <summary>The range of its absolute value.</summary>
    public ValueRange Magnitude => new(Math.Max(0, Math.Max(Low, -High)), Math.Max(-Low, High), MayBeNaN);

    public static ValueRange Of(double number) => double.IsNaN(number) ? Unknown : new(number, number);

    public static ValueRange Hull(IEnumerable<ValueRange> ranges) => ranges.Aggregate((hull, range) => hull.Join(range));

    public ValueRange Join(ValueRange other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High), MayBeNaN || other.MayBeNaN)
    {
        UncertainVariable = Math.Max(UncertainVariable, other.UncertainVariable),
    };
}
