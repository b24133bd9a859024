using EnergyController;
using EnergyController.Data;
using EnergyController.Model;
using MinMaxDsl.Studies.Tests.Auditing;

namespace MinMaxDsl.Studies.Tests.Energy;

public class HouseholdTests
{
    private static readonly Home[] Years = SyntheticHomes.Create(4);

    [Fact]
    public void HasThePapersVariablesAndAFullYear()
    {
        var info = ((IProblem)new Household(Years)).Info;
        Assert.Equal((26, 22, true), (info.DesignCount, info.ScenarioCount, info.IsVectorized));
        Assert.All(Years, home => Assert.Equal(17_520, home.Demand.Length));
        Assert.Equal(Years[0].Solar, SyntheticHomes.Create(1)[0].Solar);
    }

    // The car leaves each day at 21:00 and is back at 02:00. At 0.66 kW it gains 19 h * 0.66 = 12.54 kWh before it leaves again.
    [Fact]
    public void SlowChargingAfterLateTripsMatchesTheSums()
    {
        var (cost, satisfaction) = Week(demand: 1, solar: _ => 0, carRate: 0.1, batteryRate: new double[12], tripChance: 1);
        double Satisfied(double charge) => charge / 35.5 * (2 - (charge / 35.5));
        Assert.Equal((1 + Satisfied(5.5 + 12.54) + (5 * Satisfied(12.54))) / 7, satisfaction, 1e-12);
        Assert.Equal(0.30, cost, 1e-12);
    }

    // Each day 6 h of sun leave 12 kWh spare, of which the battery takes 7.5. So 24 - 6 - 7.5 kWh are bought.
    [Fact]
    public void TheBatteryShiftsWhatItCanHold()
    {
        double[] batteryRate = [.. Enumerable.Range(0, 12).Select(state => state >= 6 ? 2 / 3.0 : -1 / 3.0)];
        var (cost, _) = Week(demand: 1, solar: step => step is >= 12 and < 24 ? 5 : 0, carRate: 1, batteryRate, tripChance: 0);
        Assert.Equal(0.30 * 10.5 / 24, cost, 1e-12);
    }

    [Fact]
    public void DesirabilityRunsFromPoorToGood()
    {
        Assert.Equal(0.1, Desirability.Of(0.3, poor: 0.3, good: 0.18), 1e-12);
        Assert.Equal(0.9, Desirability.Of(0.18, poor: 0.3, good: 0.18), 1e-12);
    }

    [Fact]
    public void BatchesAgreeWithTheMethodOnHomesOfDifferentLengths()
        => Batches.AssertAgree(new Household([Years[0], Shortened(Years[1], 9) with { FirstWeekday = 3 }, Shortened(Years[2], 30)]), 1e-14);

    // Gradients say nothing of the thresholds or the trips, so the default solver has to find that out and do without them.
    [Fact]
    public void BothSolversFindControllersThatSurviveAnAudit()
    {
        var household = new Household([.. Years.Select(home => Shortened(home, 14))]);
        var problem = household.WithAverage(Study.BenchmarkScenarios(household));
        double Audited(double[] design) => ScanAudit.Coarse.Worst(household, design, 0).Value;
        (double Worst, double Average) Ends(MinMaxDsl.Solvers.IFrontSolver solver, int seed)
        {
            var points = problem.SolveFront(Study.Options(400_000, seed) with { Solver = solver, Threads = 1 }).Points;
            double worst = Audited(points[0].DesignVector);
            Assert.InRange(points[0].Objectives[0].Value - worst, -1, 0.01);
            return (worst, points[^1].Objectives[1].Value);
        }

        var coevolved = Ends(Study.Coevolution, 1);
        var traced = Enumerable.Range(1, 3).Select(seed => Ends(null, seed)).ToArray();
        double uncontrolled = Audited(problem.FromDesign(Study.NoControl));
        Assert.InRange(coevolved.Worst, uncontrolled + 0.02, 1);
        Assert.InRange(traced.Average(ends => ends.Worst), coevolved.Worst - 0.01, 1);
        Assert.InRange(traced.Average(ends => ends.Average), coevolved.Average - 0.01, 1);
    }

    [Fact]
    public async Task TheExampleReadsAFileAndWritesItsReport()
    {
        using var folder = new Folder();
        string data = folder.Write("home.csv", SampleFile.Plain);
        var (exitCode, output, _) = await Example.Run(
            "EnergyController", "--data", data, "--evaluations", "10000", "--report", folder.PathOf("report.html"));
        Assert.Equal(0, exitCode);
        Assert.Contains("home.csv: 7 days from a Friday, 70.1 kWh consumed", output);
        Assert.Matches(@"(?s)CheapAmca.*0\.\d{4} .*Default solver.*0\.\d{4} .*No control", output);
        Assert.Contains("Energy controller for home.csv", File.ReadAllText(folder.PathOf("report.html")));
    }

    [Theory]
    [InlineData("--data", "no-such-home.csv", "no file or folder 'no-such-home.csv'")]
    [InlineData("--report", "no-such-folder/report.html", "a folder that exists")]
    public async Task TheExampleRefusesABadPathBeforeItSearches(string option, string path, string message)
    {
        var (exitCode, output, error) = await Example.Run("EnergyController", option, path);
        Assert.Equal((1, ""), (exitCode, output));
        Assert.Contains(message, error);
    }

    private static Home Shortened(Home home, int days)
        => home with { Demand = home.Demand[..(48 * days)], Solar = home.Solar[..(48 * days)] };

    private static (double Cost, double Satisfaction) Week(
        double demand, Func<int, double> solar, double carRate, double[] batteryRate, double tripChance)
    {
        static double[] All(int count, double value) => [.. Enumerable.Repeat(value, count)];
        var home = new Home("test", 0, All(336, demand), [.. Enumerable.Range(0, 336).Select(now => solar(now % 48))]);
        return new Household([home]).Simulate(0.5, 0.5, All(12, carRate), batteryRate, 1, All(7, 21), All(7, 5), All(7, tripChance));
    }
}
