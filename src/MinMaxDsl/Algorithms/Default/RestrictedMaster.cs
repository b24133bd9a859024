using MinMaxDsl.Exchange;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Solves the master problem with each limit moved in by what an infeasible design exceeded it (Mitsos 2011).</summary>
/// <remarks>
/// The designs of plain master problems approach the limits from outside, and may never meet them. This finds one inside.
/// </remarks>
internal sealed class RestrictedMaster(ExchangeContext context, Candidate infeasible, SearchEffort effort) : IMasterSolver
{
    public Candidate? Propose()
    {
        var incumbent = context.Pool.Incumbent;
        var problem = context.CreateMaster(context.Ranking.Formulate(incumbent, restrictedBy: infeasible));
        var best = new Multistart(problem, effort, context.Rng).Run([new(infeasible.Point)])[0];
        bool isPromising = best.Score.IsFeasible && best.Score.Beats(context.Ranking.Rank(incumbent));
        return isPromising ? context.Pool.CreateNearIncumbent(context.SafeDesign(best.Point)) : null;
    }
}
