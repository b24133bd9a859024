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

    private const int RoutineStrength = 2;
    private const int MaxIterationsPerBox = 4;

    private Model Model => context.Model;

    private Candidate Incumbent => context.Pool.Incumbent;

    /// <summary>A design that truly beats the incumbent, and the box in which it was found; null if none is.</summary>
    public (Candidate Design, Space Box)? Run()
    {
        if (Model.Designs.HasBoundsOf(Model.AllDesigns))
        {
            return null;
        }

        foreach (var (box, isThorough) in Boxes())
        {
            var effort = isThorough ? MasterEffort.Thorough(context) : MasterEffort.Routine(context, RoutineStrength);
            if (Search(box, effort) is { } better)
            {
                return (better, box);
            }
        }

        return null;
    }

    // A fitted box is wider than its design needs, so the next smaller one is searched thoroughly. So are the user's own bounds.
    private IEnumerable<(Space Box, bool IsThorough)> Boxes()
    {
        for (int power = -1; power >= SmallestPower; power--)
        {
            yield return (ScaledBox(power), IsThorough: power == -1);
        }

        for (int power = 1; power <= LargestPower; power++)
        {
            var box = ScaledBox(power);
            if (box.HasBoundsOf(Model.AllDesigns))
            {
                break;
            }

            yield return (box, IsThorough: false);
        }

        if (!Model.AllDesigns.LacksBounds)
        {
            yield return (Model.AllDesigns, IsThorough: true);
        }
    }

    private Space ScaledBox(int power) => Model.Designs.Replace((working, j) =>
    {
        var declared = Model.AllDesigns.Axes[j];
        double centre = working.Nearest(0);
        double halfWidth = Math.Pow(10, power) * Math.Max(working.Upper - centre, centre - working.Lower);
        return working.HasBoundsOf(declared) ? working : declared.Around(centre, halfWidth);
    });

    // Scenario exchange within one box. After a design that broke a limit, the next is sought inside it.
    private Candidate? Search(Space box, SearchEffort effort)
    {
        Candidate? refuted = null;
        double[] start = box.ToUnit(box.Nearest(Incumbent.Design));
        for (int iteration = 0; iteration < MaxIterationsPerBox; iteration++)
        {
            var formulation = context.Ranking.Formulate(Incumbent, restrictedBy: refuted);
            var problem = new MasterProblem(context.Evaluator, context.Workspace, [.. context.Archive.Cuts], formulation, box);
            var best = new Multistart(problem, effort, context.Rng).Run([new(start)])[0];
            if (!context.Pool.IsPromising(best.Score))
            {
                return null;
            }

            // Its own tolerances could be measured only in a box that suits it.
            var trial = context.Pool.CreateNearIncumbent(box.ToFlat(best.Point));
            trial.BorrowTolerances(Incumbent);
            context.Archive.CrossCheck(trial);
            context.Exchange.AddCuts(trial, context.Oracle, context.EvaluationsPerSearch);
            if (context.Pool.IsPromising(context.Ranking.Rank(trial)))
            {
                return trial;
            }

            refuted = trial.IsUsable ? trial : null;
            effort = MasterEffort.Routine(context, RoutineStrength);
        }

        return null;
    }
}
