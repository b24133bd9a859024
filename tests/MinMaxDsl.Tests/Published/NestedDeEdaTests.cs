using MinMaxDsl.Algorithms.Nested;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Auditing;
using MinMaxDsl.Tests.Solving;

namespace MinMaxDsl.Tests.Published;

public class NestedDeEdaTests
{
    [Fact]
    public void TheModelOfWorstCasesGainsOrdersOfMagnitude()
    {
        var benchmark = Catalogue.Classic[0];
        double MedianError(double beta) => Enumerable.Range(1, 5)
            .Select(seed => Audit.Judge(benchmark, benchmark.Problem.Solve(new() { Solver = new NestedDeEda { Beta = beta }, Seed = seed })).Error).Order().ElementAt(2);
        double modelled = MedianError(0.5);
        Assert.InRange(modelled, 0, 1e-5);
        Assert.InRange(MedianError(0), 100 * modelled, 1);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(13)]
    public void TheReportedWorstCaseIsTrueEvenWhereTheMethodErrs(int index)
    {
        var problem = Catalogue.Classic[index].Problem;
        var solution = problem.Solve(new() { Solver = new NestedDeEda { MaxDesigns = 300 } });
        Assert.Equal(Audit.WorstCase(problem, solution.DesignVector), solution.WorstCase.Value, tolerance: 1e-7);
    }

    [Fact]
    public void AScreenedChildCostsOneEvaluationAndAnyOtherAWholeLowerLevel()
    {
        List<long> spent = [];
        new Mwp1().Solve(new() { Solver = new NestedDeEda { MaxDesigns = 100 }, Progress = progress => spent.Add(progress.Evaluations) });
        Assert.Equal(10 * 110, spent[0]);
        long[] beyondScreening = [.. spent.Zip(spent.Skip(1), (before, after) => after - before - 10).Take(9)];
        Assert.All(beyondScreening, cost => Assert.Equal(0, cost % 109));
        Assert.InRange(beyondScreening.Sum() / 109, 10, 80);
    }

    [Fact]
    public void ConstraintsAreRefusedBeforeAnyEvaluation()
    {
        var problem = new Formula(Formula.Distance);
        var refusal = Assert.Throws<InvalidOperationException>(() => problem.Solve(new() { Solver = new NestedDeEda() }));
        Assert.StartsWith("NestedDeEda cannot solve Formula. It takes no constraints or assumptions, and Limit is one", refusal.Message);
        Assert.Equal(0, problem.Calls);
    }

    [Fact]
    public void TheModelKeepsTheMeanAndSpreadOfScenariosOnALine()
    {
        var (model, random) = (new GaussianModel([[0.1, 0.8], [0.2, 0.6], [0.3, 0.4]], 0), new Random(1));
        double[][] draws = [.. Enumerable.Range(0, 4000).Select(_ => model.Draw(random))];
        Assert.All(draws, draw => Assert.Equal(1, (2 * draw[0]) + draw[1], tolerance: 1e-7));
        Assert.Equal(0.2, draws.Average(draw => draw[0]), tolerance: 0.005);
        Assert.Equal(0.01, draws.Average(draw => Math.Pow(draw[0] - 0.2, 2)), tolerance: 0.001);
    }
}
