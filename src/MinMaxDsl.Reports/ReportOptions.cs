using MinMaxDsl.Numerics;

namespace MinMaxDsl.Reports;

/// <summary>The settings of <c>WriteReport</c>. Whatever a limit leaves out, the page says so.</summary>
public sealed record ReportOptions
{
    /// <summary>The page's heading. The default is the problem's name.</summary>
    public string? Title { get; init; }

    /// <summary>A proof from <c>Certify</c> to show. One that came with the solution is shown without this.</summary>
    public Certificate? Certificate { get; init; }

    /// <summary>Which of a front's points to show in detail. The default is the certified one, or else the knee.</summary>
    public int? Point { get; init; }

    /// <summary>
    /// Whether to search for the design that is best in the nominal scenario, and for its worst cases. The default is true.
    /// </summary>
    public bool CompareWithNominal { get; init; } = true;

    /// <summary>The flat scenario that counts as nominal. The default is the allowed one nearest to the middle of every range.</summary>
    public IReadOnlyList<double>? NominalScenario { get; init; }

    /// <summary>
    /// The most plots of an output against an uncertain variable; the variables that matter most come first. The default is 300.
    /// </summary>
    public int MaxSweeps { get; init; } = 300;

    /// <summary>
    /// The most evaluations to spend on the plots and the comparison. With 0, the model is never called. There is no limit by default.
    /// </summary>
    public long? MaxEvaluations { get; init; }

    /// <summary>
    /// How long to spend on evaluations. The default is 10 seconds, and <see cref="Timeout.InfiniteTimeSpan"/> sets no limit.
    /// </summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Stops the evaluations. The page is still written, with what is known.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal void Validate()
    {
        Argument.Require(MaxSweeps, MaxSweeps >= 0, "at least 0", nameof(MaxSweeps));
        Argument.Require(MaxEvaluations, MaxEvaluations is null or >= 0, "at least 0", nameof(MaxEvaluations));
        Argument.Require(TimeLimit, TimeLimit > TimeSpan.Zero || TimeLimit == Timeout.InfiniteTimeSpan, "positive", nameof(TimeLimit));
    }
}
