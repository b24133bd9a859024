using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>The scenarios that count: those that meet every assumption.</summary>
internal sealed class ScenarioSet
{
    // How far outside a set without an interior a scenario may lie, as a fraction of the assumption's scale.
    private const double Thickness = 1e-10;

    private readonly Model model;
    private readonly double[] creases;
    private double[] scales = [];
    private bool isThin;

    /// <exception cref="InvalidOperationException">No scenario was found that meets the assumptions.</exception>
    public ScenarioSet(Evaluator evaluator, Workspace workspace, Rng rng)
    {
        (model, InteriorPoint, creases) = (evaluator.Model, evaluator.Model.Scenarios.FixedValues, new double[evaluator.Model.Info.ScenarioCount]);
        Array.Fill(creases, double.NaN);
        if (model.Assumptions.Length > 0)
        {
            bool[] read = new bool[creases.Length];
            Array.ForEach(model.Assumptions, assumption => Include(read, assumption));
            var landscape = new AssumptionProblem(evaluator, workspace, model.Scenarios.Subspace(read, InteriorPoint));
            MeasureScales(landscape, evaluator.Budget, rng);
            InteriorPoint = FindAnchor(landscape, evaluator.Budget, rng);
            FindCreases(landscape, evaluator.Budget, rng);
        }
    }

    /// <summary>An allowed flat scenario, well inside the set if it has an inside.</summary>
    public double[] InteriorPoint { get; }

    /// <summary>The space in which to seek a group's worst case: the variables it reads, and those that assumptions tie to them.</summary>
    public Space SpaceOf(OutputGroup group, out List<OutputGroup> assumptions)
    {
        bool[] places = [.. group.ReadsScenario];
        List<OutputGroup> unused = [.. model.Assumptions];
        assumptions = [];
        while (unused.Find(assumption => Array.Exists(model.Scenarios.Axes, axis => places[axis.Index] && assumption.ReadsScenario[axis.Index])) is { } tied)
        {
            unused.Remove(tied);
            assumptions.Add(tied);
            Include(places, tied);
        }

        return model.Scenarios.Subspace(places, InteriorPoint);
    }

    public FunctionRole RoleOf(Criterion assumption)
    {
        double scale = scales[assumption.Index - model.Criteria.Length];
        return isThin || assumption.IsEquality ? FunctionRole.Constraint(0, Thickness * scale, scale) : FunctionRole.Constraint(-1e-12 * (scale + Math.Abs(assumption.Limit)), 0, scale);
    }

    public double[]? KinksOf(Space space)
        => Array.Exists(space.Axes, axis => !double.IsNaN(creases[axis.Index])) ? Array.ConvertAll(space.Axes, axis => creases[axis.Index]) : null;

    private static void Include(bool[] places, OutputGroup group)
    {
        for (int place = 0; place < places.Length; place++)
        {
            places[place] |= group.ReadsScenario[place];
        }
    }

    private void MeasureScales(AssumptionProblem landscape, Budget budget, Rng rng)
    {
        var batch = landscape.Workspace.Batch;
        new Sampler(landscape.Space, (int)Math.Clamp(budget.Total / (20 * landscape.Blocks), 1, 32), rng).NextBatch(batch);
        landscape.Evaluate(batch);
        scales = landscape.Scales;
        for (int row = 0; row < scales.Length; row++)
        {
            scales[row] = Vectors.InterquartileRange(batch.Values.AsSpan(row * batch.Count, batch.Count)) is > 0 and var spread ? spread : 1;
        }
    }

    private double[] FindAnchor(AssumptionProblem landscape, Budget budget, Rng rng)
    {
        // Most sets surround the middle of the box, or zero, or the lower corner.
        var space = landscape.Space;
        double[] zero = Array.ConvertAll(space.Axes, axis => axis.ToValue(0) < 0 && axis.ToValue(1) > 0 && axis.Pieces == 1 ? axis.ToUnit(0) : axis.Snap(0));
        List<Iterate> guesses = [new(space.ToUnit(space.FixedValues)), new(zero)];
        var best = guesses[0];
        foreach (var guess in guesses)
        {
            landscape.Evaluate([guess]);
            best = guess.Score.Beats(best.Score) ? guess : best;
        }

        for (int round = 0; round < 2 && !(best.Score.Objective < (round == 0 ? -1e-3 : Thickness)); round++)
        {
            var effort = (round == 0 ? new SearchEffort(64, 2, 0, 0) : new SearchEffort(16384, 32, 64, 100)).Within(budget.Remaining / (8.0 * landscape.Blocks), space.Dimension);
            var found = new Multistart(landscape, effort, rng).Run([new(best.Point)])[0];
            best = found.Score.Beats(best.Score) ? found : best;
        }

        if (!(best.Score.Objective <= Thickness))
        {
            string names = string.Join(", ", model.Assumptions.Select(assumption => model.Info.Outputs[assumption.First].Name));
            throw new InvalidOperationException($"No scenario of {model.Info.Name} was found that meets its assumptions ({names}); check their limits against the bounds of the uncertain variables.");
        }

        isThin = best.Score.Objective > 0 || (best.Score.Objective > -Thickness && !space.HasDiscrete && landscape.Roles.Length > 1);
        return space.ToFlat(best.Point);
    }

    // Budgets of uncertainty add up absolute deviations, which have a kink at zero or in the middle of each range.
    private void FindCreases(AssumptionProblem landscape, Budget budget, Rng rng)
    {
        const double Step = 1e-7;
        var axes = landscape.Space.Axes;
        double[] origin = Array.ConvertAll(axes, axis => axis.Snap(rng.Next()));
        for (int j = 0; j < axes.Length && budget.Total > 100L * axes.Length * landscape.Blocks; j++)
        {
            var axis = axes[j];
            double[] places = axis.IsDiscrete || axis.Pieces > 1 ? [] : axis.ToValue(Step) < 0 && axis.ToValue(1 - Step) > 0 && axis.ToUnit(0) != 0.5 ? [0.5, axis.ToUnit(0)] : [0.5];
            foreach (double place in places)
            {
                var batch = landscape.Workspace.Batch.Repeat(origin, 3);
                (batch.At(0, j), batch.At(1, j), batch.At(2, j)) = (place - Step, place, place + Step);
                landscape.Evaluate(batch);
                for (int row = 0; row < landscape.Roles.Length; row++)
                {
                    double bend = batch.Values[3 * row] - (2 * batch.Values[(3 * row) + 1]) + batch.Values[(3 * row) + 2];
                    creases[axis.Index] = bend > 1e-3 * Step ? place : creases[axis.Index];
                }
            }
        }
    }
}
