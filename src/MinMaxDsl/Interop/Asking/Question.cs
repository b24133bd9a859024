namespace MinMaxDsl.Interop;

/// <summary>One evaluation that a search is waiting for: the outputs of one method at one point.</summary>
public sealed class Question
{
    private readonly double[] design;
    private readonly double[] scenario;

    internal Question(long id, double[] design, double[] scenario, Range outputs, int outputCount)
    {
        Id = id;
        this.design = design;
        this.scenario = scenario;
        Outputs = outputs;
        OutputCount = outputCount;
    }

    /// <summary>The number to give with the answer. Questions count up from 1.</summary>
    public long Id { get; }

    /// <summary>The flat design, in the problem's own units.</summary>
    public double[] Design => [.. design];

    /// <summary>The flat scenario, in the problem's own units.</summary>
    public double[] Scenario => [.. scenario];

    /// <summary>Which of <see cref="ProblemInfo.Outputs"/> are wanted.</summary>
    public Range Outputs { get; }

    /// <summary>How many values the answer must have.</summary>
    public int OutputCount { get; }
}
