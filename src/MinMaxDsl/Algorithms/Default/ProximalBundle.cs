using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>A proximal bundle method (Kiwiel 1990) for worst cases that jump between the vertices of a box or a budget.</summary>
/// <remarks>
/// Each trial costs one climb per criterion, and what the climb finds joins the model. Unlike a bundle's planes, scenarios can be
/// linearised again at every centre, so the problem need not be convex. It serves one descent.
/// </remarks>
internal sealed class ProximalBundle
{
    private const double LongestReach = 100;

    private readonly Evaluator evaluator;
    private readonly Workspace workspace;
    private readonly WorstCaseOracle adversary;
    private readonly DesignRanking goal;
    private readonly Candidate start;
    private readonly Space space;
    private readonly FunctionRole[] rows;
    private readonly Criterion[] criteria;
    private readonly BundleSubproblem model;
    private double reach = 0.1;

    public ProximalBundle(Evaluator evaluator, Workspace workspace, WorstCaseOracle adversary, DesignRanking goal, Candidate start)
    {
        (this.evaluator, this.workspace, this.adversary, this.goal, this.start) = (evaluator, workspace, adversary, goal, start);
        (space, Centre) = (evaluator.Model.Designs, start.Point);
        rows = Array.ConvertAll(evaluator.Model.Criteria, criterion => goal.RowOf(criterion, start));
        criteria = Array.FindAll(evaluator.Model.Criteria, criterion => !(goal.SeeksFeasibility && criterion.IsObjective));
        model = new(space, rows);
    }

    /// <summary>The best design so far, in the unit box.</summary>
    public double[] Centre { get; private set; }

    public bool HasMoved => Centre != start.Point;

    /// <summary>Descends, starting with some known cuts, and returns those that hold the last centre in place.</summary>
    public List<Cut> Run(List<Cut> known)
    {
        foreach (var criterion in criteria)
        {
            var group = adversary.GroupOf(criterion);
            model.Facets.Add(new(criterion, new(group, start.Scenarios[criterion.Index], 0)));
            model.Facets.AddRange(known.FindAll(cut => ReferenceEquals(cut.Group, group)).ConvertAll(cut => new CutLinearization(criterion, cut)));
        }

        bool isGoing = Linearise(model.Facets);
        for (int trials = 200 + (40 * space.Dimension); isGoing && trials > 0;)
        {
            isGoing = Advance(ref trials);
        }

        return model.Facets.FindAll(facet => facet.Multiplier > 0 || !space.HasContinuous).ConvertAll(facet => facet.Cut);
    }

    // Builds the model and tries its steps, until the centre or the reach changes. Returns false when the descent is over.
    private bool Advance(ref int trials)
    {
        Prune();
        model.Build(Centre, reach);
        for (int misses = 0; trials-- > 0; misses++)
        {
            if (!model.Solve())
            {
                return (reach /= 4) > 1e-9;
            }

            double[] step = model.Step, expected = Worst(step, out var leaders), here = Worst(new double[step.Length], out _);
            double merit = model.Merit(here), gain = merit - model.Merit(expected) - (0.5 * model.Curvature.QuadraticForm(step) / model.Scale);
            if (gain * model.Scale <= 1e-2 * goal.Tolerance(start) && (IsFeasible(here) || gain <= 1e-15))
            {
                // A short reach can hide a gain, unless it is curvature that keeps the steps short.
                return space.HasContinuous && !model.Curvature.IsInitialized && (reach *= 10) < 10 * LongestReach;
            }

            double[] trial = [.. Centre.Select((x, j) => step[j] == 0 ? x : Land(space.Axes[j], x, step[j]))], actual = [.. expected];
            var found = Climb(trial, leaders, actual);
            if (!Linearise(found))
            {
                return false;
            }

            found.RemoveAll(facet => facet.ValueAfter(step) <= expected[facet.Criterion.Index] + (1e-14 * model.Scale));
            found.ForEach(model.Add);
            if (merit - model.Merit(actual) > 0.1 * gain && merit - model.Merit(Confirm(trial, actual)) is var real && real > 0.1 * gain)
            {
                reach = Math.Min(reach * (misses == 0 ? 4 : real > 0.5 * gain ? 2 : 1), LongestReach);
                return MoveTo(trial);
            }

            if (model.Merit(Worst(step, out _)) < merit - (0.5 * gain))
            {
                // No new facet explains the failure, so the facets are curved.
                if (!model.Curvature.IsInitialized)
                {
                    model.Curvature.Initialize(model.Scale / reach);
                }

                return space.HasContinuous && (reach = Math.Min(reach, 100 * Vectors.MaxNormDistance(trial, Centre)) / 4) > 1e-9;
            }

            if (model.Facets.Count >= model.Capacity)
            {
                return (reach /= 2) > 1e-9;
            }
        }

        return false;
    }

