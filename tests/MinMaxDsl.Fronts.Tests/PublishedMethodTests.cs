using MinMaxDsl.Fronts.Tests.Auditing;
using MinMaxDsl.Fronts.Tests.Problems;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Fronts.Tests;

public class PublishedMethodTests
{
    private static readonly CoevolutionaryMoead Moead = new() { Subproblems = 40, Neighbors = 8, Generations = 60 };

    private static readonly Dictionary<string, IFrontSolver> Solvers = new()
    {
        ["macs"] = new MacsMinMax { ScenarioPoints = [100], SurrogatePoints = 300, Iterations = 6 },
        ["relaxation"] = new MacsMinMax { ScenarioPoints = [100], UsesSurrogate = false, Refines = false, Iterations = 6 },
        ["moead"] = Moead,
        ["moead-sum"] = Moead with { Decomposition = Decomposition.WeightedSum },
        ["moead-boundary"] = Moead with { Decomposition = Decomposition.BoundaryIntersection },
        ["amca"] = new Amca { Generations = 30 },
        ["cheap-amca"] = new CheapAmca { Parents = 30, Children = 10, Generations = 40 },
        ["chebyshev"] = new ScalarizedMinMax { Steps = 12, DesignPoints = 100, ScenarioPoints = 100 },
    };

    public static TheoryData<string> Names => [.. Solvers.Keys];

