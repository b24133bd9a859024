using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Running;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Tests.Engine;

/// <summary>The loop and its archive, with a master and an oracle that enumerate.</summary>
public partial class ScenarioExchangeTests
{
    private readonly Model model = new(new Depot());
    private readonly Evaluator evaluator;

    public ScenarioExchangeTests() => evaluator = EvaluatorSetup.Unlimited(model);

    private OutputGroup Group => model.Groups[0];

    [Fact]
    public void AnExactMasterAndOracleReachTheOptimumWithFewScenarios()
    {
        var archive = new ScenarioArchive(evaluator, new());
        var rule = new KeepBest(model);
        new ScenarioExchange(archive, rule, new Enumeration(evaluator)).Run(new GridMaster(model, archive, rule), double.PositiveInfinity);

        // The customers at 0 and 100 are furthest from any depot, and equally far from 50.
        Assert.Equal([50], rule.Best.Design);
        Assert.Equal(2500, rule.Best.Worst[0]);
        Assert.Equal([0, 100], archive.Cuts.Select(cut => cut.Scenario[0]).Order());
    }

    [Fact]
    public void NoOracleIsAskedAboutADesignThatIsAlreadyRefuted()
    {
        var archive = new ScenarioArchive(evaluator, new());
        Enumeration first = new(evaluator), second = new(evaluator);
        var exchange = new ScenarioExchange(archive, new KeepBest(model), first, second);

        // The first design survives both. The next is refuted by the first oracle, and the last by the archive.
        exchange.Examine(Design(45), 0);
        exchange.Examine(Design(90), 0);
        exchange.Examine(Design(95), 0);
        Assert.Equal((2, 1), (first.Calls, second.Calls));
    }

    [Fact]
    public void ACrossCheckTriesEachScenarioOnce()
    {
        var archive = new ScenarioArchive(evaluator, new());
        var design = Design(30);
        archive.Add(Group, [20]);
        archive.CrossCheck(design);
        archive.Add(Group, [70]);
        archive.CrossCheck(design);
        archive.CrossCheck(design);
        Assert.Equal((1600, 70, 2), (design.Worst[0], design.Scenarios[0][0], evaluator.Budget.Spent));
    }

    [Fact]
    public void TheLeastRecentlyUsedCutMakesWay()
    {
        var archive = new ScenarioArchive(evaluator, new() { Capacity = _ => 3 });
        Array.ForEach([1, 2, 3], customer => archive.Add(Group, [customer]));
        Assert.False(archive.Add(Group, [1]));
        Assert.True(archive.Add(Group, [4]));
        Assert.Equal([1, 3, 4], archive.Cuts.Select(cut => cut.Scenario[0]));
    }

    [Theory]
    [InlineData(false, 10)]
    [InlineData(true, 12)]
    public void ThePolicySaysWhichOfTwoNeighborsStays(bool keepsNewer, double kept)
    {
        var archive = new ScenarioArchive(evaluator, new() { MergeDistance = 0.05, KeepsNewer = keepsNewer });
        Array.ForEach([10, 12, 50], customer => archive.Add(Group, [customer]));
        Assert.Equal([kept, 50], archive.Cuts.Select(cut => cut.Scenario[0]));
    }

    [Fact]
    public void AVerifierNamesTheCriteriaThatRise()
    {
        var verifier = new WorstCaseVerifier(model, new Enumeration(evaluator), WorstCaseVerifier.BeyondFraction(1e-9));
        var design = Design(30);
        design.Record(model.Criteria[0], 900, [0]);
        verifier.Maximize(design, 0);
        Assert.Equal(model.Criteria, verifier.Missed);
        verifier.Maximize(design, 0);
        Assert.Empty(verifier.Missed);
    }

    private Candidate Design(double site) => new(model, [site], [0]);

    private sealed partial class Depot
    {
        [Objective]
        private static double SquaredDistance([Design(0, 100)] int site, [Uncertain(0, 100)] int customer)
            => (site - customer) * (site - customer);
    }

    private sealed class Enumeration(Evaluator evaluator) : IWorstCaseOracle
    {
        public int Calls { get; private set; }

        public void Maximize(Candidate candidate, double evaluations)
        {
            Calls++;
            double[][] all = [.. Enumerable.Range(0, 101).Select(customer => new double[] { customer })];
            new CrossChecker(evaluator).InScenarios(candidate, evaluator.Model.Groups[0], all);
        }
    }

    private sealed class KeepBest(Model model) : IAcceptanceRule
    {
        public Candidate Best { get; private set; }

        public bool IsRefuted(Candidate candidate, int searches) => candidate.Worst[0] >= Best?.Worst[0];

        public IEnumerable<Cut> SelectCuts(Candidate candidate, double[] known) => [new(model.Groups[0], candidate.Scenarios[0])];

        public void Record(Candidate candidate) => Best = IsRefuted(candidate, 0) ? Best : candidate;
    }

    private sealed class GridMaster(Model model, ScenarioArchive archive, KeepBest rule) : IMasterSolver
    {
        public Candidate Propose()
        {
            var designs = Enumerable.Range(0, 101).Select(site => new Candidate(model, [site], [0])).ToList();
            designs.ForEach(design => archive.CrossCheck(design));
            var best = designs.MinBy(design => design.Worst[0]);
            return rule.IsRefuted(best, 0) ? null : best;
        }
    }
}
