using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>A proximal bundle method (Kiwiel 1990) for worst cases that jump between the vertices of a box or a budget.</summary>
/// <remarks>
/// Each trial step costs one local maximisation for each criterion, and what that finds joins the bundle. Unlike subgradients, scenarios
/// can be linearised again at every centre, so the problem need not be convex. It serves one descent. All constants are empirical.
/// </remarks>
internal sealed class ProximalBundle
{
    private const int BaseTrials = 200;
    private const int TrialsPerVariable = 40;

    // The proximal parameter is about the length of a step in the unit box.
    private const double InitialProximalParameter = 0.1;
    private const double MinProximalParameter = 1e-9;
    private const double MaxProximalParameter = 100;
    private const double MaxParameterInSteps = 100;
    private const double ShrinkDivisor = 4;
    private const double FirstTrialGrowth = 4;
    private const double RestartGrowth = 10;

    // A step is serious if it gains this share of the predicted reduction, and good if it gains that share.
    private const double SeriousStepRatio = 0.1;
    private const double GoodStepRatio = 0.5;

    // The descent ends when the predicted reduction falls below this share of the tolerance.
    private const double ToleranceShare = 1e-2;
    private const double Rounding = 1e-15;
    private const double MinNewCutHeight = 1e-14;
    private const double MinCurvature = 1e-5;

    // A large problem starts with so many known cuts of each criterion, and keeps at least so many idle linearisations.
    private const int KnownCutsPerCriterion = 3;
    private const int MinIdleLinearizations = 60;

    // A step this long can cross the box, discrete axes included.
    private static readonly LocalMaximizationOptions AcrossTheBox = new(Radius: 1) { MovesDiscrete = true };

    private readonly Evaluator evaluator;
    private readonly Workspace workspace;
    private readonly LocalMaximizer maximizer;
    private readonly Candidate start;
    private readonly Space space;
    private readonly MasterFormulation formulation;
    private readonly double tolerance;
    private readonly Criterion[] criteria;
    private readonly BundleSubproblem model;
    private readonly CutTangents? tangents;
    private double proximalParameter = InitialProximalParameter;
    private int trialsLeft;

    public ProximalBundle(Evaluator evaluator, Workspace workspace, LocalMaximizer maximizer, DesignRanking ranking, Candidate start)
    {
        this.evaluator = evaluator;
        this.workspace = workspace;
        this.maximizer = maximizer;
        this.start = start;
        space = evaluator.Model.Designs;
        formulation = ranking.Formulate(start);
        tolerance = ranking.Tolerance(start);
        criteria = Array.FindAll(evaluator.Model.Criteria, criterion => !(ranking.SeeksFeasibility && criterion.IsObjective));
        model = new(space, Array.ConvertAll(formulation.Rows, row => row.Role), workspace.Meter);
        tangents = IsFrugal ? new(evaluator, workspace) : null;
        trialsLeft = BaseTrials + (TrialsPerVariable * space.Dimension);
        Centre = start.Point;
    }

    private enum Next
    {
        /// <summary>A null step: the bundle has grown, and the subproblem is solved again.</summary>
        Resolve,

        /// <summary>The centre or the proximal parameter has changed.</summary>
        Rebuild,
        Stop,
    }

    /// <summary>The best design so far, in the unit box.</summary>
    public double[] Centre { get; private set; }

    public bool HasMoved => Centre != start.Point;

    /// <summary>Is told each trial design, and the largest value of each criterion that was found there.</summary>
    public Action<double[], double[]>? OnTrial { get; init; }

    // A large problem pays for each linearisation, so it makes none that it can do without.
    private bool IsFrugal => evaluator.Model.IsLarge;

