using MinMaxDsl.Results;

namespace MinMaxDsl;

/// <summary>The best design that a search found, with its worst cases and the reason the search stopped.</summary>
public class Solution : Assessment
{
    internal Solution(SearchResult result)
        : base(result.ToAssessment())
        => (Result, Status, Evaluations, Elapsed, History) = (result, result.Status, result.Evaluations, result.Elapsed, result.History);

    /// <summary>Why the search stopped.</summary>
    public SolveStatus Status { get; }

    /// <inheritdoc cref="Assessment.IsChecked"/>
    public new bool IsChecked => base.IsChecked;

    /// <summary>The worst case of the objective.</summary>
    public WorstCase WorstCase => Objectives[0];

    /// <summary>The most that the design exceeds a limit by, in that constraint's unit; 0 if it meets them all.</summary>
    /// <remarks>When the status is <see cref="SolveStatus.Infeasible"/>, this is the least relaxation found that admits a design.</remarks>
    public double Relaxation => LargestExcess;

    /// <summary>The evaluations spent, the final check included. One evaluation is one annotated method at one point.</summary>
    public long Evaluations { get; }

    /// <summary>How long the search took.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>How the search went, ending with this result. There are under 40 entries for each factor of ten in evaluations.</summary>
    public IReadOnlyList<SolveProgress> History { get; }

    /// <summary>The proof, if <see cref="SolveOptions.Prove"/> was set.</summary>
    public Certificate? Certificate { get; internal init; }

    internal SearchResult Result { get; }

    /// <summary>The status, the design and each worst case, with names, units and margins.</summary>
    public override string ToString() => Summary.Describe(this, Summary.Headline(Result));
}

/// <summary>A solution with its design and scenarios in typed form.</summary>
/// <typeparam name="TDesign">One value for each design variable.</typeparam>
/// <typeparam name="TScenario">One value for each uncertain variable.</typeparam>
public sealed class Solution<TDesign, TScenario> : Solution
{
    private readonly Assessment<TDesign, TScenario> typed;

    internal Solution(IProblem<TDesign, TScenario> problem, Solution flat)
        : base(flat.Result) => (typed, Certificate) = (new(problem, flat), flat.Certificate);

    /// <summary>The design.</summary>
    public TDesign Design => typed.Design;

    /// <inheritdoc cref="Assessment.Objectives"/>
    public new IReadOnlyList<WorstCase<TScenario>> Objectives => typed.Objectives;

    /// <inheritdoc cref="Assessment.Constraints"/>
    public new IReadOnlyList<WorstCase<TScenario>> Constraints => typed.Constraints;

    /// <inheritdoc cref="Solution.WorstCase"/>
    public new WorstCase<TScenario> WorstCase => typed.Objectives[0];

    /// <summary>The solution's design and worst cases, for code that takes a typed assessment.</summary>
    public static implicit operator Assessment<TDesign, TScenario>(Solution<TDesign, TScenario> solution)
        => solution?.typed ?? throw new ArgumentNullException(nameof(solution));
}
