using MinMaxDsl.Numerics;
using MinMaxDsl.Results;

namespace MinMaxDsl;

/// <summary>The designs of which none beats another in every worst case, and the reason the search stopped.</summary>
public class Front
{
    internal Front(SearchResult result)
    {
        (Result, Points, Status, Evaluations) = (result, result.Points, result.Status, result.Evaluations);
        (Elapsed, Notes, History) = (result.Elapsed, result.Notes, result.History);
    }

    /// <summary>At least one design, from the best in the first objective to the worst. Later objectives break ties.</summary>
    public IReadOnlyList<Assessment> Points { get; }

    /// <summary>Why the search stopped.</summary>
    public SolveStatus Status { get; }

    /// <summary>Whether every point has had its last search for worse scenarios. If not, the values are only the worst that were seen.</summary>
    public bool IsChecked => Result.Termination.IsChecked;

    /// <summary>Whether the worst cases of every point were proven or enumerated, and not only searched for.</summary>
    public bool IsWorstCaseProven => Result.Termination.IsWorstCaseProven;

    /// <summary>What ended the search.</summary>
    public StopReason StopReason => Result.Termination.Reason;

    /// <summary>The evaluations spent, the final check included. One evaluation is one annotated method at one point.</summary>
    public long Evaluations { get; }

    /// <summary>How long the search took.</summary>
    public TimeSpan Elapsed { get; }

    /// <inheritdoc cref="Solution.History"/>
    public IReadOnlyList<SolveProgress> History { get; }

    /// <summary>What else a reader should know: NaN values met, a search cut short, code that ran slowly.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Each objective's best value among the points.</summary>
    public IReadOnlyList<double> Ideal => FrontChoice.Corner(Points, isBest: true);

    /// <summary>Each objective's worst value among the points.</summary>
    public IReadOnlyList<double> Nadir => FrontChoice.Corner(Points, isBest: false);

    internal SearchResult Result { get; }

    /// <summary>The point at which the front bulges furthest towards the ideal. If it bulges nowhere, the best for equal weights.</summary>
    public Assessment Knee() => Points[FrontChoice.Knee(Points)];

    /// <summary>The point whose largest weighted shortfall is least, with each objective scaled from 0 at the ideal to 1 at the nadir.</summary>
    /// <remarks>Unlike a weighted sum, this can pick any point of a concave front.</remarks>
    /// <param name="weights">How much each objective matters. Only their ratios count.</param>
    /// <exception cref="ArgumentException">There is not one finite weight per objective, or one is negative, or all are zero.</exception>
    public Assessment Best(params ReadOnlySpan<double> weights) => Points[FrontChoice.Best(Points, weights)];

    /// <summary>The status, and a table of the points with names and units.</summary>
    public override string ToString() => FrontTable.Describe(this);
}

/// <summary>A front with its designs and scenarios in typed form.</summary>
/// <typeparam name="TDesign">One value for each design variable.</typeparam>
/// <typeparam name="TScenario">One value for each uncertain variable.</typeparam>
public sealed class Front<TDesign, TScenario> : Front
{
    internal Front(IProblem<TDesign, TScenario> problem, Front flat)
        : base(flat.Result with { Points = flat.Points.Select(point => new Assessment<TDesign, TScenario>(problem, point)).ToArray() })
    {
    }

    /// <inheritdoc cref="Front.Points"/>
    public new IReadOnlyList<Assessment<TDesign, TScenario>> Points => (IReadOnlyList<Assessment<TDesign, TScenario>>)base.Points;

    /// <inheritdoc cref="Front.Knee"/>
    public new Assessment<TDesign, TScenario> Knee() => (Assessment<TDesign, TScenario>)base.Knee();

    /// <inheritdoc cref="Front.Best"/>
    public new Assessment<TDesign, TScenario> Best(params ReadOnlySpan<double> weights) => (Assessment<TDesign, TScenario>)base.Best(weights);
}
