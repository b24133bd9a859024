using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Finds the local maxima that a descent towards the front should track.</summary>
/// <remarks>All constants are empirical.</remarks>
internal sealed class MaximumTracker(FrontSearchContext search, FrontArchive archive, ReferencePointScalarization scalarization)
{
    // Maxima further below the highest than this share of the scale are left for a search to bring in.
    private const double RelevantShare = 0.1;

    // A constraint that many times further inside its limit is held in its worst scenario, and not tracked.
    private const double InactiveFactor = 5;

    private const int Neighbors = 2;
    private const int MaxTightStarts = 3, MaxStarts = 8;
    private const double MaximizationRadius = 0.02;

    // Distances in the unit box: between starts, between maxima, and between discrete scenarios.
    private const double DistinctStarts = 0.02;
    private const double DistinctMaxima = 2e-3;
    private const double DistinctCells = 1e-12;

    /// <summary>The maxima of a design, found from its own and those of its neighbours.</summary>
    public Cut[] InitialCuts(Candidate design)
    {
        List<Cut> cuts = [];

        // Criteria of one method that peak in the same place, as at a corner, need only one cut.
        bool Covers(Cut other, Cut cut) => other.IsAt(cut.Group, cut.Scenario) && (other.Tracks is not null || cut.Tracks is null);
        bool IsNew(Cut cut) => !cuts.Exists(other => Covers(other, cut));

        Candidate[] sources = [design, .. archive.Nearest(design, Neighbors)];
        foreach (var criterion in search.Model.Criteria)
        {
            bool isInactive = !criterion.IsObjective && design.Worst[criterion.Index] < -InactiveFactor * RelevantDepth(criterion);
            var found = isInactive
                ? [new(search.GroupOf(criterion), design.Scenarios[criterion.Index])]
                : Maximize(design, criterion, Starts(sources, criterion));
            cuts.AddRange(found.FindAll(IsNew));
        }

        return [.. cuts];
    }

    /// <summary>Cuts at the highest maxima that some flat scenarios lead to. The design learns of them.</summary>
    public List<Cut> Maximize(Candidate design, Criterion criterion, double[][] starts)
    {
        var problem = search.Oracle.Local.ProblemOf(criterion);
        if (!problem.Space.HasContinuous)
        {
            return [.. starts.Select(scenario => new Cut(problem.Group, scenario))];
        }

        double precision = scalarization.TrackingPrecision(criterion);
        var options = new LocalMaximizationOptions(MaximizationRadius) { Recorder = design, Precision = precision };
        var maxima = search.Oracle.Local.Maximize(criterion, design.Design, starts, options);
        double floor = maxima.Max(maximum => maximum.Value) - RelevantDepth(criterion);
        var highest = maxima.Where(maximum => !(maximum.Value < floor)).OrderByDescending(maximum => maximum.Value);
        var scenarios = Distinct(problem.Space, highest.Select(maximum => maximum.Scenario), DistinctMaxima);
        return [.. scenarios.Select(scenario => new Cut(problem.Group, scenario) { Tracks = criterion })];
    }

    private static IEnumerable<double[]> Distinct(Space space, IEnumerable<double[]> scenarios, double distance)
    {
        double minDistance = space.HasContinuous ? distance : DistinctCells;
        List<double[]> kept = [];
        foreach (double[] scenario in scenarios)
        {
            double[] point = space.ToUnit(scenario);
            if (!kept.Exists(other => Vectors.MaxNormDistance(other, point) < minDistance))
            {
                kept.Add(point);
                yield return scenario;
            }
        }
    }

    private double RelevantDepth(Criterion criterion)
        => RelevantShare * (criterion.IsObjective ? scalarization.Spans[criterion.Index] : search.OutputScales[criterion.Index]);

    private double[][] Starts(Candidate[] sources, Criterion criterion)
    {
        int index = criterion.Index;
        double depth = RelevantDepth(criterion);
        var worst = sources.Select(source => source.Scenarios[index]);
        var others = sources.SelectMany(source => source.LocalMaxima[index].Where(maximum => maximum.Value > source.Worst[index] - depth));
        var known = worst.Concat(others.Select(maximum => maximum.Scenario));
        int count = Math.Min(search.Model.Designs.Dimension + 1, search.IsBudgetTight ? MaxTightStarts : MaxStarts);
        return [.. Distinct(search.Oracle.Local.SpaceOf(criterion), known, DistinctStarts).Take(count)];
    }
}
