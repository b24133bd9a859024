using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Solving;

namespace MinMaxDsl.Tests.Published;

public class InterfaceTests
{
    [Fact]
    public void AFalseWorstCaseIsCorrectedAndIsNotConvergence()
    {
        var solution = Scripted.Once(new Formula(Formula.Distance), context =>
        {
            context.Best = context.CreateDesign([0.25]);
            context.WorstObjective(context.Best).Evaluate([0.0]);
        });
        Assert.Equal((SolveStatus.BudgetExhausted, 0.5625), (solution.Status, solution.WorstCase.Value));
        const string Expected = "Scripted took this design's worst case to be 0.0625,";
        Assert.Contains(solution.Notes, note => note.StartsWith(Expected, StringComparison.Ordinal));
    }

    [Fact]
    public void AFalseFeasibilityIsNeitherConvergenceNorInfeasibility()
    {
        var solution = Scripted.Once(new Formula((d, _) => d, (d, u) => u - d), context =>
        {
            context.Best = context.CreateDesign([0.5]);
            context.WorstObjective(context.Best, 0).Evaluate([0.0]);
        });
        Assert.Equal((SolveStatus.BudgetExhausted, false, 0.5), (solution.Status, solution.IsFeasible, solution.Constraints[0].Value));
    }

    [Fact]
    public void ASubOptimiserIsStoppedAtItsShareEvenIfItWrapsTheSignal()
    {
        var problem = new Formula(Formula.Distance);
        var endless = Scripted.Optimizer(search =>
        {
            try
            {
                for (int k = 1; ; k++)
                {
                    search.Evaluate([k / 100.0]);
                }
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException("Line search failed.", failure);
            }
        });
        Scripted.Once(problem, context =>
        {
            var search = context.BestDesign([[0.9], [1]], []);
            long before = problem.Calls;
            Assert.Equal([0.29], search.Minimize(endless, 30, [0]).Point);
            Assert.Equal(60, problem.Calls - before);
        });
    }

    [Fact]
    public void AnInnerCallHasItsOwnBestAndDrawsOnTheOuterShare() => Scripted.Once(new Formula(Formula.Distance), context =>
    {
        var outer = Scripted.Optimizer(search =>
        {
            search.Evaluate([1.0]);
            Assert.Equal([0.2], search.Minimize(Scripted.Optimizer(inner => inner.Evaluate([0.2])), 5, [0.1]).Point);
            Assert.Equal(6, search.Remaining);
        });
        Assert.Equal([1.0], context.BestDesign([[1.0]], []).Minimize(outer, 10, [0]).Point);
    });

    [Fact]
    public void FunctionsComeWithTheirGradientsInTheUnitBox() => Scripted.Once(new Beam(), context =>
    {
        var search = context.BestDesign([[0.0]], [[0.0], [1.0]]);
        Assert.Equal((2, 1, 2), (search.Dimension, search.ObjectiveCount, search.ConstraintCount));
        double[] values = new double[3], gradients = new double[6];
        search.Evaluate([0.0, 0.0], values, gradients);
        double[] expected = [6.28, 7.5e9 - 250e6, 3e10 - 250e6, 6.28 * 9, 6.28 * 19, -7.5e9 * 9, -7.5e9 * 38, -3e10 * 9, -3e10 * 38];
        Assert.All(expected.Zip([.. values, .. gradients]), pair => Assert.Equal(1, pair.Second / pair.First, tolerance: 1e-5));
    });

    [Fact]
    public void TheObjectivesSearchCanKeepToFeasibleScenarios() => Scripted.Once(new Formula((_, u) => u, (d, u) => u - d), context =>
    {
        var design = context.CreateDesign([0.4]);
        Assert.Equal(0.4, context.WorstObjective(design, 0).Minimize(new MpAidea(), 500).Point[0], tolerance: 1e-6);
        Assert.Equal(-0.6, context.WorstExcess(design).Minimize(new Sqp(), 100).Objective, tolerance: 1e-9);
        Assert.True(!design.IsFeasible() && design.IsFeasible(0.61));
    });

    [Fact]
    public void ASolverThatEvaluatesNothingStillMeetsItsTimeLimit()
    {
        var idle = new Scripted(_ => StepOutcome.Unfinished);
        var solution = new Mwp8().Solve(new() { Solver = idle, TimeLimit = TimeSpan.FromMilliseconds(20) });
        Assert.Equal(SolveStatus.BudgetExhausted, solution.Status);
    }

    [Fact]
    public void MisuseIsNamed()
    {
        Contender foreign = null;
        Scripted.Once(new Mwp8(), context =>
        {
            foreign = context.CreateDesign([0.5]);
            var tooLong = Assert.Throws<ArgumentException>(() => context.CreateDesign([0, 0]));
            Assert.Contains("has 1 coordinates here, but this one has 2", tooLong.Message);
            Assert.Contains("NaN", Assert.Throws<ArgumentException>(() => context.CreateDesign([double.NaN])).Message);
            Assert.Contains("At least one scenario", Assert.Throws<ArgumentException>(() => context.BestDesign([], [])).Message);
            Assert.Contains("no constraints", Assert.Throws<InvalidOperationException>(() => context.WorstExcess(foreign)).Message);
        });
        var borrowed = Assert.Throws<ArgumentException>(() => Scripted.Once(new Mwp8(), context => context.Best = foreign));
        Assert.Contains("another search", borrowed.Message);
        var hasty = new Scripted(_ => StepOutcome.Settled);
        var unset = Assert.Throws<InvalidOperationException>(() => new Mwp8().Solve(new() { Solver = hasty }));
        Assert.Contains("without setting", unset.Message);
    }
}
