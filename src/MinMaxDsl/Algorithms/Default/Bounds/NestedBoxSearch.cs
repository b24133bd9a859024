using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Searches the declared bounds by decades, where the working box is only a part of them.</summary>
/// <remarks>
/// The boxes are the working box scaled by powers of ten, about its point nearest to zero. Wider bounds only add boxes to those of narrower
/// ones, so they lose no answer. All constants are empirical.
/// </remarks>
internal sealed class NestedBoxSearch(ExchangeContext context)
{
    private const int SmallestPower = -2;

    // Beyond this, sums of variables lose the digits that tell designs apart.
    private const int LargestPower = 12;

    // Bounds that are wider than this are taken to be generous, and not to hide a narrow basin.
    private const int LargestMeantPower = 4;

    // Minima that differ by this many tolerances are in different basins.
    private const double BasinGap = 1e4;

    private const int RoutineStrength = 2;
    private const int MaxIterationsPerBox = 4;

    private Model Model => context.Model;

    private Candidate Incumbent => context.Pool.Incumbent;

    private SearchEffort Routine => MasterEffort.Routine(context, RoutineStrength);

    /// <summary>A design that truly beats the incumbent, and the box in which it was found; null if none is.</summary>
    public (Candidate Design, Space Box)? Run()
    {
        if (Model.Designs.HasBoundsOf(Model.AllDesigns))
        {
            return null;
        }

        foreach (var (box, power) in Boxes())
        {
            // A fitted box may be off by a decade, and the user's own bounds may be meant.
            var better = Search(box, Routine, out bool hasSeveralBasins);
            bool isNext = Math.Abs(power) == 1;
            bool isDeclared = power <= LargestMeantPower && box.HasBoundsOf(Model.AllDesigns);
            if (better is null && (isDeclared || (isNext && hasSeveralBasins)))
            {
                better = Search(box, MasterEffort.Thorough(context), out _);
            }

            if (better is not null)
            {
                return (better, box);
            }
        }

        return null;
    }

    private IEnumerable<(Space Box, int Power)> Boxes()
    {
        for (int power = -1; power >= SmallestPower; power--)
        {
            yield return (ScaledBox(power), power);
        }

        for (int power = 1; power <= LargestPower; power++)
        {
            var box = ScaledBox(power);
            yield return (box, power);
            if (box.HasBoundsOf(Model.AllDesigns))
            {
                yield break;
            }
        }

        if (!Model.AllDesigns.LacksBounds)
        {
            yield return (Model.AllDesigns, LargestPower + 1);
        }
    }

    private Space ScaledBox(int power) => Model.Designs.Replace((working, j) =>
    {
        var declared = Model.AllDesigns.Axes[j];
        double centre = working.Nearest(0);
        double halfWidth = Math.Pow(10, power) * Math.Max(working.Upper - centre, centre - working.Lower);
        return working.HasBoundsOf(declared) ? working : declared.Around(centre, halfWidth);
    });

    // A smaller violation is for the feasibility phase to seek.
    private bool IsPromising(Score score) => score.IsFeasible && context.Pool.IsPromising(score);

    private bool Survives(Candidate trial, IWorstCaseOracle oracle)
    {
        context.Exchange.AddCuts(trial, oracle, context.EvaluationsPerSearch);
        return IsPromising(context.Ranking.Rank(trial));
    }

    // Scenario exchange within one box. After a design that broke a limit, the next is sought inside it.
    private Candidate? Search(Space box, SearchEffort effort, out bool hasSeveralBasins)
    {
        hasSeveralBasins = false;
        Candidate? refuted = null;
        double[] start = box.ToUnit(box.Nearest(Incumbent.Design));
        for (int iteration = 0; iteration < MaxIterationsPerBox; iteration++)
        {
            var formulation = context.Ranking.Formulate(Incumbent, restrictedBy: refuted);
            var problem = new MasterProblem(context.Evaluator, context.Workspace, [.. context.Archive.Cuts], formulation, box);
            var minima = new Multistart(problem, effort, context.Rng).Run([new(start)]);
            var best = minima[0];
            double gap = BasinGap * context.Ranking.Tolerance(Incumbent);
            hasSeveralBasins |= !best.Score.IsFeasible || best.Score.Beats(minima[^1].Score, gap);
            if (!IsPromising(best.Score))
            {
                return null;
            }

            // Its own tolerances could be measured only in a box that suits it.
            var trial = context.Pool.CreateNearIncumbent(box.ToFlat(best.Point));
            trial.BorrowTolerances(Incumbent);
            context.Archive.CrossCheck(trial);
            if (Survives(trial, context.Oracle) && Survives(trial, context.Oracle.Thorough))
            {
                return trial;
            }

            refuted = trial.IsUsable ? trial : null;
            effort = Routine;
        }

        return null;
    }
}
