using MinMaxDsl.Problems;
using MinMaxDsl.Tests.Auditing;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Tests.Solving;

public partial class DerivativeTests
{
    [Fact]
    public void GradientsSaveEvaluations()
    {
        Solution Solve(bool useDerivatives) => new Saddle(20).Solve(new() { UseDerivatives = useDerivatives });
        var with = Solve(true);
        var without = Solve(false);
        Assert.All([with, without], solution => Assert.InRange(Audit.Error(new Saddle(20), solution, 0), 0, 1e-6));
        Assert.True(with.Evaluations < 0.8 * without.Evaluations, $"{with.Evaluations} against {without.Evaluations}");
    }

    [Theory]
    [InlineData(true, 50)]
    [InlineData(true, 777)]
    [InlineData(false, 777)]
    public void EachGradientCountsAsOneEvaluation(bool useDerivatives, int budget)
    {
        var counter = new Counter(new Mwp7());
        var solution = counter.Solve(new() { UseDerivatives = useDerivatives, MaxEvaluations = budget, Threads = 1 });
        Assert.Equal(useDerivatives, counter.Gradients > 0);
        Assert.Equal(counter.Points + counter.Gradients, solution.Evaluations);
        Assert.InRange(solution.Evaluations, 1, budget);
    }

    [Fact]
    public void DifferencesTakeOverAtAPole()
    {
        var solution = new Roots().SolveFrom(new(0, 0));
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(-0.25 + 0.5, solution.WorstCase.Value, 1e-7);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void BudgetOfUncertaintyIsSolvedEitherWay(bool useDerivatives)
    {
        var problem = new Loading(25);
        Assert.InRange(Audit.Error(problem, problem.Solve(new() { UseDerivatives = useDerivatives }), problem.Optimum), 0, 1e-6);
    }

    private sealed partial class Roots
    {
        [Objective]
        private static double Cost([Design(0, 4)] double x, [Design(0, 4)] double y, [Uncertain(0, 1), Uncertain(2, 3)] double u)
            => x - Math.Sqrt(x) + Math.Sqrt(y) + 2 * (Math.Sqrt(u) - u);
    }

    private sealed class Counter(IDifferentiableProblem inner) : IDifferentiableProblem
    {
        public long Points { get; private set; }

        public long Gradients { get; private set; }

        public ProblemInfo Info => inner.Info;

        public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        {
            Points++;
            inner.Evaluate(outputs, design, scenario, values);
        }

        public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        {
            Points += values.Length;
            inner.EvaluateScenarios(outputs, design, scenarios, values);
        }

        public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        {
            Points += values.Length;
            inner.EvaluateDesigns(outputs, designs, scenario, values);
        }

        public void EvaluateDesignGradient(
            Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        {
            Gradients++;
            inner.EvaluateDesignGradient(outputs, design, scenario, values, gradients);
        }

        public void EvaluateScenarioGradient(
            Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
        {
            Gradients++;
            inner.EvaluateScenarioGradient(outputs, design, scenario, values, gradients);
        }
    }
}
