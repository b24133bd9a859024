using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Scalarizing;

/// <summary>
/// Algorithm 6 of Filippi and Vasile (2021). A step solves one scalar min-max problem: the two ends, then each preference.
/// </summary>
internal sealed class ScalarizedRun(ScalarizedMinMax settings, FrontContext context) : ISolverRun, ISolverState
{
    private const int Ends = 2;

    // A preference's archives start from the worst cases of so many of the nearest solved ones (empirical).
    private const int BorrowedDesigns = 4;

    private readonly FrontSearchContext search = context.Search;

    [Transient]
    private readonly double[] firstWeights = FirstWeights(settings);

    private readonly List<(double FirstWeight, Contender Design)> solved = [];
    private double[] ideal = [0, 0];
    private double[] ranges = context.Search.OutputScales;
    private int unsettled;

    public StepOutcome Advance()
    {
        double weight = solved.Count < Ends ? solved.Count : firstWeights[solved.Count - Ends];
        solved.Add((weight, DesignFor(weight)));
        Publish(underWay: null);

        bool hasTradeOff = solved.Count != Ends || FindIdealAndNadir();
        if (hasTradeOff && solved.Count < Ends + firstWeights.Length)
        {
            return StepOutcome.Unfinished;
        }

        return unsettled == 0 ? StepOutcome.Settled : StepOutcome.GaveUp;
    }

    public void Transfer(StateCodec codec)
    {
        ideal = codec.Transfer(ideal);
        ranges = codec.Transfer(ranges);
        unsettled = codec.Transfer(unsettled);
        codec.TransferInPlace(solved, entry => (codec.Transfer(entry.FirstWeight), codec.Transfer(entry.Design)));
    }

    // The first weight of each preference, in an order of which any prefix is evenly spread.
    private static double[] FirstWeights(ScalarizedMinMax settings)
    {
        if (settings.Weights is { } weights)
        {
            return [weights[0] / (weights[0] + weights[1])];
        }

        var steps = Enumerable.Range(1, settings.Steps - 1).OrderByDescending(int.TrailingZeroCount);
        return [.. steps.Select(step => FirstWeight(settings.Scalarization, (double)step / settings.Steps))];
    }

    // Thresholds are evenly spaced, and weights are at even angles.
    private static double FirstWeight(Scalarization kind, double fraction)
    {
        double cos = double.CosPi(fraction / 2);
        return kind == Scalarization.EpsilonConstraint ? fraction : cos / (cos + double.SinPi(fraction / 2));
    }

    private Contender DesignFor(double weight)
    {
        if (solved.Count < Ends)
        {
            return Solve(new(Scalarization.Chebyshev, [weight, 1 - weight], ideal, ranges));
        }

        return weight is 0 or 1 ? solved[(int)weight].Design : Solve(new(settings.Scalarization, [weight, 1 - weight], ideal, ranges));
    }

    // Returns whether the objectives conflict.
    private bool FindIdealAndNadir()
    {
        double[] bestSecond = context.Objectives(solved[0].Design);
        double[] bestFirst = context.Objectives(solved[1].Design);
        double[] nadir = [bestSecond[0], bestFirst[1]];
        ideal = [bestFirst[0], bestSecond[1]];
        ranges = [nadir[0] - ideal[0], nadir[1] - ideal[1]];
        context.Note($"The ideal point is ({Describe(ideal)}), and the nadir point is ({Describe(nadir)}).");
        return Enumerable.Range(0, Ends).All(l => double.IsFinite(ranges[l]) && ranges[l] > search.Tolerance * search.OutputScales[l]);
    }

    private string Describe(double[] point)
    {
        string Quantity(double value, Criterion objective) => PointText.Quantity(objective.OutputValue(value), objective.Info.Unit);
        return string.Join(", ", point.Zip(search.Model.Criteria, Quantity));
    }

    private void Publish(Contender? underWay)
    {
        List<Contender> designs = [.. solved.Select(entry => entry.Design)];
        if (underWay is not null)
        {
            designs.Add(underWay);
        }

        // With given weights, the ends only set the scales.
        context.Best = settings.Weights is not null && designs.Count > Ends ? designs[Ends..] : designs;
    }

