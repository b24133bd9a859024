using System.Globalization;
using MinMaxDsl.Interop;
using MinMaxDsl.Running;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.LongRuns.Tests;

public class FileTests : InFolder
{
    private SolveOptions Options => new() { Checkpoint = Saved, Solver = new MemeticMinMax { OuterPoints = 20, InnerPoints = 20, StopDeviation = 1e-5 } };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnotherRunIsRefusedWithTheCause(bool isFinished)
    {
        _ = isFinished ? new Pump().Solve(Options) : Interrupt(Options);
        Refused("code or data has changed: its Power was", () => new Pump { Head = 1.001 }.Solve(Options));
        Refused("its problem is Pump, but here it is Mwp1", () => new Problems.Mwp1().Solve(Options with { Solver = null }));
        Refused("its solver is MemeticMinMax, but here it is the default", () => new Pump().Solve(Options with { Solver = null }));
        Refused("its Solver.Inner.Populations is 2, but here it is 3", () => new Pump().Solve(Options with { Solver = (MemeticMinMax)Options.Solver with { Inner = new MpAidea { Populations = 3 } } }));
        Refused("its Seed is 1, but here it is 2", () => new Pump().Solve(Options with { Seed = 2 }));
        Refused("its call is Solve, but here it is Assess of (1, 1)", () => new Pump().Assess([1.0, 1.0], Options));
    }

    [Fact]
    public void ChangedBoundsAndLimitsAreRefused()
    {
        static IProblem Build(double upper, double limit) => new ProblemBuilder().Design("x", 0, upper).Objective("f", (d, _) => d[0]).Constraint("g", (d, _) => d[0], atLeast: limit).Build();
        Build(1, 0.5).Solve(new() { Checkpoint = Saved });
        Refused("range of x is 0 to 1, but here it is 0 to 2", () => Build(2, 0.5).Solve(new() { Checkpoint = Saved }));
        Refused("declaration of g is a constraint from 0.5", () => Build(1, 0.6).Solve(new() { Checkpoint = Saved }));
    }

    [Fact]
    public void NoiseAndAnotherCultureAreNoChange()
    {
        var random = new Random(4);
        var noisy = new ProblemBuilder().Design("x", 0, 1).Uncertain("u", 0, 1).Objective("f", (d, u) => d[0] + u[0] + (0.01 * random.NextDouble())).Build();
        string first = Bits.Of(noisy.Solve(Options with { MaxEvaluations = 500 }));
        CultureInfo.CurrentCulture = new("de-DE");
        Assert.Equal(first, Bits.Of(noisy.Solve(Options with { MaxEvaluations = 500 })));
    }

    [Fact]
    public void EveryDamagedByteAndEveryCutIsRefused()
    {
        Interrupt(Options, 30);
        byte[] good = File.ReadAllBytes(Saved);
        for (int i = 0; i < good.Length; i += i < 40 ? 1 : 7)
        {
            File.WriteAllBytes(Saved, [.. good[..i], (byte)(good[i] ^ 0x10), .. good[(i + 1)..]]);
            Refused(i is >= 8 and < 12 ? "newer" : "damaged", () => new Pump().Solve(Options));
            File.WriteAllBytes(Saved, good[..i]);
            Refused(i == 0 ? "empty" : "cut short", () => new Pump().Solve(Options));
        }
    }

    [Fact]
    public void WhatAKilledWriterLeftUnfinishedIsIgnored()
    {
        Interrupt(Options);
        File.AppendAllText(Saved, "half a record");
        File.WriteAllText(Saved + ".tmp", "half a file");
        File.WriteAllText(Saved + ".lock", "");
        Assert.Equal(Bits.Of(new Pump().Solve(Options with { Checkpoint = null })), Bits.Of(new Pump().Solve(Options)));
    }

