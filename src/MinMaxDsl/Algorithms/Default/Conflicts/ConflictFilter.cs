using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Cuts demands that cannot all be met down to an irreducible set, by a deletion filter (Chinneck and Dravnieks 1991).</summary>
/// <param name="context">The search, whose incumbent has the least excess.</param>
/// <param name="level">Demands conflict if no design brings the largest of their scaled excesses below this.</param>
/// <param name="given">Demands that hold throughout, with their limits as moved.</param>
internal sealed class ConflictFilter(ExchangeContext context, double level, List<Demand> given)
{
    // These are empirical. A scenario binds if it needs all but this share of an excess, and counts if it lies this far from others.
    private const double BindingShare = 1e-4;
    private const double DistinctDistance = 0.05;

    // The filter keeps whatever it has not tested by the time that it has spent this share of what was left.
    private const double BudgetShare = 0.25;
    private const int MaxTests = 200;

    private readonly double deadline = context.Budget.Spent + (BudgetShare * context.Budget.Remaining);
    private int tests;

    private Candidate Incumbent => context.Pool.Incumbent;

    /// <summary>The scenarios in which a constraint exceeds its declared limit by about as much as some amount, at the incumbent.</summary>
    public static List<Demand> BindingDemands(ExchangeContext context, Criterion constraint, double amount)
    {
        var incumbent = context.Pool.Incumbent;
        var space = context.Oracle.Local.SpaceOf(constraint);
        var worst = new LocalMaximum(incumbent.Worst[constraint.Index], incumbent.Scenarios[constraint.Index]);
        List<Demand> binding = [];
        foreach (var (value, scenario) in incumbent.LocalMaxima[constraint.Index].Prepend(worst))
        {
            double[] point = space.ToUnit(scenario);
            bool IsApart(Demand other) => Vectors.MaxNormDistance(space.ToUnit(other.Cut.Scenario), point) > DistinctDistance;
            if (value > (1 - BindingShare) * amount && binding.TrueForAll(IsApart))
            {
                binding.Add(new(constraint, new(context.Oracle.Local.GroupOf(constraint), scenario)));
            }
        }

        return binding;
    }

    /// <summary>Drops halves, then quarters, and at last single items, whenever the demands of the rest still conflict.</summary>
    public List<T> Reduce<T>(List<T> items, Func<T, IEnumerable<Demand>> demandsOf)
    {
        for (int length = items.Count / 2; length > 0; length /= 2)
        {
            int start = 0;
            while (start < items.Count && length < items.Count && tests < MaxTests && context.Budget.Spent < deadline)
            {
                List<T> rest = [.. items.Take(start), .. items.Skip(start + length)];
                bool isDroppable = AreInConflict([.. rest.SelectMany(demandsOf)]);
                items = isDroppable ? rest : items;
                start += isDroppable ? 0 : length;
            }
        }

        return items;
    }

    public bool AreInConflict(List<Demand> demands)
    {
        tests++;
        var rows = context.Ranking.Formulate(Incumbent).Rows;
        demands.ForEach(demand => rows[demand.Constraint.Index] = ElasticRow(demand.Constraint));
        Demand[] all = [.. demands, .. given];
        Cut[] cuts = [.. all.Select(demand => demand.Cut).Distinct()];
        var problem = new MasterProblem(context.Evaluator, context.Workspace, cuts, new(rows, Precision: BindingShare * level));

        // A cut has a row for every criterion of its method, and only those that are demanded count.
        var blocks = cuts.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Array.Fill(problem.Roles, FunctionRole.Ignored);
        foreach (var (constraint, cut) in all)
        {
            problem.Roles[problem.RowOf(blocks[cut], constraint)] = rows[constraint.Index].Role;
        }

        var best = new Multistart(problem, MasterEffort.Routine(context, strength: 1), context.Rng).Run([new(Incumbent.Point)])[0];
        return !best.Score.IsFeasible || best.Score.Objective > level;
    }

    private MasterRow ElasticRow(Criterion constraint) => new(FunctionRole.Objective, Weight: 1 / context.Ranking.ScaleOf(constraint));
}
