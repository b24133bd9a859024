using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Macs;

/// <summary>Algorithm 2 of Ortega and Vasile (2017). A step is one iteration, or one round of the refinement.</summary>
internal sealed class MacsMinMaxRun(MacsMinMax settings, FrontContext context) : ISolverRun, ISolverState
{
    private const int MostTrainingDesigns = 200, RetuneEvery = 5, RefinementStarts = 5, RefinementPoints = 50;
    private const double SameDesign = 1e-8, RefinementShare = 0.07;

    private readonly FrontSearchContext host = context.Host;
    private readonly UnitScenarioArchive[] archives = [.. Enumerable.Range(0, context.Info.ObjectiveCount).Select(_ => new UnitScenarioArchive())];
    private readonly double[]?[] thetas = new double[context.Info.ObjectiveCount][];
    private readonly List<Contender> designs = [];
    private readonly HashSet<Contender> refined = [];
    private int iterations;

    private int Dimension => context.DesignDimension;

    private bool HasRoom => host.Budget.Allows(1, settings.Refines ? RefinementShare : 0);

    public StepOutcome Advance()
    {
        if (designs.Count == 0)
        {
            Array.ForEach(Sampling.LatinHypercube(settings.InitialDesigns, Dimension, host.Rng), point => Examine(point, isAlwaysArchived: true));
            return StepOutcome.Unfinished;
        }

        if (iterations >= context.Rounds(settings.Iterations, 20) || !HasRoom || Dimension == 0)
        {
            return settings.Refines && Refine() ? StepOutcome.Unfinished : StepOutcome.GaveUp;
        }

        var surrogate = settings.UsesSurrogate ? Fit() : null;
        var fromArchive = Minimise(OverArchives, settings.ArchivePoints, settings.ArchiveDesigns + (surrogate is null ? settings.SurrogateDesigns : 0));
        var fromSurrogate = surrogate is null ? [] : Minimise(point => Array.ConvertAll(surrogate, model => model.Predict(point)), settings.SurrogatePoints, settings.SurrogateDesigns);
        iterations++;
        foreach (var (point, isFromSurrogate) in fromArchive.Select(point => (point, false)).Concat(fromSurrogate.Select(point => (point, true))).TakeWhile(_ => HasRoom))
        {
            Examine(point, isFromSurrogate);
        }

        return StepOutcome.Unfinished;
    }

    public void Transfer(StateCodec state)
    {
        iterations = state.Transfer(iterations);
        state.TransferInPlace(designs, state.Transfer);
        state.TransferInPlace(refined, state.Transfer);
        for (int l = 0; l < archives.Length; l++)
        {
            archives[l].Transfer(state);
            thetas[l] = state.Transfer(thetas[l]);
        }
    }

    private List<double[]> Minimise(Func<double[], double[]> objectives, int points, int count)
    {
        var front = new MacsSearch(host.Model.Designs, archives.Length, objectives, (long)points * Dimension, host.Rng).Run();
        return EnergyArchive.Choose([], front, count).ConvertAll(entry => entry.Point);
    }

    private double[] OverArchives(double[] point)
    {
        var candidate = host.Create(point);
        CrossCheck(candidate);
        return host.Values(candidate);
    }

    private void CrossCheck(Candidate candidate)
    {
        for (int l = 0; l < archives.Length; l++)
        {
            host.Opponent.Try(candidate, host.Opponent.LandscapeOf(host.Model.Criteria[l]).Group, archives[l].Scenarios);
        }
    }

    // Lines 15 to 23. Only new pairs of a design and a scenario are evaluated.
    private void Examine(double[] point, bool isAlwaysArchived)
    {
        var design = context.CreateDesign(point);
        if (designs.Find(known => Points.EuclideanDistance(known.Candidate.Point, design.Candidate.Point) <= SameDesign) is { } same)
        {
            design = same;
        }
        else
        {
            CrossCheck(design.Candidate);
        }

        for (int l = 0; l < archives.Length; l++)
        {
            double known = design.Candidate.Worst[l];
            var problem = context.WorstObjective(l, design);
            problem.Minimize(settings.Maximizer, (long)settings.ScenarioPoints[l % settings.ScenarioPoints.Count] * Math.Max(problem.Dimension, 1));
            var group = host.Opponent.LandscapeOf(host.Model.Criteria[l]).Group;
            if ((isAlwaysArchived || design.Candidate.Worst[l] > known) && archives[l].Add(host.Model.Scenarios.ToUnit(design.Candidate.Scenarios[l])))
            {
                host.Opponent.Try([.. designs.Where(other => other != design).Select(other => other.Candidate)], group, design.Candidate.Scenarios[l]);
            }
        }

        designs.AddRange(designs.Contains(design) ? [] : [design]);
        context.Best = designs;
    }

    // A factorisation is cubic in the number of designs, so the front comes first, and then whatever lies furthest from those taken.
    private Kriging[]? Fit()
    {
        var usable = designs.FindAll(design => Array.TrueForAll(context.Objectives(design), double.IsFinite));
        var training = usable.Count <= MostTrainingDesigns ? usable : Pareto.SelectEvenly(Pareto.NonDominated(usable, context.Objectives), context.Objectives, MostTrainingDesigns);
        var room = usable.Except(training).Select(design => (Design: design, Distance: training.Min(other => Points.EuclideanDistance(other.Candidate.Point, design.Candidate.Point)))).ToList();
        while (training.Count < MostTrainingDesigns && room.Count > 0)
        {
            var next = room.MaxBy(entry => entry.Distance).Design;
            training.Add(next);
            room = [.. room.Where(entry => entry.Design != next).Select(entry => (entry.Design, Math.Min(entry.Distance, Points.EuclideanDistance(next.Candidate.Point, entry.Design.Candidate.Point))))];
        }

        List<Kriging> models = [];
        for (int l = 0; l < archives.Length && training.Count > 1; l++)
        {
            var model = new Kriging([.. training.Select(design => design.Candidate.Point)], [.. training.Select(design => design.Candidate.Worst[l])]);
            double[] theta = thetas[l] = iterations % RetuneEvery == 0 || thetas[l] is null ? model.Tune(() => host.Budget.Demand(0)) : thetas[l]!;
            models.AddRange(double.IsFinite(model.Fit(theta)) ? [model] : []);
        }

        return models.Count == archives.Length ? [.. models] : null;
    }

    // Lines 27 to 36. Returns whether any design was left to refine.
    private bool Refine()
    {
        var pending = Pareto.NonDominated(designs, context.Objectives).FindAll(design => !refined.Contains(design));
        foreach (var design in pending)
        {
            for (int l = 0; l < archives.Length; l++)
            {
                var (landscape, scenarios) = (host.Opponent.LandscapeOf(host.Model.Criteria[l]), archives[l].Scenarios);
                double[] values = host.Opponent.Try(design.Candidate, landscape.Group, scenarios).Slice((l - landscape.Group.First) * scenarios.Count, scenarios.Count).ToArray();
                List<double[]> starts = [];
                foreach (double[] start in Enumerable.Range(0, values.Length).OrderByDescending(k => values[k]).Select(k => landscape.Space.ToUnit(host.Model.Scenarios.ToFlat(scenarios[k]))))
                {
                    if (starts.Count < RefinementStarts && !starts.Exists(other => Vectors.MaxNormDistance(other, start) < 0.05))
                    {
                        starts.Add(start);
                        context.WorstObjective(l, design).Minimize(new Sqp(), RefinementPoints * Math.Max(start.Length, 1), start);
                    }
                }
            }

            refined.Add(design);
        }

        return pending.Count > 0;
    }
}