    /// <summary>Descends, starting with some known cuts, and returns those that hold the last centre in place.</summary>
    public List<Cut> Run(IReadOnlyList<Cut> known)
    {
        model.Bundle.AddRange(IsFrugal ? HighestAtCentre(known) : AllOf(known));
        var next = Linearize(model.Bundle) ? Next.Rebuild : Next.Stop;
        for (int nullSteps = 0; next != Next.Stop && trialsLeft > 0; nullSteps++)
        {
            if (next == Next.Rebuild)
            {
                Prune();
                tangents?.Keep(model.Bundle.Select(linearization => linearization.Cut));
                model.Build(Centre, proximalParameter);
                nullSteps = 0;
            }

            trialsLeft--;
            next = TryStep(nullSteps);
        }

        return [.. model.Bundle.Where(active => active.Multiplier > 0 || !space.HasContinuous).Select(active => active.Cut)];
    }

    // Rounding must not leave a step that ends on a bound just short of it.
    private static double Move(Axis axis, double x, double step)
    {
        if (step == 0)
        {
            return x;
        }

        var (from, to) = axis.LocalBounds(x);
        if (x + step < from + Rounding)
        {
            return axis.Snap(from);
        }

        return axis.Snap(x + step > to - Rounding ? to : x + step);
    }

    private Next TryStep(int nullSteps)
    {
        if (!model.Solve())
        {
            return Shrink(proximalParameter / ShrinkDivisor);
        }

        double[] step = model.Step;
        double[] predicted = ModelValues(step, out var highest);
        double[] atCentre = ModelValues(new double[step.Length], out _);
        double merit = model.Merit(atCentre);
        double predictedReduction = merit - model.Merit(predicted) - (0.5 * model.Hessian.QuadraticForm(step) / model.Scale);
        bool isNegligible = predictedReduction * model.Scale <= ToleranceShare * tolerance;
        if (isNegligible && (IsFeasible(atCentre) || predictedReduction <= Rounding))
        {
            return LengthenOrStop();
        }

        double[] trial = [.. Centre.Select((x, j) => Move(space.Axes[j], x, step[j]))];
        double[] maximized = [.. predicted];
        var found = MaximizeAt(trial, highest, maximized);
        OnTrial?.Invoke(trial, maximized);
        if (!Linearize(found))
        {
            return Next.Stop;
        }

        found.RemoveAll(cut => cut.ValueAfter(step) <= predicted[cut.Criterion.Index] + (MinNewCutHeight * model.Scale));
        found.ForEach(model.Add);

        // A maximisation is local, so a step that looks serious must face the other scenarios too.
        if (merit - model.Merit(maximized) > SeriousStepRatio * predictedReduction)
        {
            double reduction = merit - model.Merit(ValuesInBundle(trial));
            if (reduction > SeriousStepRatio * predictedReduction)
            {
                return TakeSeriousStep(trial, nullSteps, isGood: reduction > GoodStepRatio * predictedReduction);
            }
        }

        // If no new cut explains the failure, the cuts are curved.
        if (model.Merit(ModelValues(step, out _)) < merit - (GoodStepRatio * predictedReduction))
        {
            return AllowForCurvature(trial);
        }

        return model.Bundle.Count >= model.Capacity ? Shrink(proximalParameter / 2) : Next.Resolve;
    }

    private Next Shrink(double newParameter)
    {
        proximalParameter = newParameter;
        return proximalParameter > MinProximalParameter ? Next.Rebuild : Next.Stop;
    }

    // A small proximal parameter can hide a reduction, unless it is curvature that keeps the steps short.
    private Next LengthenOrStop()
    {
        if (!space.HasContinuous || model.Hessian.IsInitialized)
        {
            return Next.Stop;
        }

        proximalParameter *= RestartGrowth;
        return proximalParameter < RestartGrowth * MaxProximalParameter ? Next.Rebuild : Next.Stop;
    }

    private Next AllowForCurvature(double[] trial)
    {
        if (!space.HasContinuous)
        {
            return Next.Stop;
        }

        if (!model.Hessian.IsInitialized)
        {
            model.Hessian.Initialize(model.Scale / proximalParameter);
        }

        return Shrink(Math.Min(proximalParameter, MaxParameterInSteps * Vectors.MaxNormDistance(trial, Centre)) / ShrinkDivisor);
    }

