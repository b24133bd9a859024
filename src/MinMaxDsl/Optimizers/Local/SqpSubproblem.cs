using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>The quadratic model of a landscape around a site, and the best step within a trust region.</summary>
/// <remarks>
/// It minimises t + s'Bs/2 + penalty v, with every objective plane at most t and every constraint plane at most v, so a step always
/// exists. Everything is scaled by what it can change within the region, which makes the step independent of units.
/// </remarks>
internal sealed class SqpSubproblem(MinimaxProgram landscape, DampedBfgs curvature)
{
    private const double Penalty = 1e4;
    private const double LeastCurvature = 1e-8;

    private readonly FunctionRole[] rows = landscape.Roles;
    private readonly double[] weights = new double[landscape.Roles.Length], aims = new double[landscape.Roles.Length];
    private readonly double[] radii = new double[landscape.Space.Dimension], lower = new double[landscape.Space.Dimension], upper = new double[landscape.Space.Dimension];
    private readonly int[] free = new int[landscape.Space.Dimension];
    private readonly List<Linearization> binding = [];
    private Iterate site = null!;
    private int freeCount;
    private double radius, objectiveReach, violation;

    public List<Linearization> Planes { get; } = [];

    public double[] Step { get; } = new double[landscape.Space.Dimension];

    /// <summary>The merit that a unit of violation costs.</summary>
    public double Price { get; private set; }

    /// <summary>The fall in merit that the model expects of the step.</summary>
    public double Gain { get; private set; }

    /// <summary>Whether even the model cannot meet the constraints within the region.</summary>
    public bool IsRestoring { get; private set; }

    public bool MovesDiscrete { get; private set; }

    /// <summary>Whether no objective row has any slope.</summary>
    public bool IsFlat { get; private set; }

