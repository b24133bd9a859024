namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>A step that failed, with its argument or index, and its exponent or length.</summary>
internal sealed record Failure(Step Step, double Argument, double Other);

/// <summary>A number, unless it rests on unknown data. One that a failure made NaN or infinite remembers that failure.</summary>
internal readonly record struct PointValue(double Value, bool IsKnown = true, Failure? Cause = null)
{
    public static PointValue Unknown => default;

    public bool IsKnownFinite => IsKnown && Math.Abs(Value) <= double.MaxValue;

    public bool IsKnownNonFinite => IsKnown && !IsKnownFinite;
}