    [Fact]
    public void OtherFilesAndFoldersAreLeftAlone()
    {
        File.WriteAllText(Saved, "Dear reader, this is a letter.");
        Refused("some other kind of file", () => new Pump().Solve(Options));
        Refused("is a folder", () => new Pump().Solve(Options with { Checkpoint = Folder }));
        Refused("could not be opened", () => new Pump().Solve(Options with { Checkpoint = Path.Combine(Saved, "inside") }));
        Assert.Equal("Checkpoint", Assert.Throws<ArgumentOutOfRangeException>(() => new Pump().Solve(Options with { Checkpoint = " " })).ParamName);
    }

    [FullDeviceFact]
    public void AFullDiskKeepsTheLastGoodState()
    {
        Interrupt(Options);
        Journal.SnapshotInterval.Value = TimeSpan.Zero;
        File.CreateSymbolicLink(Saved + ".tmp", "/dev/full");
        Assert.Matches("could not be saved, and keeps its last good state: No space left", Assert.Throws<CheckpointException>(() => new Pump().Solve(Options)).Message);
        Assert.Equal(Bits.Of(new Pump().Solve(Options with { Checkpoint = null })), Bits.Of(new Pump().Solve(Options)));
    }

    [Fact]
    public void AJournalThatCannotBeFollowedStillGivesItsFindings()
    {
        SolveOptions With(double start) => Options with { Solver = new MemeticMinMax { Outer = new Nudged(start), InnerPoints = 100 } };
        var before = Interrupt(With(0.2), 400);
        byte[] old = File.ReadAllBytes(Saved);
        var pump = new Pump();
        var after = pump.Solve(With(0.7));
        Assert.Contains(after.Notes, note => note.Contains("could not be followed"));
        Assert.Equal(old, File.ReadAllBytes(Saved + ".previous"));
        Assert.InRange(after.Evaluations - pump.Calls, before.Evaluations - 8, before.Evaluations);
        Assert.Equal(new Pump().Solve().WorstCase.Value, after.WorstCase.Value, 0.02);
    }

    // These files were written by format version 1, and must never be written again.
    [Theory]
    [InlineData("finished", 2000, 2000)]
    [InlineData("finished", null, 2000)]
    [InlineData("under-way", 2000, 1000)]
    [InlineData("front", 3000, 1000)]
    public void VersionOneOpens(string name, int? limit, int spent)
    {
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", $"v1-{name}.checkpoint"), Saved);
        var pump = new Pump();
        if (name == "front")
        {
            var front = pump.AsTradeOff().SolveFront(new() { Checkpoint = Saved, MaxEvaluations = limit });
            Assert.True(front.Points.Count > 3 && front.Evaluations - pump.Calls > spent - 50);
            return;
        }

        var solution = pump.Solve(new() { Checkpoint = Saved, MaxEvaluations = limit, Solver = new MemeticMinMax { OuterPoints = 100, InnerPoints = 100 } });
        Assert.True(solution.Evaluations - pump.Calls > 0.85 * spent && solution.IsFeasible);
        Assert.Equal(pump.Power(solution.Design.Size, solution.Design.Speed, solution.WorstCase.Scenario.Load), solution.WorstCase.Value);
        Assert.True(limit != spent || (pump.Calls <= 5 && solution.WorstCase.Value == 2.2563984660766354 && solution.History.Count > 2));
    }

    private static Solution<Pump.Design, Pump.Scenario> Interrupt(SolveOptions options, int last = 150)
    {
        using var stop = new CancellationTokenSource();
        return new Pump { OnCall = call => (call == last ? stop : null)?.Cancel() }.Solve(options with { CancellationToken = stop.Token });
    }

    private void Refused(string cause, Action run)
    {
        byte[] before = File.ReadAllBytes(Saved);
        Assert.Contains(cause, Assert.Throws<CheckpointException>(run).Message);
        Assert.Equal(before, File.ReadAllBytes(Saved));
    }

    // Its setting does not show in its text, as a change to its code would not.
    private sealed class Nudged(double start) : ISubOptimizer
    {
        public void Minimize(SubProblem problem) => problem.Minimize(new Sqp(), 100, [start, start]);
    }

    private sealed class FullDeviceFactAttribute : FactAttribute
    {
        public FullDeviceFactAttribute() => Skip = File.Exists("/dev/full") ? null : "This system has no /dev/full.";
    }
}
