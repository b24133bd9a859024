using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>The uncertainty set: the scenarios that meet every assumption.</summary>
internal sealed class ScenarioSet
{
    /// <summary>How far outside a set without an interior a scenario may lie, as a fraction of the assumption's scale.</summary>
    public const double Thickness = 1e-10;

    // Local searches aim this far inside a set that has an interior, so that rounding does not take them out (empirical).
    private const double BoundaryMargin = 1e-12;

    // A scenario this deep inside needs no search for a deeper one (empirical).
    private const double SufficientDepth = 1e-3;

    // What the set may take of the budget: a twentieth for its scales, an eighth of the rest for each search (empirical).
    private const int MaxScaleSamples = 32;
    private const int ScaleBudgetDivisor = 20;
    private const double SearchBudgetDivisor = 8;
    private const long BudgetPerKinkTest = 100;

    // A smooth function's second difference is of order step², and that of a kink is of order step.
    private const double KinkStep = 1e-7;
    private const double MinKinkSlope = 1e-3;

    private readonly Model model;
    private readonly double[] scales = [];
    private readonly bool isThin;

    // For each value of a flat scenario, where in the unit box an assumption has a kink along it, or NaN.
    private readonly double[] kinks;

    /// <exception cref="InvalidOperationException">No scenario was found that meets the assumptions.</exception>
    public ScenarioSet(Evaluator evaluator, Workspace workspace, Rng rng)
    {
        model = evaluator.Model;
        InteriorPoint = model.Scenarios.FixedValues;
        kinks = new double[model.Info.ScenarioCount];
        Array.Fill(kinks, double.NaN);
        if (model.Assumptions.Length == 0)
        {
            return;
        }

        bool[] isRead = new bool[kinks.Length];
        Array.ForEach(model.Assumptions, assumption => Include(isRead, assumption));
        var problem = new AssumptionProblem(evaluator, workspace, model.Scenarios.Subspace(isRead, InteriorPoint));
        MeasureScales(problem, evaluator.Budget, rng);
        scales = problem.Scales;

        var deepest = FindDeepest(problem, evaluator.Budget, rng);
        double excess = deepest.Score.Objective;
        isThin = excess > 0 || (excess > -Thickness && !problem.Space.HasDiscrete && problem.Roles.Length > 1);
        InteriorPoint = problem.Space.ToFlat(deepest.Point);
        FindKinks(problem, evaluator.Budget, rng);
    }

    /// <summary>An allowed flat scenario, well inside the set if it has an inside.</summary>
    public double[] InteriorPoint { get; }

    /// <summary>The space in which to seek a method's worst case: the variables it reads, and those that assumptions tie to them.</summary>
    public Space SpaceOf(OutputGroup group, out List<OutputGroup> assumptions)
    {
        bool[] isIncluded = [.. group.ReadsScenario];
        bool IsTied(OutputGroup assumption)
            => model.Scenarios.Axes.Any(axis => isIncluded[axis.Index] && assumption.ReadsScenario[axis.Index]);

        List<OutputGroup> unused = [.. model.Assumptions];
        assumptions = [];
        while (unused.Find(IsTied) is { } tied)
        {
            unused.Remove(tied);
            assumptions.Add(tied);
            Include(isIncluded, tied);
        }

        return model.Scenarios.Subspace(isIncluded, InteriorPoint);
    }

    public FunctionRole RoleOf(Criterion assumption)
    {
        double scale = scales[assumption.Index - model.Criteria.Length];
        if (isThin || assumption.IsEquality)
        {
            return FunctionRole.Constraint(target: 0, threshold: Thickness * scale, scale);
        }

        return FunctionRole.Constraint(target: -BoundaryMargin * (scale + Math.Abs(assumption.Limit)), threshold: 0, scale);
    }

    /// <inheritdoc cref="MinimaxProgram.Kinks"/>
    public double[]? KinksOf(Space space)
    {
        double[] positions = Array.ConvertAll(space.Axes, axis => kinks[axis.Index]);
        return Array.TrueForAll(positions, double.IsNaN) ? null : positions;
    }