    private Next TakeSeriousStep(double[] trial, int nullSteps, bool isGood)
    {
        double growth = (nullSteps, isGood) switch
        {
            (0, _) => FirstTrialGrowth,
            (_, true) => 2,
            _ => 1,
        };
        proximalParameter = Math.Min(proximalParameter * growth, MaxProximalParameter);

        // BFGS learns from the change in the gradient of the Lagrangian.
        double[] change = new double[trial.Length];
        AddLagrangianGradient(change, sign: -1);
        if (IsFrugal)
        {
            DropIdle();
        }

        Centre = trial;
        bool isUsable = Linearize(model.Bundle);
        AddLagrangianGradient(change, sign: 1);

        double stepLength = Vectors.MaxNormDistance(model.Step, new double[trial.Length]);
        if (model.Hessian.IsInitialized || Vectors.Dot(change, model.Step) > MinCurvature * model.Scale * stepLength)
        {
            model.Hessian.Update(model.Step, change);
        }

        return isUsable ? Next.Rebuild : Next.Stop;
    }

    private void AddLagrangianGradient(double[] sum, int sign)
    {
        foreach (var linearization in model.Bundle)
        {
            Vectors.AddScaled(sum, 0, sign * linearization.Multiplier, linearization.Gradient, 0, sum.Length);
        }
    }

    private bool IsFeasible(double[] values) => Array.TrueForAll(criteria, criterion =>
    {
        var role = formulation.Rows[criterion.Index].Role;
        return role.IsObjective || values[criterion.Index] <= role.Threshold;
    });

    // The cutting-plane model of each criterion at the end of a step, and the linearisation that gives it.
    private double[] ModelValues(double[] step, out CutLinearization[] highest)
    {
        double[] values = Array.ConvertAll(formulation.Rows, _ => double.NegativeInfinity);
        highest = new CutLinearization[values.Length];
        foreach (var linearization in model.Bundle)
        {
            int index = linearization.Criterion.Index;
            double value = linearization.ValueAfter(step);
            if (value > values[index])
            {
                values[index] = value;
                highest[index] = linearization;
            }
        }

        return values;
    }

    // Maximises each uncertain criterion from the scenario of its highest cut, and writes its value.
    private List<CutLinearization> MaximizeAt(double[] trial, CutLinearization[] highest, double[] values)
    {
        double[] design = space.ToFlat(trial);
        var planes = maximizer.Problems.ToDictionary(problem => problem, problem => problem.CreateTangents(design));
        List<CutLinearization> found = [];
        foreach (var criterion in criteria.Where(criterion => maximizer.SpaceOf(criterion).Dimension > 0))
        {
            double[] from = highest[criterion.Index].Cut.Scenario;
            var options = AcrossTheBox with { Tangents = planes[maximizer.ProblemOf(criterion)] };
            var maximum = maximizer.Maximize(criterion, design, [from], options)[0];
            var row = formulation.Rows[criterion.Index];
            values[criterion.Index] = maximum.Value * row.Weight;
            bool cutsOffTrial = maximum.Scenario != from && (row.Role.IsObjective || values[criterion.Index] > row.Role.Target);
            if (cutsOffTrial || !IsFrugal)
            {
                found.Add(new(criterion, new(maximizer.GroupOf(criterion), maximum.Scenario)));
            }
        }

        double Excess(CutLinearization cut) => values[cut.Criterion.Index] / formulation.Rows[cut.Criterion.Index].Role.Scale;
        return [.. LeadingCriteria.Select(evaluator.Model, found, cut => cut.Criterion, Excess)];
    }

    // For each criterion, the start's worst case and every cut.
    private IEnumerable<CutLinearization> AllOf(IReadOnlyList<Cut> known) => criteria.SelectMany(criterion =>
    {
        var group = maximizer.GroupOf(criterion);
        var cuts = known.Where(cut => cut.IsOf(group)).Prepend(new(group, start.Scenarios[criterion.Index]));
        return cuts.Select(cut => new CutLinearization(criterion, cut));
    });

