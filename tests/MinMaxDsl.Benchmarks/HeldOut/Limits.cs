namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>How the closed-form audits of this suite judge a limit.</summary>
internal static class Limits
{
    // The share that the grid audit allows: of the limit, or of 1 if that is larger.
    private const double Slack = 1e-6;

    // At a jump, only rounding is forgiven.
    private const double Rounding = 1e-12;

    public static bool IsAtMost(double value, double limit) => value <= limit + Slack * Math.Max(1, Math.Abs(limit));

    public static bool IsAtLeast(double value, double limit) => IsAtMost(-value, -limit);

    public static bool IsAt(double value, double limit) => IsAtMost(value, limit) && IsAtLeast(value, limit);

    public static bool IsPastJump(double value, double threshold) => value > threshold + Rounding * Math.Abs(threshold);
}
