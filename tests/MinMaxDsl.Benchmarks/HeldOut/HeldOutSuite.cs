using MinMaxDsl.Benchmarks.Solvers;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>
/// Problems that were written after the default solver was tuned, without running it. Their success rate is a fair estimate only while
/// nothing is tuned on them.
/// </summary>
internal static class HeldOutSuite
{
    private const long Budget = 20_000_000;

    // Tolerances, as shares of the optimum.
    private const double ModelTolerance = 1e-5;
    private const double FitTolerance = 1e-3;

    public static IReadOnlyList<Instance> All { get; } =
    [
        // By SciPy's SLSQP on the worst scenarios, with the same value from several starts.
        Model("SteppedMast6", new SteppedMast(6), 1995.47987),
        Model("SteppedMast20", new SteppedMast(20), 1554.5279),
        Model("FanTruss", new FanTruss(), 0.448299856),
        Model("BuckConverter-1e6", new BuckConverter(1e6), 2.04681782),
        Model("BuckConverter-open", new BuckConverter(double.PositiveInfinity), 2.04681782),
        Model("BatchReactor", new BatchReactor(), 0.658081576),
        Model("TankCascade3", new TankCascade(3), 47798.6558),
        Model("TankCascade8", new TankCascade(8), 26808.7476),
        Model("FactorFund10-short", new FactorFund(10, double.NegativeInfinity), 0.0413960131),
        Model("FactorFund25-long", new FactorFund(25, 0), 0.0523407793),

        // By SLSQP from the local minima of a grid of designs, and again from random starts; refined on 20,001 scenarios.
        Model("Coating2", new Coating(2), 1.29629139),
        Model("Coating4", new Coating(4), 0.257401656),

        // The best of 80 random starts of SLSQP, which more than half of them reach; refined on 20,001 scenarios.
        Model("InputShaper3", new InputShaper(3), 0.0697673373),
        Model("InputShaper4", new InputShaper(4), 0.0156085505),

        // As linear programs, by both the simplex and the interior-point method of HiGHS. Dense grids stand for the nonlinear scenarios.
        Model("HeatingPlan12", new HeatingPlan(12), 13.4616351),
        Model("HeatingPlan24", new HeatingPlan(24), 23.9166221),
        Model("ScrapCharge8", new ScrapCharge(8), 24959.127),
        Model("ScrapCharge20", new ScrapCharge(20), 23028.4822),
        Model("OralRegimen", new OralRegimen(), 4.57580297),
        Model("Beamlets", new Beamlets(), 34.0031552),
        Model("StandingOrders6", new StandingOrders(6), 7167.54826),
        Model("StandingOrders14", new StandingOrders(14), 19117.8636),
        Model("IslandSupply", new IslandSupply(), 4503214.3),
        Model("Immunisation", new Immunisation(), 66033857.3),

        // By golden-section search, and again by SciPy's differential evolution.
        Model("StageGains", new StageGains(), 34.8029509),
        Model("Depot5-1e7", new Depot(5, 1e7), 260.278255),
        Model("Depot12-open", new Depot(12, double.PositiveInfinity), 570.657632),
        Model("OilLine", new OilLine(), 16145.9743),

        // By trying every discrete choice, with the real variables from their active limits or from equal marginal costs.
        Model("TubeColumn", new TubeColumn(), 270.011522),
        Model("FeedbackDivider", new FeedbackDivider(), 0.0603960396),
        Model("Commitment", new Commitment(), 30439.476),

        // By SciPy's milp with no gap, and again by trying the rosters around the linear relaxation's.
        Model("NurseRoster", new NurseRoster(), 59570),

        // By golden-section search. It equals the regret at which the two extreme markets balance.
        Model("LaunchPrice", new LaunchPrice(), 3784509.35),

        // Derived where each problem is declared.
        Model("PriceBreaks", new PriceBreaks(), PriceBreaks.Optimum),
        Model("PeakContract", new PeakContract(), PeakContract.Optimum),
        Model("ToleranceStack7", new ToleranceStack(7), new ToleranceStack(7).Optimum),
        Model("ToleranceStack25", new ToleranceStack(25), new ToleranceStack(25).Optimum),

        // As linear programs in an orthogonal basis on 40,001 temperatures, by both methods of HiGHS.
        Fit("Thermistor", new Thermistor(), 0.00343376332),
        Fit("ShomateFit", new ShomateFit(), 0.0239840501),

        // By nested golden-section searches. The error alternates four times at equal heights.
        Fit("AntoineFit", new AntoineFit(), 0.00262451558),
    ];

    private static Instance Model(string name, IProblem problem, double optimum)
        => new(name, problem, optimum, ModelTolerance * Math.Abs(optimum), Budget);

    private static Instance Fit(string name, IProblem problem, double error) => new(name, problem, error, FitTolerance * error, Budget);
}