    private static double Land(Axis axis, double x, double step)
    {
        var (from, to) = axis.LocalBounds(x);
        return axis.Snap(x + step < from + 1e-15 ? from : x + step > to - 1e-15 ? to : x + step);
    }

    private bool IsFeasible(double[] worst) => Array.TrueForAll(criteria, criterion => rows[criterion.Index].IsObjective || worst[criterion.Index] <= rows[criterion.Index].Threshold);

    // Each criterion's largest facet at the end of a step.
    private double[] Worst(double[] step, out CutLinearization[] leaders)
    {
        double[] worst = new double[rows.Length];
        Array.Fill(worst, double.NegativeInfinity);
        leaders = new CutLinearization[rows.Length];
        foreach (var facet in model.Facets)
        {
            if (facet.ValueAfter(step) is var value && value > worst[facet.Criterion.Index])
            {
                (worst[facet.Criterion.Index], leaders[facet.Criterion.Index]) = (value, facet);
            }
        }

        return worst;
    }

    private List<CutLinearization> Climb(double[] trial, CutLinearization[] leaders, double[] worst)
    {
        double[] design = space.ToFlat(trial);
        List<CutLinearization> found = [];
        foreach (var criterion in criteria)
        {
            if (adversary.SpaceOf(criterion).Dimension > 0)
            {
                var peak = adversary.Leap(criterion, design, leaders[criterion.Index].Cut.Scenario);
                worst[criterion.Index] = peak.Value * goal.Weight(criterion);
                found.Add(new(criterion, new(adversary.GroupOf(criterion), peak.Scenario, 0)));
            }
        }

        return found;
    }

    // A climb is local, so a trial that is about to be taken must face the other scenarios too.
    private double[] Confirm(double[] trial, double[] climbed)
    {
        var (site, starts) = Visit(model.Facets, trial, withSlopes: false);
        double[] worst = Array.ConvertAll(climbed, _ => double.NegativeInfinity);
        for (int i = 0; i < starts.Length; i++)
        {
            int index = model.Facets[i].Criterion.Index;
            worst[index] = Math.Max(worst[index], site.Values[starts[i]]);
        }

        return worst;
    }

    private bool MoveTo(double[] trial)
    {
        double[] change = new double[trial.Length];
        model.Facets.ForEach(facet => Vectors.AddScaled(change, 0, -facet.Multiplier, facet.Slope, 0, change.Length));
        Centre = trial;
        bool isUsable = Linearise(model.Facets);
        model.Facets.ForEach(facet => Vectors.AddScaled(change, 0, facet.Multiplier, facet.Slope, 0, change.Length));
        if (model.Curvature.IsInitialized || Vectors.Dot(change, model.Step) > 1e-5 * model.Scale * Vectors.MaxNormDistance(model.Step, new double[trial.Length]))
        {
            model.Curvature.Update(model.Step, change);
        }

        return isUsable;
    }

    // Keeps room for new facets by dropping the oldest that are idle. Each criterion keeps its highest.
    private void Prune()
    {
        Worst(new double[space.Dimension], out var leaders);
        int surplus = model.Facets.Count - (model.Capacity / 2);
        model.Facets.RemoveAll(facet => facet.Multiplier == 0 && leaders[facet.Criterion.Index] != facet && surplus-- > 0);
    }

    private bool Linearise(List<CutLinearization> facets)
    {
        if (facets.Count == 0)
        {
            return true;
        }

        var (site, starts) = Visit(facets, Centre, withSlopes: true);
        for (int i = 0; i < facets.Count; i++)
        {
            (facets[i].Value, facets[i].Slope) = (site.Values[starts[i]], site.Gradients[starts[i]]!);
        }

        return facets.TrueForAll(facet => double.IsFinite(facet.Value));
    }

    // Returns the visited site, and the row of each facet in it. Facets of one cut share its evaluations.
    private (Iterate Site, int[] Rows) Visit(List<CutLinearization> facets, double[] point, bool withSlopes)
    {
        Dictionary<Cut, int> blocks = [];
        facets.ForEach(facet => blocks.TryAdd(facet.Cut, blocks.Count));
        var (landscape, site) = (new MasterProblem(evaluator, workspace, [.. blocks.Keys], goal, start), new Iterate(point));
        landscape.Evaluate([site]);
        if (withSlopes)
        {
            Array.Fill(site.RequestedGradients, true);
            landscape.Differentiate([site]);
        }

        return (site, [.. facets.Select(facet => landscape.BlockStarts[blocks[facet.Cut]] + facet.Criterion.Index - facet.Cut.Group.Criteria[0].Index)]);
    }
}
