using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>Runs any method for fronts, and then has every point verified.</summary>
/// <param name="search">What the method works with.</param>
/// <param name="name">What messages call the method.</param>
/// <param name="start">Starts the method.</param>
/// <param name="earlier">The best designs of an earlier run that could not be followed, which join the last verification.</param>
internal sealed class FrontSearch(
    FrontSearchContext search, string name, Func<FrontContext, ISolverRun> start, IReadOnlyList<Candidate> earlier)
    : ISearch, ISolverState
{
    public const string UnsearchedNote
        = "No design had yet been searched for its worst cases, so the values shown are only the worst that were seen.";

    private ISolverRun? run;

    [Transient]
    private StepOutcome outcome;

    public IReadOnlyList<Candidate> Incumbents => search.Pool.Count > search.MaxPoints ? search.Select(search.Pool) : search.Pool;

    public IEnumerable<string> Notes => [.. OwnNotes(), .. search.Notes];

    [field: Transient]
    public bool IsChecked { get; private set; }

    public StopReason ReasonToGiveUp => HasGivenUp ? StopReason.IterationLimit : StopReason.Stalled;

    public ISolverState? State => run is ISolverState ? this : null;

    public (Candidate? Best, int Points) Standing
    {
        get
        {
            var front = search.Ranking.NonDominated(search.Pool);
            return (front.MinBy(candidate => candidate.Worst[0]), Math.Min(front.Count, search.MaxPoints));
        }
    }

    // Where every design is undefined, no method can settle, and the status says so already.
    private bool HasGivenUp => outcome == StepOutcome.GaveUp && search.Pool.Any(candidate => candidate.IsUsable);

    public void Begin()
    {
        search.Ranking.SetScales(search.OutputScales);
        run = start(new(search));
    }

    public StepOutcome Advance()
    {
        outcome = run!.Advance();
        if (outcome != StepOutcome.Unfinished && search.Pool.Count == 0)
        {
            throw new InvalidOperationException($"{name} finished without setting {nameof(FrontContext)}.{nameof(FrontContext.Best)}.");
        }

        return outcome;
    }

    public StepOutcome End(StepOutcome lastOutcome)
    {
        search.Budget.Release();
        Conclude();
        return HasGivenUp || HasStalled() ? StepOutcome.GaveUp : StepOutcome.Settled;
    }

    public void Conclude()
    {
        if (search.Pool.Count == 0)
        {
            search.Pool = [search.CreateMiddle()];
        }

        search.Ranking.SetScales(search.OutputScales);
        search.Pool = [.. search.Pool.Union(earlier)];
        search.Verifier.Run(share: 1);
        IsChecked = true;
    }

    public IReadOnlyList<Candidate> SelectResult()
    {
        Candidate[] searched = [.. search.Pool.Where(search.Verifier.IsSearched)];
        var candidates = searched.Length > 0 ? searched : search.Pool;
        return candidates.Count > 1 ? search.Select(candidates) : candidates;
    }

    public void Transfer(StateCodec codec)
    {
        search.Transfer(codec);
        ((ISolverState)run!).Transfer(codec);
    }

    // Each objective is tested at the point that is worst in it, where there is most to gain, and at the one that is best.
    private bool HasStalled()
    {
        var points = SelectResult();
        var test = new DescentTest(search);
        foreach (var objective in search.Model.Criteria.Where(criterion => criterion.IsObjective))
        {
            Candidate[] sorted = [.. points.OrderBy(point => point.Worst[objective.Index])];
            if (new[] { sorted[0], sorted[^1] }.Distinct().Any(point => test.FindsBetter(point, objective)))
            {
                search.Notes.Add(DescentTest.Note(name));
                return true;
            }
        }

        return false;
    }

    private IEnumerable<string> OwnNotes()
    {
        if (!search.Pool.Any(search.Verifier.IsSearched))
        {
            yield return UnsearchedNote;
        }

        if (IsChecked && HasGivenUp)
        {
            yield return $"{name} reached a limit of its own before it settled.";
        }

        if (search.Verifier.WasTruncated)
        {
            yield return WorstCaseVerifier.TruncatedNote;
        }
    }
}