    // For each criterion, the few cuts in which it is highest.
    private IEnumerable<CutLinearization> HighestAtCentre(IReadOnlyList<Cut> cuts)
    {
        var master = new MasterProblem(evaluator, workspace, [.. cuts], formulation);
        var iterate = new Iterate(Centre);
        master.Evaluate([iterate]);
        var blocks = Enumerable.Range(0, cuts.Count).ToLookup(block => cuts[block].Group.First);
        return criteria.SelectMany(criterion => blocks[maximizer.GroupOf(criterion).First]
            .OrderByDescending(block => iterate.Values[master.RowOf(block, criterion)])
            .Take(KnownCutsPerCriterion)
            .Select(block => new CutLinearization(criterion, cuts[block])));
    }

    // Each criterion's largest true value at a point, over the scenarios of the bundle.
    private double[] ValuesInBundle(double[] point)
    {
        var (iterate, rows) = Evaluate(model.Bundle, point, withGradients: false);
        double[] values = Array.ConvertAll(formulation.Rows, _ => double.NegativeInfinity);
        for (int i = 0; i < rows.Length; i++)
        {
            int index = model.Bundle[i].Criterion.Index;
            values[index] = Math.Max(values[index], iterate.Values[rows[i]]);
        }

        return values;
    }

    // Keeps half the capacity free by dropping the oldest inactive linearisations. Each criterion keeps its highest.
    private void Prune()
    {
        ModelValues(new double[space.Dimension], out var highest);
        int surplus = model.Bundle.Count - (model.Capacity / 2);
        var dropped = model.Bundle.Where(cut => cut.Multiplier == 0 && highest[cut.Criterion.Index] != cut).Take(surplus).ToHashSet();
        model.Bundle.RemoveAll(dropped.Contains);
    }

    // Before all are linearised again. As many idle ones stay as there are active ones: those nearest to binding after the step.
    private void DropIdle()
    {
        double[] values = ModelValues(model.Step, out var highest);
        var idle = model.Bundle.FindAll(cut => cut.Multiplier == 0 && highest[cut.Criterion.Index] != cut);
        int kept = Math.Max(model.Bundle.Count(cut => cut.Multiplier > 0), MinIdleLinearizations);
        var dropped = idle.OrderBy(cut => model.Slack(cut, values[cut.Criterion.Index])).Skip(kept).ToHashSet();
        model.Bundle.RemoveAll(dropped.Contains);
    }

    // Returns whether every value at the centre is finite.
    private bool Linearize(List<CutLinearization> linearizations)
    {
        if (linearizations.Count == 0)
        {
            return true;
        }

        var (iterate, rows) = Evaluate(linearizations, Centre, withGradients: true);
        for (int i = 0; i < linearizations.Count; i++)
        {
            linearizations[i].Value = iterate.Values[rows[i]];
            linearizations[i].Gradient = iterate.Gradients[rows[i]]!;
        }

        return linearizations.TrueForAll(linearization => double.IsFinite(linearization.Value));
    }

    // Returns the evaluated iterate, and the row of each linearisation in it. Those of one cut share its evaluations.
    private (Iterate Iterate, int[] Rows) Evaluate(List<CutLinearization> linearizations, double[] point, bool withGradients)
    {
        Dictionary<Cut, int> blocks = [];
        linearizations.ForEach(linearization => blocks.TryAdd(linearization.Cut, blocks.Count));
        var master = new MasterProblem(evaluator, workspace, [.. blocks.Keys], formulation) { Tangents = tangents };
        var iterate = new Iterate(point);
        master.Evaluate([iterate]);
        int[] rows = [.. linearizations.Select(linearization => master.RowOf(blocks[linearization.Cut], linearization.Criterion))];
        if (withGradients)
        {
            Array.ForEach(rows, row => iterate.RequestedGradients[row] = true);
            master.Differentiate([iterate]);
        }

        return (iterate, rows);
    }
}
