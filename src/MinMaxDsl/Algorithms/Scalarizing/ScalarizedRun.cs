using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Scalarizing;

/// <summary>Algorithm 6 of Filippi and Vasile (2021). A step solves one scalar min-max problem: first the two ends, then each preference.</summary>
internal sealed class ScalarizedRun(ScalarizedMinMax settings, FrontContext context) : ISolverRun, ISolverState
{
    private const int BorrowedDesigns = 4;

    private readonly FrontSearchContext host = context.Host;

    // The first weight of each preference, in an order of which any prefix is evenly spread.
    private readonly double[] shares = settings.Weights is { } weights ? [weights[0] / (weights[0] + weights[1])]
        : [.. Enumerable.Range(1, settings.Steps - 1).OrderByDescending(int.TrailingZeroCount).Select(step => Share(settings.Scalarization, (double)step / settings.Steps))];

    private readonly List<(double Share, Contender Design)> solved = [];
    private double[] ideal = [0, 0], ranges = context.Host.Host.OutputScales;
    private int unsettled;

    public StepOutcome Advance()
    {
        bool isEnd = solved.Count < 2;
        double share = isEnd ? solved.Count : shares[solved.Count - 2];
        var design = !isEnd && share is 0 or 1 ? solved[(int)share].Design : Solve(new(isEnd ? Scalarization.Chebyshev : settings.Scalarization, [share, 1 - share], ideal, ranges));
        solved.Add((share, design));
        Publish(null);
        if ((solved.Count != 2 || FindCorners()) && solved.Count < 2 + shares.Length)
        {
            return StepOutcome.Unfinished;
        }

        return unsettled == 0 ? StepOutcome.Settled : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec state)
    {
        (ideal, ranges, unsettled) = (state.Transfer(ideal), state.Transfer(ranges), state.Transfer(unsettled));
        state.TransferInPlace(solved, entry => (state.Transfer(entry.Share), state.Transfer(entry.Design)));
    }

    // Thresholds are evenly spaced, and weights are at even angles.
    private static double Share(Scalarization kind, double fraction)
        => kind == Scalarization.EpsilonConstraint ? fraction : double.CosPi(fraction / 2) / (double.CosPi(fraction / 2) + double.SinPi(fraction / 2));

    // Returns whether the objectives conflict.
    private bool FindCorners()
    {
        double[] bestSecond = context.Objectives(solved[0].Design), bestFirst = context.Objectives(solved[1].Design), nadir = [bestSecond[0], bestFirst[1]], spreads = ranges;
        (ideal, ranges) = ([bestFirst[0], bestSecond[1]], [nadir[0] - bestFirst[0], nadir[1] - bestSecond[1]]);
        string Text(double[] point) => string.Join(", ", point.Select((value, l) => PointText.Quantity(host.Model.Criteria[l].OutputValue(value), context.Info.Outputs[l].Unit)));
        context.Note($"The ideal point is ({Text(ideal)}), and the nadir point is ({Text(nadir)}).");
        return ranges.Select((range, l) => double.IsFinite(range) && range > host.Host.Tolerance * spreads[l]).All(conflicts => conflicts);
    }

    private void Publish(Contender? underWay)
    {
        List<Contender> designs = [.. solved.Select(entry => entry.Design), .. underWay is null ? (Contender[])[] : [underWay]];
        context.Best = settings.Weights is not null && designs.Count > 2 ? designs[2..] : designs;
    }

    private Contender Solve(Preference preference)
    {
        // Each preference has archives of its own, which start from the worst cases of the nearest ones.
        List<Contender> near = [.. solved.OrderBy(entry => Math.Abs(entry.Share - preference.Weights[0])).Take(BorrowedDesigns).Select(entry => entry.Design)], tried = [];
        List<double[]>[] archives = [[], []];
        if (near.Count == 0)
        {
            near.Add(context.CreateDesign(Sampling.Uniform(context.DesignDimension, host.Rng)));
            Restore(near[0], preference, archives);
            Publish(near[0]);
        }

        near.ForEach(design => Array.ForEach([0, 1], l => Archive(archives[l], l, design)));
        for (var best = near[0]; ; Publish(best))
        {
            var design = context.CreateDesign(Minimise(preference, archives, best.Point));
            bool hasRisen = Restore(design, preference, archives);
            tried.Add(design);
            best = tried.Aggregate((a, b) => preference.Judge(context.Objectives(a)).Beats(preference.Judge(context.Objectives(b))) ? a : b);
            if (!hasRisen || tried.Count == settings.Iterations)
            {
                unsettled += hasRisen ? 1 : 0;
                return best;
            }
        }
    }

    private double[] Minimise(Preference preference, List<double[]>[] archives, double[] start)
    {
        var landscape = new PreferenceLandscape(host, preference, archives);
        var problem = new SubProblem(landscape, start);
        bool levels = preference.Kind == Scalarization.Chebyshev && preference.Weights[0] is > 0 and < 1;
        long points = (long)settings.DesignPoints * Math.Max(context.DesignDimension, 1);
        problem.Minimize(levels && settings.Minimizer is MpAidea aidea ? aidea with { Local = new PascolettiSerafini(landscape, aidea.Local) } : settings.Minimizer, points);

        // A Pascoletti-Serafini step lands on the front, but beside the preferred point.
        return problem.Minimize(new Sqp(), points).Point;
    }

    // Maximises both objectives, and returns whether the archives had missed something that matters.
    private bool Restore(Contender design, Preference preference, List<double[]>[] archives)
    {
        bool hasRisen = false;
        for (int l = 0; l < archives.Length; l++)
        {
            host.Opponent.Try(design.Candidate, host.Opponent.LandscapeOf(host.Model.Criteria[l]).Group, archives[l].ConvertAll(host.Model.Scenarios.ToUnit));
            double known = design.Candidate.Worst[l];
            var problem = context.WorstObjective(l, design);
            problem.Minimize(settings.Maximizer, (long)settings.ScenarioPoints * Math.Max(problem.Dimension, 1));
            double value = design.Candidate.Worst[l];
            if (value > known + (Preference.Accuracy * preference.Ranges[l]) && (preference.Factor(l) > 0 || double.IsInfinity(value)))
            {
                hasRisen = true;
                Archive(archives[l], l, design);
            }
        }

        return hasRisen;
    }

    private static void Archive(List<double[]> archive, int l, Contender design)
    {
        double[] scenario = design.Candidate.Scenarios[l];
        archive.AddRange(archive.Exists(known => known.AsSpan().SequenceEqual(scenario)) ? [] : [scenario]);
    }

    /// <summary>The local search of Eq. (21): both objectives must fall together from where evolution left them.</summary>
    private sealed class PascolettiSerafini(PreferenceLandscape landscape, ISubOptimizer local) : ISubOptimizer
    {
        public void Minimize(SubProblem problem)
        {
            try
            {
                landscape.Level(problem.Start);
                local.Minimize(problem);
            }
            finally
            {
                landscape.Unlevel();
            }
        }
    }
}
