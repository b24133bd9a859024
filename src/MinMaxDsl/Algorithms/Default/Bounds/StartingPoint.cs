using MinMaxDsl.Modeling;
using MinMaxDsl.Scaling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Chooses the first design and working box where the bounds are missing, or far wider than the outputs' own scale.</summary>
/// <remarks>The first design is the best of the <see cref="Magnitudes"/>. All constants are empirical.</remarks>
internal sealed class StartingPoint(ExchangeContext context)
{
    // More designs than this are searched only while none has proved feasible.
    private const int UsualWorstCaseSearches = 4;

    // The test for wide bounds takes about this many evaluations for each variable and method.
    private const double EvaluationsPerTest = 4;

    private Model Model => context.Model;

    /// <summary>Moves the search and returns true, unless the declared box suits it.</summary>
    /// <param name="box">The working box.</param>
    /// <param name="keepsDesign">Whether the user has chosen the first design.</param>
    public bool TryMove(WorkingBox box, bool keepsDesign)
    {
        if (!Array.Exists(Model.AllDesigns.Axes, axis => axis.IsOpen) && !AreBoundsWide())
        {
            return false;
        }

        var first = keepsDesign ? context.Pool.Incumbent : CompareMagnitudes();
        box.MoveTo(Model.AllDesigns.Replace((axis, _) => axis.IsOpen ? axis.CloseAround(first.Design[axis.Index]) : axis), first);
        if (new DesignScaling(context.Evaluator, first).FitBox() is { } fitted)
        {
            box.MoveTo(fitted, first);
        }

        return true;
    }

    private bool AreBoundsWide()
    {
        double cost = EvaluationsPerTest * Model.Designs.Dimension * Model.Groups.Length;
        return cost <= context.EvaluationsPerSearch && Magnitudes.AreBoundsWide(context.Evaluator, context.Oracle.Set.InteriorPoint);
    }

    // Scenario exchange over a finite set of designs: the best in the archive is searched, until that is one which has been already.
    private Candidate CompareMagnitudes()
    {
        context.Ranking.Reset(Array.ConvertAll(Model.Criteria, criterion => criterion.Limit == 0 ? 1 : Math.Abs(criterion.Limit)));
        var candidates = Magnitudes.Designs(Model.AllDesigns).ConvertAll(context.Oracle.CreateCandidate);
        List<Candidate> searched = [];
        double deadline = context.Budget.Spent + context.EvaluationsPerSearch;
        bool IsFeasible(Candidate candidate) => context.Ranking.Rank(candidate).IsFeasible;
        while (searched.Count < UsualWorstCaseSearches || (!searched.Exists(IsFeasible) && context.Budget.Spent < deadline))
        {
            var best = BestOf(candidates);
            if (searched.Contains(best))
            {
                break;
            }

            context.Exchange.AddCuts(best, context.Oracle, context.EvaluationsPerSearch);
            searched.Add(best);
        }

        // Where ever larger designs do better, growing boxes find the end of that, or show that there is none.
        var winner = BestOf(searched);
        return IsLargest(winner) ? candidates.Find(candidate => candidate.IsUsable) ?? winner : winner;
    }

    private bool IsLargest(Candidate candidate)
    {
        bool IsAtEnd(Axis axis, double x) => axis.IsOpenTowards(x) && Math.Abs(x) >= Math.Min(Magnitudes.Largest, axis.Width / 10);
        return Array.Exists(Model.AllDesigns.Axes, axis => IsAtEnd(axis, candidate.Design[axis.Index]));
    }

    private Candidate BestOf(List<Candidate> candidates)
    {
        candidates.ForEach(candidate => context.Archive.CrossCheck(candidate));
        return candidates.Aggregate((best, next) => context.Ranking.Rank(next).Beats(context.Ranking.Rank(best)) ? next : best);
    }
}