    private Contender Solve(Preference preference)
    {
        ScenarioArchive[] archives = [new(search.Evaluator, new()), new(search.Evaluator, new())];
        var best = StartArchives(preference, archives);
        List<Contender> tried = [];
        while (true)
        {
            var design = context.CreateDesign(Minimize(preference, archives, best.Point));
            bool hasRisen = Restore(design, preference, archives);
            tried.Add(design);
            best = tried.Aggregate((a, b) => preference.Rank(context.Objectives(a)).Beats(preference.Rank(context.Objectives(b))) ? a : b);
            if (!hasRisen)
            {
                return best;
            }

            if (tried.Count == settings.Iterations)
            {
                unsettled++;
                return best;
            }

            Publish(best);
        }
    }

    // Returns the design to start from.
    private Contender StartArchives(Preference preference, ScenarioArchive[] archives)
    {
        var byNearness = solved.OrderBy(entry => Math.Abs(entry.FirstWeight - preference.Weights[0]));
        List<Contender> nearest = [.. byNearness.Take(BorrowedDesigns).Select(entry => entry.Design)];
        if (nearest.Count == 0)
        {
            nearest.Add(context.CreateDesign(Sampling.Uniform(context.DesignDimension, search.Rng)));
            Restore(nearest[0], preference, archives);
            Publish(nearest[0]);
        }

        foreach (var design in nearest)
        {
            Archive(archives, 0, design);
            Archive(archives, 1, design);
        }

        return nearest[0];
    }

    private double[] Minimize(Preference preference, ScenarioArchive[] archives, double[] start)
    {
        var program = new PreferenceProgram(search, preference, archives);
        var problem = new SubProblem(search, program, start);
        var minimizer = settings.Minimizer;
        if (preference is { Kind: Scalarization.Chebyshev, Weights: [> 0 and < 1, _] } && minimizer is MpAidea aidea)
        {
            minimizer = aidea with { Local = new PascolettiSerafini(program, aidea.Local) };
        }

        long points = (long)settings.DesignPoints * Math.Max(context.DesignDimension, 1);
        problem.Minimize(minimizer, points);

        // A Pascoletti-Serafini step lands on the front, but beside the preferred point.
        return problem.Minimize(new Sqp(), points).Point;
    }

    // Maximises both objectives, and returns whether the archives had missed something that matters.
    private bool Restore(Contender design, Preference preference, ScenarioArchive[] archives)
    {
        bool hasRisen = false;
        for (int l = 0; l < archives.Length; l++)
        {
            search.CrossChecker.InUnitScenarios(design.Candidate, GroupOf(l), archives[l].UnitScenarios);
            double known = design.Candidate.Worst[l];
            var problem = context.WorstObjective(l, design);
            problem.Minimize(settings.Maximizer, (long)settings.ScenarioPoints * Math.Max(problem.Dimension, 1));

            double value = design.Candidate.Worst[l];
            bool matters = preference.Factor(l) > 0 || double.IsInfinity(value);
            if (matters && value > known + (Preference.Accuracy * preference.Ranges[l]))
            {
                hasRisen = true;
                Archive(archives, l, design);
            }
        }

        return hasRisen;
    }

    private OutputGroup GroupOf(int objective) => search.GroupOf(search.Model.Criteria[objective]);

    private void Archive(ScenarioArchive[] archives, int objective, Contender design)
        => archives[objective].Add(GroupOf(objective), design.Candidate.Scenarios[objective]);

    /// <summary>The local search of Eq. (21): both objectives must fall together from where evolution left them.</summary>
    private sealed class PascolettiSerafini(PreferenceProgram program, ISubOptimizer local) : ISubOptimizer
    {
        public void Minimize(SubProblem problem)
        {
            var start = new Iterate(problem.Start);
            problem.Program.Evaluate([start]);
            program.ShiftTo(start);
            try
            {
                local.Minimize(problem);
            }
            finally
            {
                program.ClearShifts();
            }
        }
    }
}
