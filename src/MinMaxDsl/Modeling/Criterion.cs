namespace MinMaxDsl.Modeling;

/// <summary>One side of an output, turned so that larger is worse and a limit lies at zero.</summary>
/// <param name="index">Its number among the problem's criteria.</param>
/// <param name="output">The number of its output.</param>
/// <param name="info">Its output.</param>
/// <param name="sign">1 if larger values of the output are worse, otherwise -1.</param>
/// <param name="limit">The limit on this side; 0 for an objective.</param>
internal sealed class Criterion(int index, int output, OutputInfo info, double sign, double limit)
{
    public int Index => index;

    public int Output => output;

    public OutputInfo Info => info;

    public double Sign => sign;

    public double Limit => limit;

    public bool IsObjective { get; } = info.Role == OutputRole.Objective;

    public bool IsEquality => info.AtLeast == info.AtMost;

    /// <summary>The value of the output at which the criterion is <paramref name="excess"/>.</summary>
    public double OutputValue(double excess) => limit + (sign * excess);
}
