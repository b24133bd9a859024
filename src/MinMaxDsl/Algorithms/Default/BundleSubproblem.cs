using MinMaxDsl.Interop;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>The proximal model of a worst case around a centre. A facet that is added costs a few pivots, not a new solve.</summary>
/// <remarks>
/// It minimises t + s'Bs/2 + |s|²/(2 reach) + penalty v, with objective facets at most t and constraint facets at most v. Every criterion
/// is divided by the length of its slope, so that all values are distances in the unit box. Discrete variables move only if there are no others.
/// </remarks>
/// <param name="space">The designs.</param>
/// <param name="rows">The part that each criterion plays.</param>
internal sealed class BundleSubproblem(Space space, FunctionRole[] rows)
{
    private const double Penalty = 1e4;

    private readonly QuadraticProgram program = new();
    private readonly int n = space.Dimension;
    private readonly double[] steepness = new double[rows.Length];
    private double[] centre = [];
    private double reach, top, price;
    private bool isFresh;

    public List<CutLinearization> Facets { get; } = [];

    public DampedBfgs Curvature { get; } = new(space.Dimension);

    public double[] Step { get; } = new double[space.Dimension];

    /// <summary>The most facets that one build takes.</summary>
    public int Capacity { get; } = (6 * space.Dimension) + (8 * rows.Length) + 60;

    /// <summary>The length of the objective's slope. Merits times this are in the objective's unit.</summary>
    public double Scale { get; private set; }

    public void Build(double[] at, double proximalReach)
    {
        (centre, reach, top, price, Scale, isFresh) = (at, proximalReach, double.NegativeInfinity, space.HasContinuous ? 1e-3 : 100, 0, true);
        Array.Clear(steepness);
        foreach (var facet in Facets)
        {
            int index = facet.Criterion.Index;
            steepness[index] = Math.Max(steepness[index], Math.Sqrt(Vectors.Dot(facet.Slope, facet.Slope)));
            (top, Scale) = rows[index].IsObjective ? (Math.Max(top, facet.Value), Math.Max(Scale, steepness[index])) : (top, Scale);
        }

        Scale = Scale > 0 ? Scale : 1;
        int size = n + 2;
        program.Reset(size, Capacity + rows.Length);
        for (int j = 0; j < n; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                program.Hessian[(j * size) + k] = (Curvature[j, k] * reach / Scale) + (j == k ? 1 : 0);
            }

            var (from, to) = space.Axes[j].IsDiscrete ? (centre[j], centre[j]) : space.Axes[j].LocalBounds(centre[j]);
            (program.Lower[j], program.Upper[j]) = ((from - centre[j]) / reach, (to - centre[j]) / reach);
        }

        (program.Cost[n], program.Hessian[(n * size) + n], program.Lower[n], program.Upper[n]) = (1, 1e-2, double.NegativeInfinity, double.PositiveInfinity);
        (program.Cost[n + 1], program.Hessian[(size * size) - 1], program.Lower[n + 1], program.Upper[n + 1]) = (Penalty, Penalty, 0, double.PositiveInfinity);
        program.Factor();
        Facets.ForEach(AddRow);
    }

    public void Add(CutLinearization facet)
    {
        Facets.Add(facet);
        AddRow(facet);
    }

    /// <summary>Finds the step, or returns false if rounding prevents it.</summary>
    public bool Solve()
    {
        if (!space.HasContinuous)
        {
            FindMoves();
            return true;
        }

        if (!(isFresh ? program.Solve() : program.Resume()))
        {
            return false;
        }

        double prices = 0;
        for (int i = 0; i < Facets.Count; i++)
        {
            Facets[i].Multiplier = program.Multipliers[i] * Scale / Steepness(Facets[i].Criterion);
            prices += rows[Facets[i].Criterion.Index].IsObjective ? 0 : program.Multipliers[i];
        }

        for (int j = 0; j < n; j++)
        {
            Step[j] = Math.Clamp(program.Solution[j], program.Lower[j], program.Upper[j]) * reach;
        }

        (price, isFresh) = (Math.Max(price, 2 * prices), false);
        return true;
    }

    /// <summary>The objective plus the price of the largest violation, given each criterion's worst value.</summary>
    public double Merit(double[] worst)
    {
        double objective = double.NegativeInfinity, violation = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            objective = rows[i].IsObjective ? Math.Max(objective, (worst[i] - top) / Scale) : objective;
            violation = rows[i].IsObjective ? violation : Math.Max(violation, (worst[i] - rows[i].Target) / (steepness[i] > 0 ? steepness[i] : rows[i].Scale));
        }

        return objective + (price * violation);
    }

    private void FindMoves()
    {
        var (objectives, constraints) = (Facets.FindAll(facet => rows[facet.Criterion.Index].IsObjective), Facets.FindAll(facet => !rows[facet.Criterion.Index].IsObjective));
        var functions = objectives.ConvertAll(facet => (facet.Value - top, facet.Slope, 1 / Scale));
        functions.AddRange(constraints.ConvertAll(facet => (facet.Value - rows[facet.Criterion.Index].Target, facet.Slope, price / Steepness(facet.Criterion))));
        new DiscreteMoveSearch(space, centre, functions, objectives.Count).FindStep(Step);
    }

    private double Steepness(Criterion criterion)
        => rows[criterion.Index].IsObjective ? Scale : steepness[criterion.Index] > 0 ? steepness[criterion.Index] : rows[criterion.Index].Scale;

    private void AddRow(CutLinearization facet)
    {
        var part = rows[facet.Criterion.Index];
        double weight = 1 / Steepness(facet.Criterion);
        var row = program.AddRow(((part.IsObjective ? top : part.Target) - facet.Value) * weight / reach);
        for (int j = 0; j < n; j++)
        {
            row[j] = facet.Slope[j] * weight;
        }

        (row[n], row[n + 1]) = part.IsObjective ? (-1, 0) : (0, -1);
    }
}
