using MinMaxDsl.Interop;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Solving;

namespace MinMaxDsl.Tests.Honesty;

public partial class StopReasonTests
{
    private static readonly Beam.Design Unsafe = new(0.02, 0.19);

    [Fact]
    public void AStoppedAssessmentIsCalledUnchecked()
    {
        var stopped = new Beam().Assess(Unsafe, new() { CancellationToken = new(canceled: true) });
        Assert.Equal((false, false, StopReason.Cancelled), (stopped.IsChecked, stopped.IsWorstCaseProven, stopped.StopReason));
        Assert.StartsWith("Beam: unchecked design", stopped.ToString());

        var finished = new Beam().Assess(Unsafe);
        Assert.Equal((false, true, StopReason.Completed), (finished.IsFeasible, finished.IsChecked, finished.StopReason));
    }

    [Fact]
    public void EachLimitIsNamed()
    {
        var beam = new Beam();
        Assert.Equal(StopReason.Completed, beam.Solve().StopReason);
        Assert.Equal(StopReason.MaxEvaluations, beam.Solve(new() { MaxEvaluations = 30 }).StopReason);
        Assert.Equal(StopReason.TimeLimit, beam.Solve(new() { TimeLimit = TimeSpan.FromMilliseconds(5), Progress = _ => Thread.Sleep(6) }).StopReason);
        Assert.Equal(StopReason.IterationLimit, new Mwp1().Solve(new() { Solver = new MemeticMinMax { MaxIterations = 1 } }).StopReason);

        var front = beam.AsTradeOff().SolveFront(new() { MaxEvaluations = 300 });
        Assert.Equal((StopReason.MaxEvaluations, front.IsChecked), (front.StopReason, front.Points[0].IsChecked));
        Assert.Equal(StopReason.MaxBoxes, new Mwp7().Certify(new Mwp7().Solve(), new() { MaxBoxes = 10 }).StopReason);
    }

    [Fact]
    public void AWorstCaseThatKeepsRisingIsNotChecked()
    {
        int calls = 0;
        var drifting = new ProblemBuilder().Design("x", 0, 1).Uncertain("u", 0, 1).Objective("f", (_, _) => ++calls).Build().Assess([0.5]);
        Assert.Equal((false, StopReason.WorstCaseRefuted), (drifting.IsChecked, drifting.StopReason));
    }

    [Fact]
    public void OnlyEnumeratedOrProvenWorstCasesAreCalledProven()
    {
        static IProblem Build(bool isInteger) => new ProblemBuilder().Design("x", 0, 9).Uncertain("u", 0, 50, isInteger: isInteger)
            .Objective("f", (d, u) => Math.Abs(d[0] - Math.Sin(u[0]))).Build();
        Assert.True(Build(isInteger: true).Solve().IsWorstCaseProven);
        Assert.False(Build(isInteger: true).Assess([1.0], new() { MaxEvaluations = 10 }).IsWorstCaseProven);
        Assert.False(Build(isInteger: false).Solve().IsWorstCaseProven);
        Assert.True(new Beam().Solve(new() { Prove = true }).IsWorstCaseProven);
    }

    [Fact]
    public void AssessProvesWhenAskedAndTakesUpWhatTheProofFinds()
    {
        Assert.True(new Spiked().Assess(new(1)).IsFeasible);
        var proven = new Spiked().Assess(new(1), new() { Prove = true });
        Assert.Equal((false, true), (proven.IsFeasible, proven.IsWorstCaseProven));
        Assert.Equal(0.3141592, proven.Constraints[0].Scenario.U, 1e-7);
    }

    [Fact]
    public void AssessSaysWhyItProvedNothing()
    {
        Assessment[] unproven =
        [
            new Beam().Assess(Unsafe, new() { Prove = true, MaxEvaluations = 500 }),
            new Formula(Formula.Distance).Assess(new(0.5), new() { Prove = true }),
        ];
        Assert.All(unproven, result => Assert.True(!result.IsWorstCaseProven && result.Notes.Any(note => note.Contains("Certify"))));
    }

    private sealed partial class Spiked
    {
        [Objective]
        private static double Cost([Design(0, 2)] double x) => x;

        [Constraint(AtMost = 3)]
        private static double Peak(double x, [Uncertain(0, 1)] double u) => x + u + (5 * Math.Exp(-Math.Pow((u - 0.3141592) / 1e-8, 2)));
    }
}