    public void Build(Iterate at, List<Linearization> bundle, double trustRadius, bool freeDiscrete)
    {
        (site, radius) = (at, trustRadius);
        Bound(freeDiscrete);
        Planes.Clear();
        for (int i = 0; i < rows.Length; i++)
        {
            if (site.Gradients[i] is not null && (rows[i].IsObjective || rows[i].IsConstraint) && double.IsFinite(site.Values[i]))
            {
                Planes.Add(new(i, site));
            }
        }

        Planes.AddRange(bundle);
        Array.Clear(weights);
        foreach (var plane in Planes)
        {
            plane.LevelAt(site);
            double reach = 0;
            for (int f = 0; f < freeCount; f++)
            {
                reach += Math.Abs(plane.Slope[free[f]]) * radii[free[f]];
            }

            (plane.Reach, weights[plane.Row]) = (reach, Math.Max(weights[plane.Row], reach / radius));
        }

        // A constraint's weight turns its excess into a distance, at most the width of the box.
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i].IsConstraint && site.Gradients[i] is not null)
            {
                double steepness = weights[i], value = site.Values[i];
                aims[i] = value <= rows[i].Threshold ? Math.Max(rows[i].Target, value - (1e-9 * steepness)) : rows[i].Target;
                weights[i] = Math.Max(steepness, value - aims[i]) is > 0 and var size ? 1 / size : 1e9 / rows[i].Scale;
            }
        }

        violation = Violation(site);
    }

    /// <summary>The largest weighted excess at a site, among the constraints in the model.</summary>
    public double Violation(Iterate at)
    {
        double largest = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i].IsConstraint && site.Gradients[i] is not null)
            {
                largest = Math.Max(largest, weights[i] * (at.Values[i] - aims[i]));
            }
        }

        return largest;
    }

    /// <summary>The fall in merit from the model's site to another.</summary>
    public double GainAt(Iterate trial) => site.Score.Objective - trial.Score.Objective + (Price * (violation - Violation(trial)));

    /// <summary>How far a plane's row lies above the plane at the end of the step.</summary>
    public double Error(Linearization plane, Iterate trial) => trial.Values[plane.Row] - plane.Level - Vectors.Dot(plane.Slope, Step);

    /// <summary>The cost in merit of a row's value at a trial, beyond what the model allowed for; negative if it costs nothing.</summary>
    public double Overshoot(int row, Iterate trial)
        => rows[row].IsObjective ? trial.Values[row] - site.Score.Objective + Gain : Price * weights[row] * (trial.Values[row] - aims[row]);

    /// <summary>Finds the step, and what it should gain.</summary>
    public bool Solve()
    {
        if (!SolveProgram())
        {
            return false;
        }

        double top = double.NegativeInfinity, left = 0, prices = 0;
        foreach (var plane in Planes)
        {
            double level = plane.Level + Vectors.Dot(plane.Slope, Step);
            if (rows[plane.Row].IsObjective)
            {
                top = Math.Max(top, level);
            }
            else
            {
                left = Math.Max(left, weights[plane.Row] * (level - aims[plane.Row]));
                prices += plane.Multiplier / weights[plane.Row];
            }
        }

        double fall = site.Score.Objective - top - (0.5 * curvature.QuadraticForm(Step)), steepness = objectiveReach / radius;
        IsRestoring = left > 1e-6 * radius;
        Price = Math.Max(2 * prices, (MovesDiscrete ? 10 : 1e-3) * steepness);
        if (violation > left && fall < 0)
        {
            Price = Math.Max(Price, Math.Min(-2 * fall / (violation - left), Penalty * steepness));
        }

        Gain = fall + (Price * (violation - left));
        return double.IsFinite(Gain);
    }

    /// <summary>Bends the step to follow curved constraints and ridges, from the errors seen at a trial (Fletcher 1982).</summary>
    public bool Correct(Iterate trial)
    {
        foreach (var plane in Planes)
        {
            plane.Level += Error(plane, trial);
        }

        return SolveProgram();
    }

    /// <summary>The end of the step. A step that reaches a bound lands on it exactly.</summary>
    public double[] Target()
    {
        double[] point = new double[Step.Length];
        for (int j = 0; j < point.Length; j++)
        {
            double x = site.Point[j] + Step[j], near = 1e-12 * radius;
            point[j] = Step[j] == 0 ? site.Point[j] : landscape.Space.Axes[j].Snap(x <= lower[j] + near ? lower[j] : x >= upper[j] - near ? upper[j] : x);
        }

        return point;
    }

    private void Bound(bool freeDiscrete)
    {
        freeCount = 0;
        for (int j = 0; j < radii.Length; j++)
        {
            var axis = landscape.Space.Axes[j];
            double x = site.Point[j], crease = landscape.Kinks?[j] ?? double.NaN;
            (lower[j], upper[j]) = axis.IsDiscrete && !freeDiscrete ? (x, x) : axis.LocalBounds(x);
            if (crease > lower[j] && crease < upper[j])
            {
                bool above = site.KinkSides?[j] is int side and not 0 ? side > 0 : x > crease;
                (lower[j], upper[j]) = above ? (Math.Min(crease, x), upper[j]) : (lower[j], Math.Max(crease, x));
            }

            radii[j] = axis.IsDiscrete ? Math.Max(1, Math.Floor(radius * axis.Count)) * axis.CellWidth : radius;
            if (lower[j] < upper[j])
            {
                free[freeCount++] = j;
            }
        }
    }

    // Keeps only the planes that can bind within the region, and finds the scale of the objective.
    private bool Screen()
    {
        double floor = double.NegativeInfinity;
        foreach (var plane in Planes)
        {
            plane.Multiplier = 0;
            floor = rows[plane.Row].IsObjective ? Math.Max(floor, plane.Level - plane.Reach) : floor;
        }

        binding.Clear();
        objectiveReach = 0;
        bool isConstrained = false;
        foreach (var plane in Planes)
        {
            bool isObjective = rows[plane.Row].IsObjective;
            if (isObjective ? plane.Level + plane.Reach >= floor : plane.Level + plane.Reach > aims[plane.Row])
            {
                binding.Add(plane);
                objectiveReach = isObjective ? Math.Max(objectiveReach, plane.Reach) : objectiveReach;
                isConstrained |= !isObjective;
            }
        }

        IsFlat = objectiveReach == 0;
        for (int f = 0; f < freeCount; f++)
        {
            objectiveReach = Math.Max(objectiveReach, 1e-3 * curvature[free[f], free[f]] * radii[free[f]] * radii[free[f]]);
        }

        objectiveReach = objectiveReach > 1e-290 ? objectiveReach : Math.Max(1e6 * landscape.Precision, 1e-200) * radius;
        return isConstrained;
    }

    private bool SolveProgram()
    {
        bool isConstrained = Screen();
        var program = landscape.Workspace.Program;
        int t = freeCount, v = t + 1, size = isConstrained ? t + 2 : t + 1;
        program.Reset(size, binding.Count);
        double[]? spacing = null;
        for (int f = 0; f < freeCount; f++)
        {
            int j = free[f];
            for (int g = 0; g <= f && curvature.IsInitialized; g++)
            {
                program.Hessian[(f * size) + g] = curvature[j, free[g]] * radii[j] * radii[free[g]] / objectiveReach;
            }

            program.Hessian[(f * size) + f] = Math.Max(program.Hessian[(f * size) + f], 0) + LeastCurvature;
            (program.Lower[f], program.Upper[f]) = (Math.Max(-1, (lower[j] - site.Point[j]) / radii[j]), Math.Min(1, (upper[j] - site.Point[j]) / radii[j]));
            if (landscape.Space.Axes[j].IsDiscrete)
            {
                (spacing ??= new double[freeCount])[f] = landscape.Space.Axes[j].CellWidth / radii[j];
            }
        }

        // The method needs some curvature in t and v as well. Both move by about 1 at most, so this much barely shifts the answer.
        (program.Cost[t], program.Hessian[(t * size) + t], program.Lower[t], program.Upper[t]) = (1, 1e-3, double.NegativeInfinity, double.PositiveInfinity);
        if (isConstrained)
        {
            (program.Cost[v], program.Hessian[(v * size) + v], program.Lower[v], program.Upper[v]) = (Penalty, 0.1 * Penalty, -violation / radius, double.PositiveInfinity);
        }

        AddRows(program, isConstrained);
        if (spacing is not null || !SolveLinear(program, size, isConstrained))
        {
            program.Factor();
            if (!(spacing is null ? program.Solve() : new BranchAndBound(program, spacing).Solve()))
            {
                return false;
            }
        }

        Array.Clear(Step);
        MovesDiscrete = false;
        for (int f = 0; f < freeCount; f++)
        {
            double move = spacing?[f] > 0 ? Math.Round(program.Solution[f] / spacing[f]) * spacing[f] : Math.Clamp(program.Solution[f], program.Lower[f], program.Upper[f]);
            Step[free[f]] = move * radii[free[f]];
            MovesDiscrete |= spacing?[f] > 0 && move != 0;
        }

        for (int p = 0; p < binding.Count; p++)
        {
            int row = binding[p].Row;
            binding[p].Multiplier = program.Multipliers[p] * (rows[row].IsObjective ? 1 : weights[row] * objectiveReach / radius);
        }

        return true;
    }

    // One objective plane, at most one constraint and no curvature make a knapsack.
    private bool SolveLinear(QuadraticProgram program, int size, bool isConstrained)
    {
        if (curvature.IsInitialized || binding.Count != (isConstrained ? 2 : 1))
        {
            return false;
        }

        int objective = rows[binding[0].Row].IsObjective ? 0 : 1, constraint = 1 - objective;
        var row = isConstrained ? program.Matrix.AsSpan(constraint * size, freeCount) : [];
        double limit = isConstrained ? program.Limits[constraint] - (violation / radius) : 0;
        double price = landscape.Workspace.Knapsack.Solve(program.Matrix.AsSpan(objective * size, freeCount), row, limit, program.Lower, program.Upper, LeastCurvature, program.Solution);
        program.Multipliers[objective] = 1;
        if (isConstrained)
        {
            program.Multipliers[constraint] = price;
        }

        return price < Penalty;
    }

    private void AddRows(QuadraticProgram program, bool isConstrained)
    {
        double top = double.NegativeInfinity;
        foreach (var plane in binding)
        {
            top = rows[plane.Row].IsObjective ? Math.Max(top, plane.Level) : top;
        }

        foreach (var plane in binding)
        {
            bool isObjective = rows[plane.Row].IsObjective;
            double scale = isObjective ? 1 / objectiveReach : weights[plane.Row] / radius;
            var row = program.AddRow(isObjective ? (top - plane.Level) * scale : (violation / radius) - ((plane.Level - aims[plane.Row]) * scale));
            for (int f = 0; f < freeCount; f++)
            {
                row[f] = plane.Slope[free[f]] * radii[free[f]] * scale;
            }

            row[freeCount] = isObjective ? -1 : 0;
            if (isConstrained)
            {
                row[freeCount + 1] = isObjective ? 0 : -1;
            }
        }
    }
}
