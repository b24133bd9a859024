using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Hard;
using MinMaxDsl.Tests.Solving;

namespace MinMaxDsl.Tests.Honesty;

public partial class GeneratedCodeCheckTests
{
    public static TheoryData<Miscompile> Faults => [.. Enum.GetValues<Miscompile>().Where(fault => fault != Miscompile.None)];

    [Theory]
    [MemberData(nameof(Faults))]
    public void AWrongEvaluatorIsCaughtAndTheMethodAloneGivesTheAnswer(Miscompile fault)
    {
        var problem = new Miscompiled(fault);
        foreach (var solver in (ISolver[])[null, new MemeticMinMax()])
        {
            var solution = problem.Solve(new() { Solver = solver });
            Assert.Equal(SolveStatus.Converged, solution.Status);
            Assert.Equal(Miscompiled.BestDepth, solution.WorstCase.Value, 1e-6);
            Assert.Single(solution.Notes, IsMismatch);
        }
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void NothingIsProvenWithAWrongEvaluator(Miscompile fault)
    {
        var problem = new Miscompiled(fault);
        var certificate = problem.Certify(new Miscompiled(Miscompile.None).Assess([5.98]));
        Assert.Equal((CertificateStatus.Unsupported, false), (certificate.Status, certificate.IsFeasibilityProven));
        Assert.Single(certificate.Notes, IsMismatch);
        Assert.False(problem.Solve(new() { Prove = true }).IsWorstCaseProven);
    }

    [Fact]
    public void AssessAndFrontsAreCheckedToo()
    {
        var problem = new Miscompiled(Miscompile.ScenarioBatches);
        var assessment = problem.Assess([5.98]);
        Assert.True(!assessment.IsFeasible && assessment.Notes.Any(IsMismatch));
        Assert.Contains(problem.AsTradeOff().SolveFront(new() { MaxPoints = 4 }).Notes, IsMismatch);
    }

    [Fact]
    public void TheCheckCanBeSwitchedOff()
    {
        var solution = new Miscompiled(Miscompile.ScenarioBatches).Solve(new() { ChecksGeneratedCode = false });
        Assert.DoesNotContain(solution.Notes, IsMismatch);
    }

    [Fact]
    public void SoundCodeRaisesNoAlarm()
    {
        var random = new Random(3);
        IEnumerable<IProblem> problems =
        [
            .. Catalogue.All.Concat(HardProblems.All).Select(benchmark => benchmark.Problem),
            new Miscompiled(Miscompile.None),
            new Treacherous(),
            new Formula((d, u) => d + u + (0.1 * random.NextDouble())),
        ];
        Assert.All(problems, problem => Assert.DoesNotContain(problem.Solve(new() { MaxEvaluations = 3000 }).Notes, IsMismatch));
    }

    private static bool IsMismatch(string note) => note.StartsWith("The generated code disagrees", StringComparison.Ordinal);

    // Chaos, cancellation and a jump all amplify the last bits in which vector functions differ from scalar ones.
    private sealed partial class Treacherous
    {
        [Objective]
        private static double Chaos([Design(0.1, 0.9)] double x, [Uncertain(3.9, 4)] double rate)
        {
            double state = Math.Sin(x);
            for (int step = 0; step < 80; step++)
            {
                state = rate * state * (1 - state);
            }

            return state;
        }

        [Constraint(AtMost = 1)]
        private static double Cancelled(double x, double rate) => Math.Cos(1e-6 * x * rate) - 1;

        [Constraint(AtMost = 1)]
        private static double Jump(double x, double rate) => Math.Exp(rate) > 52 + x ? 0 : rate / 4;
    }
}
