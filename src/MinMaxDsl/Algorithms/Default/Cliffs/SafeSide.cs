using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Moves a design that rests against a jump of the archived scenarios to where no scenario nearby takes it over.</summary>
/// <remarks>
/// Plain exchange nears such an edge from the unsafe side, until the sliver of unsafe scenarios is too thin for any sample. Here each edge
/// is a constraint: the least clearance over all scenarios must be positive. All constants are empirical.
/// </remarks>
internal sealed class SafeSide(ExchangeContext context)
{
    // In the unit box: well above the errors in a clearance, and too little to cost a tolerance.
    private const double Margin = 2e-10;

    // The designs this near to a secured one are as close to the edge as the one that it replaces.
    private const double ReplacedDistance = 1e-6;

    // A projection is a dense quadratic program.
    private const int MaxDimension = 500;

    private const int MaxProjections = 8;
    private const int MaxCliffsPerVariable = 2;
    private const double SearchRadius = 0.1;

    // A clearance takes about 60 evaluations, and a search for the least some tens of clearances.
    private const double MinEvaluations = 3000;

    /// <summary>The point itself, or the best safe one along its edges. The scenarios of least clearance are archived.</summary>
    public double[] Approach(double[] point)
    {
        var cliffs = CliffsAt(point);
        return cliffs.Count == 0 ? point : Clear(FollowEdges(Clear(point, cliffs), cliffs), cliffs);
    }

    /// <summary>Replaces an incumbent that is so near to an edge that rounding decides which side it is on.</summary>
    public void SecureIncumbent()
    {
        var pool = context.Pool;
        Candidate? secured = null;
        for (int attempt = 0; attempt < MaxProjections && pool.Incumbent != secured; attempt++)
        {
            secured = pool.Incumbent;
            double[] safe = Clear(secured.Point, CliffsAt(secured.Point));
            if (safe != secured.Point)
            {
                secured = pool.CreateNearIncumbent(context.Model.Designs.ToFlat(safe));
                context.Exchange.Examine(secured, context.EvaluationsPerSearch);
                pool.Replace(secured, ReplacedDistance);
            }

            pool.UpdateIncumbent();
        }
    }

    // Many scenarios can show one edge, and must not crowd out the others.
    private List<Cliff> CliffsAt(double[] point)
    {
        var designs = context.Model.Designs;
        if (!designs.HasContinuous || designs.Dimension > MaxDimension || context.EvaluationsPerSearch < MinEvaluations)
        {
            return [];
        }

        var byDirection = new CliffDetector(context, point).Find().GroupBy(cliff => cliff.Direction, VectorComparer.Instance);
        var inTurns = byDirection.SelectMany(alike => alike.Index()).OrderBy(entry => entry.Index);
        return [.. inTurns.Take(MaxCliffsPerVariable * designs.Dimension).Select(entry => entry.Item)];
    }

    private double[] Clear(double[] point, List<Cliff> cliffs)
    {
        for (int projection = 0; projection < MaxProjections; projection++)
        {
            double[] clearances = [.. cliffs.Select(cliff => LeastClearance(cliff, point, context.EvaluationsPerSearch / cliffs.Count))];
            if (Array.TrueForAll(clearances, clearance => clearance > Margin / 2) || Project(point, cliffs, clearances) is not { } safer)
            {
                break;
            }

            point = safer;
        }

        cliffs.ForEach(cliff => context.Archive.Add(cliff.Group, cliff.Scenario));
        return point;
    }

    private double[] FollowEdges(double[] point, List<Cliff> cliffs)
    {
        var problem = new EdgeProblem(context, cliffs, Margin) { Deadline = context.Budget.Spent + context.EvaluationsPerSearch };
        return problem.PullBack(LocalSearch.Run(problem, [new(point)], new(SearchRadius, HoldsDiscrete: true))[0].Point);
    }

    private double LeastClearance(Cliff cliff, double[] point, double evaluations)
    {
        var problem = new ClearanceProblem(context.Oracle.Local.ProblemOf(cliff.Criterion), cliff, point, context.Evaluator, evaluations);
        var start = new Iterate(problem.Space.ToUnit(cliff.Scenario));
        var end = LocalSearch.Run(problem, [start], new(SearchRadius, HoldsDiscrete: true))[0];
        if (end.IsNonsmooth)
        {
            end = LocalSearch.RestartNearby(problem, end, SearchRadius, context.Rng);
        }

        if (end == start || !end.Score.IsFeasible)
        {
            return start.Score.Objective;
        }

        cliff.Scenario = problem.Space.ToFlat(end.Point);
        return end.Score.Objective;
    }

    // Minimises |s|² subject to a · s ≤ clearance - margin for each edge, in units of the largest shortfall. Null if there is no such s.
    private double[]? Project(double[] point, List<Cliff> cliffs, double[] clearances)
    {
        var designs = context.Model.Designs;
        var normals = cliffs.Select((cliff, i) => cliff.Normal(point, clearances[i])).ToList();
        double unit = Margin - clearances.Min();
        var program = context.Workspace.Program;
        program.Reset(point.Length, cliffs.Count);
        for (int j = 0; j < point.Length; j++)
        {
            var (from, to) = designs.Axes[j].LocalBounds(point[j]);
            program.Hessian[(j * point.Length) + j] = 1;
            program.Lower[j] = (from - point[j]) / unit;
            program.Upper[j] = (to - point[j]) / unit;
        }

        for (int i = 0; i < cliffs.Count; i++)
        {
            normals[i].CopyTo(program.AddRow((clearances[i] - Margin) / unit));
        }

        program.Factor();
        return program.Solve() ? Cliff.Move(designs, point, program.Solution, unit) : null;
    }
}
