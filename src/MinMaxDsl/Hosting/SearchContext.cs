using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;
using static System.FormattableString;

namespace MinMaxDsl.Hosting;

/// <summary>What the sub-problems of one search share: the evaluator, the generator and the scale of each output.</summary>
internal sealed class SearchContext
{
    private readonly ToleranceEstimator gauge;
    private double[]? spreads;
    private Candidate? lastMeasured;

    public SearchContext(Evaluator evaluator, SolveOptions options)
    {
        (Evaluator, Tolerance, Rng) = (evaluator, options.Tolerance, new(options.Seed));
        (Random, gauge) = (new SeededRandom(Rng), new(evaluator, Tolerance));
        StartingDesign = options.StartingDesign is { } given ? PointCheck.Design(Model.Info, [.. given], nameof(options.StartingDesign)) : null;
        Oracle = new(evaluator, ScenarioWorkspace, Rng, Tolerance, options.KnownScenarios);
        KnownScenarios = [.. (options.KnownScenarios ?? []).Select(scenario => Model.Scenarios.ToUnit([.. scenario]))];
    }

    public Evaluator Evaluator { get; }

    public Model Model => Evaluator.Model;

    public double Tolerance { get; }

    public Rng Rng { get; }

    public Random Random { get; }

    public WorstCaseOracle Oracle { get; }

    /// <summary>The user's flat design, if any.</summary>
    public double[]? StartingDesign { get; }

    /// <summary>The user's scenarios, in the unit box.</summary>
    public double[][] KnownScenarios { get; }

    public List<string> Notes { get; } = [];

    // Each side has its own, since a search among scenarios can run inside one among designs.
    public Workspace DesignWorkspace { get; } = new();

    public Workspace ScenarioWorkspace { get; } = new();

    /// <summary>How much each criterion varies over a few designs.</summary>
    public double[] OutputScales => spreads ??= Pilot();

    /// <summary>The nearest point that a space holds.</summary>
    public static double[] Snap(Space space, ReadOnlySpan<double> point)
    {
        if (point.Length != space.Dimension)
        {
            throw new ArgumentException(Invariant($"A {(space.IsDesign ? "design" : "scenario")} has {space.Dimension} coordinates here, but this one has {point.Length}."), nameof(point));
        }

        double[] snapped = new double[point.Length];
        for (int j = 0; j < snapped.Length; j++)
        {
            snapped[j] = double.IsNaN(point[j]) ? throw new ArgumentException(Invariant($"Coordinate {j} of the point is NaN."), nameof(point)) : space.Axes[j].Snap(point[j]);
        }

        return snapped;
    }

    public Contender CreateDesign(double[] point) => new(Model, new(Model, Model.Designs.ToFlat(point), Oracle.Set.InteriorPoint));

    /// <summary>A random scenario, or under assumptions the one that is known to be allowed.</summary>
    public double[] AnyScenario()
        => Model.Assumptions.Length > 0 ? Model.Scenarios.ToUnit(Oracle.Set.InteriorPoint) : Snap(Model.Scenarios, Sampling.Uniform(Model.Scenarios.Dimension, Rng));

    public void Measure(Candidate candidate)
    {
        gauge.Measure(candidate, OutputScales);
        lastMeasured = candidate.IsUsable && !candidate.Worst.Contains(double.NegativeInfinity) ? candidate : lastMeasured;
    }

    /// <summary>The least difference in a criterion that matters, where the search last was.</summary>
    public double ToleranceOf(Criterion criterion) => lastMeasured?.Tolerances[criterion.Index] ?? 0;

    /// <summary>A constraint's row. Its aim lies a little inside the limit, unless the limit may leave no inside.</summary>
    public FunctionRole RowOf(Criterion constraint, double relaxation)
        => ConstraintRows.Of(constraint, lastMeasured, relaxation, 0.01 * ToleranceOf(constraint), OutputScales[constraint.Index]);

    public void Transfer(StateCodec state)
    {
        (spreads, lastMeasured) = (state.Transfer(spreads), state.Transfer(lastMeasured));
        state.TransferInPlace(Notes, note => state.Transfer(note)!);
        Rng.Transfer(state);
        gauge.Transfer(state);
        Oracle.Transfer(state);
    }

    private double[] Pilot()
    {
        var batch = new PointBatch();
        new Sampler(Model.Designs, (int)Math.Clamp(Evaluator.Budget.Total / (100 * Model.Groups.Length), 2, 16), Rng).NextBatch(batch);
        double[] values = new double[Model.Criteria.Length * batch.Count];
        foreach (var group in Model.Groups)
        {
            Evaluator.Evaluate(group, Model.Designs, Oracle.Set.InteriorPoint, batch.Points, batch.Count, values, group.Criteria[0].Index * batch.Count);
        }

        return Array.ConvertAll(Model.Criteria, criterion => Vectors.InterquartileRange(values.AsSpan(criterion.Index * batch.Count, batch.Count)) is > 0 and var spread ? spread : 1);
    }
}
