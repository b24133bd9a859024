using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Macs;

/// <summary>Algorithm 2 of Ortega and Vasile (2017). A step is one iteration, or one round of the refinement.</summary>
internal sealed class MacsMinMaxRun(MacsMinMax settings, FrontContext context) : ISolverRun, ISolverState
{
    private const int UsualIterations = 20;
    private const double SameDesignDistance = 1e-8;

    // The refinement's share of the budget, its starts and their distance apart, and its points for each axis (empirical).
    private const double RefinementShare = 0.07;
    private const int RefinementStarts = 5;
    private const double DistinctStarts = 0.05;
    private const int RefinementPoints = 50;

    private readonly FrontSearchContext search = context.Search;
    private readonly MacsSurrogate surrogate = new(context);
    private readonly List<Contender> designs = [];
    private readonly HashSet<Contender> refined = [];

    // One for each objective.
    private readonly ScenarioArchive[] archives
        = Array.ConvertAll(context.Search.Model.Criteria, _ => new ScenarioArchive(context.Search.Evaluator, ArchivePolicy.Published));

    private int iterations;

    private int Dimension => context.DesignDimension;

    private bool HasRoom => search.Budget.Allows(1, settings.Refines ? RefinementShare : 0);

    public StepOutcome Advance()
    {
        if (designs.Count == 0)
        {
            foreach (double[] point in Sampling.LatinHypercube(settings.InitialDesigns, Dimension, search.Rng))
            {
                Examine(point, isAlwaysArchived: true);
            }

            return StepOutcome.Unfinished;
        }

        if (iterations >= context.Rounds(settings.Iterations, UsualIterations) || !HasRoom || Dimension == 0)
        {
            return settings.Refines && Refine() ? StepOutcome.Unfinished : StepOutcome.GaveUp;
        }

        Iterate();
        return StepOutcome.Unfinished;
    }

    public void Transfer(StateCodec codec)
    {
        iterations = codec.Transfer(iterations);
        codec.TransferInPlace(designs, codec.Transfer);
        codec.TransferInPlace(refined, codec.Transfer);
        surrogate.Transfer(codec);
        Array.ForEach(archives, archive => archive.Transfer(codec));
    }

    private OutputGroup GroupOf(int objective) => search.GroupOf(search.Model.Criteria[objective]);

    private void Iterate()
    {
        // Without a surrogate, the archives supply its share of the designs too.
        var predict = settings.UsesSurrogate ? surrogate.Fit(designs, iterations) : null;
        int archiveDesigns = settings.ArchiveDesigns + (predict is null ? settings.SurrogateDesigns : 0);
        var fromArchives = Minimize(OverArchives, settings.ArchivePoints, archiveDesigns);
        var fromSurrogate = predict is null ? [] : Minimize(predict, settings.SurrogatePoints, settings.SurrogateDesigns);
        iterations++;
        foreach (var (k, point) in fromArchives.Concat(fromSurrogate).TakeWhile(_ => HasRoom).Index())
        {
            Examine(point, isAlwaysArchived: k >= fromArchives.Count);
        }
    }

    private List<double[]> Minimize(Func<double[], double[]> objectives, int points, int count)
    {
        var front = new MacsSearch(search.Model.Designs, archives.Length, objectives, (long)points * Dimension, search.Rng).Run();
        return EnergyArchive.Choose([], front, count).ConvertAll(entry => entry.Point);
    }

    private double[] OverArchives(double[] point)
    {
        var candidate = search.CreateCandidate(point);
        CrossCheck(candidate);
        return search.Ranking.Objectives(candidate);
    }

    private void CrossCheck(Candidate candidate)
    {
        for (int l = 0; l < archives.Length; l++)
        {
            search.CrossChecker.InUnitScenarios(candidate, GroupOf(l), archives[l].UnitScenarios);
        }
    }

    // Lines 15 to 23. Only new pairs of a design and a scenario are evaluated.
    private void Examine(double[] point, bool isAlwaysArchived)
    {
        var fresh = context.CreateDesign(point);
        var design = designs.Find(known => MacsSurrogate.Distance(known, fresh) <= SameDesignDistance) ?? fresh;
        if (design == fresh)
        {
            CrossCheck(design.Candidate);
        }

        for (int l = 0; l < archives.Length; l++)
        {
            Maximize(design, l, isAlwaysArchived);
        }

        if (design == fresh)
        {
            designs.Add(design);
        }

        context.Best = designs;
    }

    private void Maximize(Contender design, int objective, bool isAlwaysArchived)
    {
        double known = design.Candidate.Worst[objective];
        var problem = context.WorstObjective(objective, design);
        long pointsPerAxis = settings.ScenarioPoints[objective % settings.ScenarioPoints.Count];
        problem.Minimize(settings.Maximizer, pointsPerAxis * Math.Max(problem.Dimension, 1));

        double[] scenario = design.Candidate.Scenarios[objective];
        bool isWanted = isAlwaysArchived || design.Candidate.Worst[objective] > known;
        if (isWanted && archives[objective].Add(GroupOf(objective), scenario))
        {
            Candidate[] others = [.. designs.Where(other => other != design).Select(other => other.Candidate)];
            search.CrossChecker.InScenario(others, GroupOf(objective), scenario);
        }
    }

    // Lines 27 to 36. Returns whether any design was left to refine.
    private bool Refine()
    {
        var pending = Pareto.NonDominated(designs, context.Objectives).FindAll(design => !refined.Contains(design));
        foreach (var design in pending)
        {
            for (int l = 0; l < archives.Length; l++)
            {
                foreach (double[] start in WorstDistinctScenarios(design, l))
                {
                    context.WorstObjective(l, design).Minimize(new Sqp(), RefinementPoints * Math.Max(start.Length, 1), start);
                }
            }

            refined.Add(design);
        }

        return pending.Count > 0;
    }

    // The points are in the objective's own space.
    private List<double[]> WorstDistinctScenarios(Contender design, int objective)
    {
        var problem = search.Oracle.Local.ProblemOf(search.Model.Criteria[objective]);
        var scenarios = archives[objective].UnitScenarios;
        var all = search.CrossChecker.InUnitScenarios(design.Candidate, problem.Group, scenarios);
        double[] values = all.Slice((objective - problem.Group.First) * scenarios.Count, scenarios.Count).ToArray();

        List<double[]> starts = [];
        foreach (int k in Enumerable.Range(0, values.Length).OrderByDescending(k => values[k]))
        {
            double[] start = problem.Space.ToUnit(search.Model.Scenarios.ToFlat(scenarios[k]));
            if (starts.Count < RefinementStarts && !starts.Exists(other => Vectors.MaxNormDistance(other, start) < DistinctStarts))
            {
                starts.Add(start);
            }
        }

        return starts;
    }
}
