using MinMaxDsl.Running;
using static System.FormattableString;

namespace MinMaxDsl;

/// <summary>The settings that every kind of search shares. The defaults suit most problems.</summary>
public abstract record SearchOptions
{
    private protected SearchOptions() { }

    /// <summary>Chooses the random samples. The same seed gives the same result on one machine.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most evaluations to spend, the final check included. One evaluation is one annotated method at one point.</summary>
    /// <remarks>There is no limit by default. The search shrinks its samples to fit a small budget.</remarks>
    public long? MaxEvaluations { get; init; }

    /// <summary>How long to search. There is no limit by default.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The accuracy sought, as a fraction of each output's own scale near the design. The default is 1e-8.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>The most threads to evaluate on; the result does not depend on it.</summary>
    /// <remarks>By default all cores if the problem is known to be free of side effects, and otherwise one.</remarks>
    public int? Threads { get; init; }

    /// <summary>Whether local searches use the generated gradients, where there are any, in place of finite differences. The default is true.</summary>
    public bool UseDerivatives { get; init; } = true;

    /// <summary>Whether an exception from the model counts as NaN at that point, instead of ending the search. <c>Notes</c> then counts them.</summary>
    public bool TreatExceptionsAsNaN { get; init; }

    /// <summary>The path of a file to save the search in as it goes. If the file exists, the search goes on from it.</summary>
    /// <remarks>The limits, the threads and the treatment of exceptions may change between runs. A change to other options, or to
    /// the declarations or the data of a generated problem, is refused. For other changes to a model, set <see cref="ModelVersion"/>.</remarks>
    public string? Checkpoint { get; init; }

    /// <summary>Any text that you change with the model. A checkpoint that was written under another is refused.</summary>
    /// <remarks>The data of a generated problem is compared without this. Set it for lambdas, and for models that read files or services.</remarks>
    public string? ModelVersion { get; init; }

    /// <summary>Called on the solving thread after each step of the search, and about twice a second during a long one.</summary>
    public Action<SolveProgress>? Progress { get; init; }

    /// <summary>Stops the search, which then returns the best design so far.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Whether the generated code is compared with the methods. Tests and benchmarks of the compiler turn that off.</summary>
    internal bool ChecksGeneratedCode { get; init; } = true;

    internal void Validate()
    {
        Require(MaxEvaluations is null or > 0, nameof(MaxEvaluations), MaxEvaluations, "positive");
        Require(TimeLimit is null || TimeLimit > TimeSpan.Zero || TimeLimit == Timeout.InfiniteTimeSpan, nameof(TimeLimit), TimeLimit, "positive");
        Require(Tolerance is > 0 and < 1, nameof(Tolerance), Tolerance, "above 0 and below 1");
        Require(Threads is null or > 0, nameof(Threads), Threads, "at least 1");
        Require(Checkpoint is null || (!string.IsNullOrWhiteSpace(Checkpoint) && !Checkpoint.Contains('\0')), nameof(Checkpoint), $"'{Checkpoint}'", "the path of a file");
    }

    internal static void Require(bool holds, string member, object? value, string rule)
    {
        if (!holds)
        {
            throw new ArgumentOutOfRangeException(member, Invariant($"{member} must be {rule}, but is {value}."));
        }
    }
}
