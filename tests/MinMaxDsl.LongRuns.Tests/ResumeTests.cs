using MinMaxDsl.Problems;
using MinMaxDsl.Running;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.LongRuns.Tests;

public class ResumeTests : InFolder
{
    private static readonly MacsMinMax SmallMacs = new()
    {
        ArchivePoints = 50,
        SurrogatePoints = 50,
        ScenarioPoints = [20],
        InitialDesigns = 5,
        ArchiveDesigns = 3,
        SurrogateDesigns = 3,
    };

    private static readonly Dictionary<string, Func<SolveOptions, string>> Runs = new()
    {
        ["default"] = options => Bits.Of(new VibrationAbsorber().Solve(options)),
        ["default, assumptions"] = options => Bits.Of(Field("Disc").Solve(options)),
        ["default, integers"] = options => Bits.Of(Field("Chips").Solve(options)),
        ["default, many basins"] = options => Bits.Of(Field("Oscillating").Solve(options with { MaxEvaluations = 60_000 })),
        ["default, infeasible"] = options => Bits.Of(new NeverFeasible().Solve(options)),
        ["default, exceptions"] = options => Bits.Of(
            new Pump { Fails = (size, _) => size > 1.7 }.Solve(options with { TreatExceptionsAsNaN = true, MaxEvaluations = 3000 })),
        ["default, no bounds"] = options => Bits.Of(Tank.WithStart(null).Solve(options)),
        ["default, a start"] = options => Bits.Of(Tank.WithStart(3).Solve(options)),
        ["default, unbounded"] = options => Bits.Of(Tank.Bottomless().Solve(options)),
        ["assess"] = options => Bits.Of(new VibrationAbsorber().Assess([0.3, 0.7], options)),
        ["memetic"] = options => Bits.Of(new NeverFeasible().Solve(options with { Solver = new MemeticMinMax() })),
        ["nested"] = options => Bits.Of(new Mwp1().Solve(options with { Solver = new NestedDeEda(), MaxEvaluations = 12_000 })),
        ["own"] = options => Bits.Of(new Mwp1().Solve(options with { Solver = new Guessing() })),
        ["front"] = options => Front(new Tc1(), null, options),
        ["front, trade-off"] = options => Front(new Pump().AsTradeOff(), null, options),
        ["macs"] = options => Front(new Tc4(), SmallMacs, options with { MaxEvaluations = 8000 }),
        ["moead"] = options => Front(new Tc4(), new CoevolutionaryMoead { Generations = 8 }, options),
        ["amca"] = options => Front(new Mwp1().WithAverage([0.0, 1.0], [1.0, 0.0]), new Amca { Generations = 8 }, options),
        ["cheap amca"] = options => Front(new Mwp1().WithAverage([0.0, 1.0], [1.0, 0.0]), new CheapAmca { Generations = 8 }, options),
        ["scalarised"] = options => Front(new ConcaveFront().AsTradeOff(), new ScalarizedMinMax { Steps = 4 }, options),
    };

    public static TheoryData<string> Names => [.. Runs.Keys];

    [Theory]
    [InlineData(null, 3.0)]
    [InlineData(3.0, null)]
    [InlineData(3.0, 4.0)]
    public void AnotherStartIsAnotherRun(double? first, double? second)
    {
        var options = new SolveOptions { Checkpoint = Saved, MaxEvaluations = 500 };
        Tank.WithStart(first).Solve(options);
        Assert.Contains("with Start 3", Assert.Throws<CheckpointException>(() => Tank.WithStart(second).Solve(options)).Message);
    }

