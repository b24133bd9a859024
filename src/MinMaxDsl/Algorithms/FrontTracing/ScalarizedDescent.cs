using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Solves a scalarised master problem locally: by SQP with local reduction, or by CMA-ES in fixed scenarios.</summary>
/// <remarks>All constants are empirical.</remarks>
internal sealed class ScalarizedDescent(
    FrontSearchContext search, FrontArchive archive, ReferencePointScalarization scalarization, Cut[] cuts)
{
    // A population of this size fills whole vectors.
    private const int Population = 32;
    private const int BaseGenerations = 60;
    private const int GenerationsPerVariable = 8;

    // The first deviation of CMA-ES is log-uniform over a decade below this.
    private const double MaxDeviation = 0.2;
    private const double DeviationRange = 0.1;

    private const int TightLatestCuts = 3, LatestCuts = 16;
    private const double HeldRadius = 0.02;
    private const double Rounding = 1e-15;

    private Cut[] cuts = cuts;

    public ReferencePointScalarization Scalarization => scalarization;

    public required bool Evolves { get; init; }

    /// <summary>Once this many evaluations are spent, descents from feasible designs end.</summary>
    public required double Deadline { get; init; }

    /// <summary>Whether SQP has met a point where its gradients could not be trusted.</summary>
    public bool HasStalled { get; private set; }

    /// <summary>The better of a point and the best that CMA-ES finds around it.</summary>
    public static Iterate Evolve(MasterProblem master, double[] point, double deviation, Rng rng)
    {
        int generations = BaseGenerations + (GenerationsPerVariable * point.Length);
        var start = new Iterate(point);
        var evolved = new Iterate(new CmaEs(master, Population, rng).Run(new(point), deviation, generations).Point);
        master.Evaluate([start, evolved]);
        return evolved.Score.Beats(start.Score) ? evolved : start;
    }

    public void AddCuts(IEnumerable<Cut> more) => cuts = [.. cuts, .. more];

    /// <summary>The end of a descent, with the values that the cuts give it.</summary>
    public Candidate Run(Candidate start, double radius)
    {
        if (Evolves)
        {
            cuts = FixedCuts();
        }

        var near = archive.ToleranceSource(start);
        var end = Minimize(scalarization, start, radius, near);
        if (scalarization.SeeksFeasibility || (Evolves && scalarization.OnlyObjective is null))
        {
            return end;
        }

        // The least largest excess can leave room in one objective, so each is then lowered alone while the others are held.
        for (int l = 0; l < search.ObjectiveCount && search.Ranking.IsFeasible(end) && search.Budget.Spent < Deadline; l++)
        {
            double[] objectives = search.Ranking.Objectives(end);
            if (l != scalarization.OnlyObjective && Array.TrueForAll(objectives, double.IsFinite))
            {
                var alone = scalarization with { Reference = objectives, OnlyObjective = l, HoldsOthers = true };
                end = Minimize(alone, end, HeldRadius, near);
            }
        }

        return end;
    }

    // A population is too large for maxima to track each member, so archived scenarios stand in for where they might move.
    private Cut[] FixedCuts()
    {
        int count = search.IsBudgetTight ? TightLatestCuts : LatestCuts;
        var latest = search.Model.Groups.SelectMany(group => archive.LatestCuts(group, count));
        List<Cut> distinct = [];
        foreach (var cut in cuts.Concat(latest))
        {
            if (!distinct.Exists(other => other.IsAt(cut.Group, cut.Scenario)))
            {
                distinct.Add(new(cut.Group, cut.Scenario));
            }
        }

        return [.. distinct];
    }

    private Candidate Minimize(ReferencePointScalarization goal, Candidate start, double radius, Candidate near)
    {
        var formulation = goal.Formulate(near);
        double deadline = search.Ranking.IsFeasible(start) ? Deadline : double.PositiveInfinity;
        if (Evolves)
        {
            var master = new MasterProblem(search.Evaluator, search.DesignWorkspace, cuts, formulation) { Deadline = deadline };
            double deviation = MaxDeviation * Math.Pow(DeviationRange, search.Rng.Next());
            return MoveTo(Evolve(master, start.Point, deviation, search.Rng), master, formulation, near);
        }

        var reduced = new ReducedProblem(search.Evaluator, search.DesignWorkspace, cuts, formulation, search.Oracle.Local)
        {
            TrackingPrecision = goal.TrackingPrecision,
            StepDeadline = deadline,
        };
        var first = new Iterate(start.Point);
        var end = LocalSearch.Run(reduced, [first], new(radius, IsCostly: true))[0];
        HasStalled |= end.IsNonsmooth && !goal.HoldsOthers;
        return end == first && goal.HoldsOthers ? start : MoveTo(end, reduced, formulation, near);
    }

    // Takes the cuts as they stand at an iterate, and makes a candidate of its values in them.
    private Candidate MoveTo(Iterate iterate, MasterProblem master, MasterFormulation formulation, Candidate near)
    {
        var candidate = search.CreateCandidate(iterate.Point);
        candidate.BorrowTolerances(near);
        cuts = master.CutsAt(iterate);
        foreach (var (block, cut) in cuts.Index())
        {
            foreach (var criterion in cut.Group.Criteria)
            {
                double value = Untransform(iterate.Values[master.RowOf(block, criterion)], criterion, formulation.Rows[criterion.Index]);
                candidate.Record(criterion, value, cut.Scenario);
                if (criterion == cut.Tracks)
                {
                    candidate.LocalMaxima[criterion.Index].Add(new(value, cut.Scenario));
                }
            }
        }

        return candidate;
    }

    // Rounding could leave a value a little too high, which would hide a scenario that is truly worse.
    private static double Untransform(double rowValue, Criterion criterion, MasterRow row)
    {
        double value = (rowValue / row.Weight) + row.Offset;
        bool isRounded = criterion.IsObjective && double.IsFinite(value);
        return isRounded ? value - (Rounding * (Math.Abs(value) + Math.Abs(row.Offset))) : value;
    }
}
