using MinMaxDsl.Interop;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.LongRuns.Tests;

/// <summary>An old answer must never pass for the answer to a changed question.</summary>
public partial class StaleCheckpointTests : InFolder
{
    private static readonly IProblem Bowl = new ProblemBuilder().Design("x", -1, 1, length: 2).Uncertain("u", -1, 1)
        .Objective("f", (d, u) => d.Sum(x => (x - 0.3) * (x - 0.3)) + (0.1 * u[0])).Build();

    private SolveOptions Options => new() { Checkpoint = Saved };

    [Theory]
    [InlineData(null)]
    [InlineData(2)]
    public void AnyChangedEntryOfATableIsRefused(int? steps)
    {
        static List<Shift> Shifts() => [.. Enumerable.Range(0, 12).Select(hour => new Shift { Load = 50 + hour })];
        using var stop = new CancellationTokenSource();
        new Feeder(Shifts()).Solve(Options with { CancellationToken = stop.Token, Progress = _ => (--steps == 0 ? stop : null)?.Cancel() });
        for (int hour = 0; hour < 12; hour++)
        {
            var shifts = Shifts();
            shifts[hour].Load = 400;
            Assert.Contains("code or data has changed", Assert.Throws<CheckpointException>(() => new Feeder(shifts).Solve(Options)).Message);
        }

        var same = new Feeder(Shifts()).Solve(Options);
        Assert.Equal(6.1, same.Design.Area, 1e-7);
        Assert.DoesNotContain("could have been missed", Assert.Single(same.Notes, note => note.Contains("from the checkpoint file")));
    }

    [Fact]
    public void TheScenariosOfAnAverageAreData()
    {
        var options = new FrontOptions { Checkpoint = Saved, MaxEvaluations = 500 };
        var even = new ProblemBuilder().Design("x", 0, 1).Uncertain("u", -1, 1).Objective("f", (d, u) => d[0] * u[0] * u[0]).Build();
        even.WithAverage([0.5]).SolveFront(options);
        Assert.Contains("scenarios", Assert.Throws<CheckpointException>(() => even.WithAverage([-0.5]).SolveFront(options)).Message);
    }

    [Fact]
    public void OtherModelsStateAVersionOrElseAreWarnedOf()
    {
        Assert.Empty(Bowl.Solve(Options).Notes);
        Assert.Matches("read from the checkpoint file.*could have been missed.*ModelVersion", Assert.Single(Bowl.Solve(Options).Notes));

        File.Delete(Saved);
        Bowl.Solve(Options with { ModelVersion = "mesh 4" });
        Assert.DoesNotContain("missed", Assert.Single(Bowl.Solve(Options with { ModelVersion = "mesh 4" }).Notes));
        var refusal = Assert.Throws<CheckpointException>(() => Bowl.Solve(Options with { ModelVersion = "mesh 5" }));
        Assert.Contains("its ModelVersion is 'mesh 4', but here it is 'mesh 5'", refusal.Message);
    }

    [Fact]
    public void SettingsThatAreListsAreCompared()
    {
        string Refusal(IFrontSolver before, IFrontSolver after)
        {
            File.Delete(Saved);
            var options = new FrontOptions { Checkpoint = Saved, MaxEvaluations = 500 };
            Bowl.WithAverage([0.0]).SolveFront(options with { Solver = before });
            return Assert.Throws<CheckpointException>(() => Bowl.WithAverage([0.0]).SolveFront(options with { Solver = after })).Message;
        }

        Assert.Contains("Weights is (1, 3), but here it is (3, 1)", Refusal(new ScalarizedMinMax { Weights = [1, 3] }, new ScalarizedMinMax { Weights = [3, 1] }));
        Assert.Contains("ScenarioPoints is (20)", Refusal(new MacsMinMax { ScenarioPoints = [20] }, new MacsMinMax { ScenarioPoints = [30] }));
        Assert.Contains("Maximizer.Places", Refusal(new MacsMinMax { Maximizer = new Spots([0.1]) }, new MacsMinMax { Maximizer = new Spots([0.2]) }));
    }

    [Fact]
    public void AClassWithOtherFieldsStartsAfresh()
    {
        SolveOptions With(int draws) => Options with { MaxEvaluations = 9000, Solver = new MemeticMinMax { Outer = new Lottery(draws) } };
        Bowl.Solve(With(2));
        var again = Bowl.Solve(With(300));
        Assert.Equal(Bowl.Solve(With(300) with { Checkpoint = null }).DesignVector, again.DesignVector);
        Assert.Contains(again.Notes, note => note.Contains("Solver.Outer.draws is 2, but here it is 300") && note.Contains("started afresh"));
    }

    [Theory]
    [InlineData(1.0, null)]
    [InlineData(1.0, 100L)]
    [InlineData(0.7, null)]
    public void AStoredNaNIsTriedAgain(double outageBelow, long? limit)
    {
        bool isDown = true;
        var model = new ProblemBuilder().Design("x", 0, 1).Uncertain("u", 0, 1)
            .Objective("f", (d, u) => isDown && d[0] <= outageBelow ? throw new IOException() : Math.Pow(d[0] - u[0], 2)).Build();
        var options = Options with { TreatExceptionsAsNaN = true, MaxEvaluations = limit };
        var during = model.Solve(options);
        Assert.Equal(Bits.Of(during), Bits.Of(model.Solve(options)));

        isDown = false;
        var after = model.Solve(Options);
        Assert.Equal(0.25, after.WorstCase.Value, 1e-8);
        Assert.Contains("no longer NaN", Assert.Single(after.Notes));
    }

    private sealed class Shift
    {
        public double Load { get; set; }
    }

    private sealed partial class Feeder(List<Shift> shifts)
    {
        [Objective]
        private static double Copper([Design(1, 100)] double area) => area;

        [Constraint(AtMost = 10)]
        private double Density(double area, [Uncertain(0, 11)] int hour) => shifts[hour].Load / area;
    }

    private sealed record Spots(double[] Places) : ISubOptimizer
    {
        public void Minimize(SubProblem problem) => problem.Evaluate(Places);
    }

    private sealed class Lottery(int draws) : ISubOptimizer
    {
        public void Minimize(SubProblem problem)
        {
            for (int draw = 0; draw < draws; draw++)
            {
                problem.Evaluate([problem.Random.NextDouble(), problem.Random.NextDouble()]);
            }
        }
    }
}