    [Fact]
    public void AStoredResultStaysUnbounded()
    {
        Tank.Bottomless().Solve(new() { Checkpoint = Saved });
        var stored = Tank.Bottomless().Solve(new() { Checkpoint = Saved });
        Assert.Equal(SolveStatus.Unbounded, stored.Status);
        Assert.Contains(stored.Notes, note => note.Contains("read from the checkpoint"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ARunThatIsStoppedAfterEveryStepEndsAsIfItNeverWas(string name)
    {
        string expected = Runs[name](new());
        string actual = null;
        Journal.SnapshotInterval.Value = TimeSpan.Zero;
        int runs = 0;
        while (actual is null)
        {
            // Each run restores a snapshot, replays a step, takes the next snapshot and does one more step.
            runs++;
            int steps = 0;
            void StopAtSecondStep(SolveProgress progress)
            {
                steps++;
                if (steps == 2)
                {
                    throw new TimeoutException();
                }
            }

            try
            {
                actual = Runs[name](new() { Checkpoint = Saved, Progress = StopAtSecondStep });
            }
            catch (TimeoutException)
            {
            }
        }

        Assert.Equal(expected, actual);
        Assert.True(runs > 1);
        Assert.Equal(expected, Runs[name](new() { Checkpoint = Saved, Progress = _ => Assert.Fail("A finished run took a step.") }));
        Assert.Equal([Saved], Directory.GetFiles(Folder));
    }

    [Theory]
    [InlineData("default")]
    [InlineData("memetic")]
    [InlineData("front")]
    public async Task AKilledProcessGoesOnBitForBit(string solver)
    {
        var whole = new Pump();
        var rest = new Pump();
        string expected = Child.Search(solver, whole, null);
        foreach (int calls in (int[])[700, 900])
        {
            using var child = Child.Start(solver, calls, Saved);
            Assert.Equal("stalled", await child.ReadLine());
            var refusal = Assert.Throws<CheckpointException>(() => Child.Search(solver, new Pump(), Saved));
            Assert.Contains("in use by another run", refusal.Message);
        }

        Assert.Equal(expected, Child.Search(solver, rest, Saved));
        Assert.InRange(rest.Calls, whole.Calls - 1600, whole.Calls - 1600 + 300);
    }

    [Fact]
    public void CancelledRunsAddUpToOneAndRepeatNextToNothing()
    {
        var whole = new Pump();
        string expected = Bits.Of(whole.Solve(new() { MaxEvaluations = 5000 }));
        var random = new Random(9);
        long calls = 0, runs = 0;
        Solution solution = null;
        while (solution is null or { Status: SolveStatus.Cancelled })
        {
            using var stop = new CancellationTokenSource();
            int last = random.Next(10, 600);
            var pump = new Pump { OnCall = call => stop.CancelIf(call == last) };
            int threads = 1 + (int)(runs % 2);
            solution = pump.Solve(new() { MaxEvaluations = 5000, Checkpoint = Saved, CancellationToken = stop.Token, Threads = threads });
            runs++;
            calls += pump.Calls;
            Assert.True(solution.Status == SolveStatus.Cancelled || Bits.Of(solution) == expected);
        }

        // Each run probes two methods twice, and reports on them once.
        Assert.InRange(calls, whole.Calls, whole.Calls + (8 * runs));
        Assert.True(runs > 5);
    }

    [Fact]
    public void RunsThatReachTheirTimeLimitAddUpToOne()
    {
        var options = new SolveOptions { MaxEvaluations = 600 };
        var pump = new Pump { OnCall = _ => Thread.Sleep(1) };
        Solution solution;
        int runs = 0;
        do
        {
            solution = pump.Solve(options with { Checkpoint = Saved, TimeLimit = TimeSpan.FromMilliseconds(150) });
            runs++;
        }
        while (runs < 200 && solution.Notes.Any(note => note.Contains("TimeLimit")));

        Assert.Equal(Bits.Of(new Pump().Solve(options)), Bits.Of(solution));
        Assert.True(runs > 1);
    }

    [Fact]
    public void AModelThatThrewCanBeMendedAndGoOn()
    {
        static void FailLate(long call)
        {
            if (call >= 900)
            {
                throw new IOException();
            }
        }

        Assert.Throws<EvaluationException>(() => new Pump { OnCall = FailLate }.Solve(new() { Checkpoint = Saved }));
        var whole = new Pump();
        var rest = new Pump();
        Assert.Equal(Bits.Of(whole.Solve()), Bits.Of(rest.Solve(new() { Checkpoint = Saved })));
        Assert.InRange(whole.Calls - rest.Calls, 850, 900);
    }

    [Fact]
    public void AskAndTellGoesOnAfterARestart()
    {
        var rig = new Interop.ProblemBuilder().Design("x", 0, 1).Uncertain("u", -1, 1).Objective("f").Describe();
        (string Result, int Questions) Run(string checkpoint, int most)
        {
            using var search = new Interop.AskAndTell(rig, new() { MaxEvaluations = 400, Checkpoint = checkpoint });
            int asked = 0;
            while (asked < most && search.Ask() is [var question, ..])
            {
                search.Tell(question.Id, Math.Pow(question.Design[0] - question.Scenario[0] - 0.3, 2));
                asked++;
            }

            return (Bits.Of(search.Stop()), asked);
        }

        var whole = Run(null, 1000);
        Run(Saved, 100);
        var rest = Run(Saved, 1000);
        Assert.Equal(whole.Result, rest.Result);
        Assert.InRange(rest.Questions, whole.Questions - 100, whole.Questions - 50);
    }

    private static IProblem Field(string name) => Catalogue.Field.Single(benchmark => benchmark.Name == name).Problem;

    private static string Front(IProblem problem, IFrontSolver solver, SolveOptions options)
        => Bits.Of(problem.SolveFront(new()
        {
            Solver = solver,
            MaxPoints = 8,
            MaxEvaluations = options.MaxEvaluations,
            Checkpoint = options.Checkpoint,
            Progress = options.Progress,
        }));

    private sealed class Guessing : ISolver
    {
        public ISolverRun Start(SolverContext context) => new Run(context);

        private sealed class Run(SolverContext context) : ISolverRun
        {
            private int guesses;

            public StepOutcome Advance()
            {
                var design = context.CreateDesign([context.Random.NextDouble(), context.Random.NextDouble()]);
                context.WorstObjective(design).Minimize(new Sqp(), 50);
                if (context.Best is null || !context.Best.Beats(design))
                {
                    context.Best = design;
                }

                guesses++;
                return guesses < 10 ? StepOutcome.Unfinished : StepOutcome.Settled;
            }
        }
    }
}