    [Theory]
    [InlineData("macs", "TC1")]
    [InlineData("relaxation", "TC1")]
    [InlineData("moead", "ACWC1")]
    [InlineData("moead-sum", "ACWC1")]
    [InlineData("moead-boundary", "ACWC1", 0.2)] // Its penalty rewards the scenario for lowering an objective, so it covers less.
    [InlineData("amca", "ACWC1")]
    [InlineData("cheap-amca", "ACWC2")]
    [InlineData("chebyshev", "TC1")]
    public void ApproachesTheReferenceFrontWithTrueWorstCases(string solver, string problem, double spread = 0.08)
    {
        var benchmark = FrontCatalogue.All.Single(entry => entry.Name == problem);
        var score = FrontAudit.Judge(benchmark, benchmark.Problem.SolveFront(new() { Solver = Solvers[solver], MaxPoints = 30 }));
        Assert.InRange(score.Convergence, 0, 0.04);
        Assert.InRange(score.Spread, 0, spread);
        Assert.Equal([1.0, 1.0], score.Maximised);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void KeepsToABudgetAndRepeats(string solver)
    {
        Front Run(long budget) => FrontCatalogue.Average[1].Problem.SolveFront(new() { Solver = Solvers[solver], MaxEvaluations = budget });
        Assert.All((long[])[4, 300, 5000], budget => Assert.InRange(Run(budget).Evaluations, 1, budget));
        Assert.Equal(Run(5000).Points.Select(point => point.DesignVector), Run(5000).Points.Select(point => point.DesignVector));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void RefusesConstraintsBeforeAnyEvaluation(string solver)
    {
        var problem = Formulas.Concave();
        var refusal = Assert.Throws<InvalidOperationException>(() => problem.SolveFront(new() { Solver = Solvers[solver] }));
        Assert.Contains("no constraints", refusal.Message);
        Assert.Equal(0, problem.Calls);
    }

    [Theory]
    [InlineData("macs")]
    [InlineData("moead")]
    public void TakesThreeObjectives(string solver)
    {
        var front = new Octant().SolveFront(new() { Solver = Solvers[solver], MaxPoints = 15 });
        Assert.Equal(15, front.Points.Count);
        Assert.InRange(front.Points.Average(point => Math.Sqrt(point.Objectives.Sum(objective => objective * objective))), 1.02, 1.15);
    }

    [Fact]
    public void AssumptionsAreObservedOrRefused()
    {
        var problem = new Arc().AsTradeOff();
        var macs = new MacsMinMax { Iterations = 2, ScenarioPoints = [50], SurrogatePoints = 50 };
        var front = problem.SolveFront(new() { Solver = macs, MaxPoints = 8 });
        Assert.All(front.Points, point => Assert.Equal(double.Hypot(point.Design.X, point.Design.Y) - 1, point.Objectives[2].Value, 1e-6));
        var refusal = Assert.Throws<InvalidOperationException>(() => problem.SolveFront(new() { Solver = new CoevolutionaryMoead() }));
        Assert.Contains("assumptions", refusal.Message);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void NeverPassesOffADesignThatCanGiveNaN(string solver)
    {
        var front = new Patchy().WithAverage([0.5]).SolveFront(new() { Solver = Solvers[solver], MaxEvaluations = 20_000, MaxPoints = 5 });
        Assert.All(front.Points, point => Assert.Equal(point.Design.X >= 0.1, point.IsFeasible));
    }

    [Fact]
    public void AmcaRefusesTwoUncertainObjectives()
    {
        var refusal = Assert.Throws<InvalidOperationException>(() => new Tc1().SolveFront(new() { Solver = new Amca() }));
        Assert.Contains("no uncertain variable", refusal.Message);
    }

    [Fact]
    public void AmcaTakesAnyCertainObjectiveInEitherPlace()
    {
        var front = new Stages().SolveFront(new() { Solver = new CheapAmca { Parents = 20, Children = 10, Generations = 30 } });
        Assert.InRange(front.Points.Count, 10, 12);
        Assert.All(front.Points, point => Assert.Equal((1.0 / point.Design.N) + 0.01, point.Objectives[1].Value, 0.01));
    }

    [Theory]
    [InlineData(7, 4)]
    [InlineData(3, 10)]
    public void GenerationsCostWhatThePaperSays(int mu, int lambda)
    {
        // The average calls the cost once for each of its three scenarios.
        const int C1 = 1;
        const int C2 = 3;
        IEnumerable<long> Costs(IFrontSolver solver)
        {
            List<long> spent = [];
            FrontCatalogue.Average[0].Problem.SolveFront(new() { Solver = solver, Progress = progress => spent.Add(progress.Evaluations) });
            return spent.Zip(spent.Skip(1), (before, after) => after - before);
        }

        long cheapCost = (((2 * C1) + C2) * mu * lambda) + (2 * C1 * mu * mu);
        long fullCost = (C1 * mu * mu * lambda * lambda) + (C2 * mu * lambda);
        Assert.Equal(Enumerable.Repeat(cheapCost, 4), Costs(new CheapAmca { Parents = mu, Children = lambda, Generations = 4 }));
        Assert.Equal(Enumerable.Repeat(fullCost, 4), Costs(new Amca { Parents = mu, Children = lambda, Generations = 4 }));
    }

    [Fact]
    public void MutationOperatorsCanBeReplaced()
    {
        var solver = new Amca { DesignMutation = new MoveTo(0.625), Generations = 2 };
        var front = new Acwc1().WithAverage(Acwc1.Typical).SolveFront(new() { Solver = solver });
        Assert.Equal([0.25, 0.25, 0.25], Assert.Single(front.Points).DesignVector);
    }

    [Theory]
    [InlineData(Scalarization.WeightedSum, 2)]
    [InlineData(Scalarization.Chebyshev, 8)]
    [InlineData(Scalarization.EpsilonConstraint, 8)]
    public void OnlyTheWeightedSumMissesAConcaveFront(Scalarization kind, int points)
    {
        var solver = new ScalarizedMinMax { Scalarization = kind, Steps = 7, DesignPoints = 100, ScenarioPoints = 50 };
        var front = new ConcaveFront().AsTradeOff().SolveFront(new() { Solver = solver });
        Assert.Equal(points, front.Points.DistinctBy(point => Math.Round(point.Design.D1, 2)).Count());
        Assert.All(front.Points, point => Assert.Equal(0.5, point.Design.D2, 1e-2));
    }

    [Theory]
    [InlineData(Scalarization.Chebyshev, 1, 1, 0.618033989)]
    [InlineData(Scalarization.WeightedSum, 2, 1, 0)]
    [InlineData(Scalarization.EpsilonConstraint, 1, 3, 0.866025404)]
    public void OnePreferenceGivesOnePoint(Scalarization kind, double first, double second, double design)
    {
        var solver = new ScalarizedMinMax { Scalarization = kind, Weights = [first, second] };
        var front = new ConcaveFront().AsTradeOff().SolveFront(new() { Solver = solver });
        Assert.Equal(SolveStatus.Converged, front.Status);
        Assert.Equal(design, Assert.Single(front.Points).Design.D1, 1e-4);
        Assert.Contains(front.Notes, note => note.StartsWith("The ideal point is (1", StringComparison.Ordinal));
    }

    [Fact]
    public void AMethodsOwnValuesAreNotTrusted()
    {
        // In the one scenario that it tries, the first design seems to dominate the second. In truth it is dominated.
        var solver = new Fixed([[1, 1, 0.75], [0.875, 0.875, 0.875], [0.5, 0.5, 0.5]]);
        var front = new Acwc1().WithAverage([1, 1, 1]).SolveFront(new() { Solver = solver });
        Assert.Equal([0, 0.75], front.Points.Select(point => point.DesignVector[0]));
    }

    [Fact]
    public void UnusableSettingsAreRefusedWhereTheyAreWritten()
    {
        Assert.Throws<ArgumentOutOfRangeException>("Weights", () => new ScalarizedMinMax { Weights = [1] });
        Assert.Throws<ArgumentOutOfRangeException>("Parents", () => new Amca { Parents = 0 });
        Assert.Throws<ArgumentOutOfRangeException>("MaxPoints", () => new FrontOptions { MaxPoints = 0 });
    }

    private sealed record MoveTo(double Place) : IMutation
    {
        public void Mutate(double[] point, Random random) => Array.Fill(point, Place);
    }

    private sealed record Fixed(double[][] Designs) : IFrontSolver, ISolverRun
    {
        public ISolverRun Start(FrontContext context)
        {
            context.Best = [.. Designs.Select(point => context.CreateDesign(point))];
            context.Evaluate(0, context.Best, [1, 1, 0.75]);
            return this;
        }

        public StepOutcome Advance() => StepOutcome.Settled;
    }
}
