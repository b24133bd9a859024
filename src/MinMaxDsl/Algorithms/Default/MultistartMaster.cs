using MinMaxDsl.Exchange;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Solves the master problem over the whole archive, by a global search that includes a descent from the incumbent.</summary>
internal sealed class MultistartMaster(ExchangeContext context, SearchEffort effort) : IMasterSolver
{
    // A sample for feasible regions is this many times the largest other one, and takes over most of CMA-ES's share (empirical).
    private const int RegionSampleFactor = 8;
    private const double CmaEsDivisor = 4;

    public MasterProblem Problem { get; } = context.CreateMaster(context.Ranking.Formulate(context.Pool.Incumbent));

    /// <summary>Whether a <see cref="FeasibleRegionSampler"/> supplies further starts.</summary>
    public bool SamplesFeasibleRegions { get; init; }

    /// <summary>The local minima that the search found, best first.</summary>
    public List<Iterate> Minima { get; private set; } = [];

    public Candidate? Propose()
    {
        var incumbent = context.Pool.Incumbent;
        List<Iterate> starts = [new(incumbent.Point)];
        var searchEffort = effort;
        if (SamplesFeasibleRegions)
        {
            int samples = RegionSampleFactor * OracleEffort.LargestSample(context.Model.Info);
            starts.AddRange(FeasibleRegionSampler.Run(context.Evaluator, Problem, incumbent, samples, context.Rng));
            searchEffort = effort with { CmaEsEvaluations = effort.CmaEsEvaluations / CmaEsDivisor };
        }

        Minima = new Multistart(Problem, searchEffort, context.Rng).Run(starts);
        var best = Minima[0];
        context.Archive.Touch(Problem.ActiveCuts(best));
        var safe = OnSafeSide(best);
        bool isPromising = context.Pool.IsPromising(best.Score) || context.Pool.IsPromising(safe.Score);
        return isPromising ? context.Pool.CreateNearIncumbent(Problem.Space.ToFlat(safe.Point)) : null;
    }

    // The search may have stopped at a cliff that better designs lie along.
    private Iterate OnSafeSide(Iterate minimum)
    {
        double[] point = new SafeSide(context).Approach(minimum.Point);
        if (point == minimum.Point)
        {
            return minimum;
        }

        // The scenarios of least clearance may show that the incumbent itself is over the edge.
        context.Pool.UpdateIncumbent();
        var safe = new Iterate(point);
        Problem.Evaluate([safe]);
        return safe;
    }
}