    private static void Include(bool[] isIncluded, OutputGroup group)
    {
        for (int index = 0; index < isIncluded.Length; index++)
        {
            isIncluded[index] |= group.ReadsScenario[index];
        }
    }

    private static void MeasureScales(AssumptionProblem problem, Budget budget, Rng rng)
    {
        var batch = problem.Workspace.Batch;
        int samples = (int)Math.Clamp(budget.Total / (ScaleBudgetDivisor * problem.Blocks), 1, MaxScaleSamples);
        new Sampler(problem.Space, samples, rng).NextBatch(batch);
        problem.Evaluate(batch);
        for (int row = 0; row < problem.Scales.Length; row++)
        {
            problem.Scales[row] = OutputScales.Of(batch.Values.AsSpan(row * batch.Count, batch.Count));
        }
    }

    private static double ZeroOrLowerEnd(Axis axis)
    {
        bool spansZero = axis.ToValue(0) < 0 && axis.ToValue(1) > 0 && axis.Pieces == 1;
        return spansZero ? axis.ToUnit(0) : axis.Snap(0);
    }

    // Budgets of uncertainty add up absolute deviations, which have a kink at zero or in the middle of each range.
    private static double[] LikelyKinks(Axis axis)
    {
        if (axis.IsDiscrete || axis.Pieces > 1)
        {
            return [];
        }

        bool spansZero = axis.ToValue(KinkStep) < 0 && axis.ToValue(1 - KinkStep) > 0;
        return spansZero && axis.ToUnit(0) != 0.5 ? [0.5, axis.ToUnit(0)] : [0.5];
    }

    private static bool HasKink(AssumptionProblem problem, double[] origin, int j, double position)
    {
        var batch = problem.Workspace.Batch.Repeat(origin, 3);
        batch.At(0, j) = position - KinkStep;
        batch.At(1, j) = position;
        batch.At(2, j) = position + KinkStep;
        problem.Evaluate(batch);
        return Enumerable.Range(0, problem.Roles.Length).Any(row => SecondDifference.At(batch.Values, 3 * row) > MinKinkSlope * KinkStep);
    }

    private Iterate FindDeepest(AssumptionProblem problem, Budget budget, Rng rng)
    {
        // Most sets surround the middle of the box, or zero, or the lower corner.
        var space = problem.Space;
        var middle = new Iterate(space.ToUnit(space.FixedValues));
        var zero = new Iterate(Array.ConvertAll(space.Axes, ZeroOrLowerEnd));
        problem.Evaluate([middle]);
        problem.Evaluate([zero]);
        var best = zero.Score.Beats(middle.Score) ? zero : middle;

        Iterate Improve(Iterate start, bool isThorough)
        {
            double points = budget.Remaining / (SearchBudgetDivisor * problem.Blocks);
            var effort = OracleEffort.ForInteriorPoint(isThorough).Within(points, space.Dimension);
            var found = new Multistart(problem, effort, rng).Run([new(start.Point)])[0];
            return found.Score.Beats(start.Score) ? found : start;
        }

        if (!(best.Score.Objective < -SufficientDepth))
        {
            best = Improve(best, isThorough: false);
        }

        if (!(best.Score.Objective < Thickness))
        {
            best = Improve(best, isThorough: true);
        }

        return best.Score.Objective <= Thickness ? best : throw EmptySet();
    }

    private InvalidOperationException EmptySet()
    {
        string names = string.Join(", ", model.Assumptions.Select(assumption => model.Info.Outputs[assumption.First].Name));
        return new($"No scenario of {model.Info.Name} was found that meets its assumptions ({names}); "
            + "check their limits against the bounds of the uncertain variables.");
    }

    private void FindKinks(AssumptionProblem problem, Budget budget, Rng rng)
    {
        var axes = problem.Space.Axes;
        double[] origin = Array.ConvertAll(axes, axis => axis.Snap(rng.Next()));
        if (budget.Total <= BudgetPerKinkTest * axes.Length * problem.Blocks)
        {
            return;
        }

        for (int j = 0; j < axes.Length; j++)
        {
            foreach (double position in LikelyKinks(axes[j]))
            {
                if (HasKink(problem, origin, j, position))
                {
                    kinks[axes[j].Index] = position;
                }
            }
        }
    }
}
