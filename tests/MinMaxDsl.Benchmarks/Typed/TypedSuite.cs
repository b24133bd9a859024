using MinMaxDsl.Benchmarks.Outside;
using MinMaxDsl.Benchmarks.Solvers;

namespace MinMaxDsl.Benchmarks.Typed;

/// <summary>
/// Problems as people type them: with generous bounds, poles, jumps and long tables. Each reference is derived where its problem is
/// declared, or else a comment here says how it was computed.
/// </summary>
internal static class TypedSuite
{
    public static IReadOnlyList<Instance> All { get; } =
    [
        new("WideValley", new WideValley(), 0, 1e-5, 2_000_000),
        new("WideCorner", new WideCorner(), 0.8, 1e-5, 2_000_000),

        // A height of zero gives 2e-15, so the tolerance asks for the height to within a thousandth.
        new("TinyPeak", new TinyPeak(), 0, 2e-21, 2_000_000),
        new("TinyCapacitor", new TinyCapacitor(), TinyCapacitor.Optimum, 1e-5, 2_000_000),
        new("SlowDecay", new SlowDecay(), SlowDecay.Optimum, 1e-5, 2_000_000),
        new("TangentEdge", new TangentEdge(), 2, 2e-5, 2_000_000),
        new("BusyServer", new BusyServer(), BusyServer.Optimum, 1e-5, 2_000_000),
        new("Barriers", new Barriers(), Barriers.Optimum, 1e-5, 2_000_000),

        // By the exchange of Remez in SciPy, until the error alternates at equal heights.
        // The sine is odd about π, so degree 10 gains nothing.
        new("SinePolynomial9", new SinePolynomial(9), 5.8518024e-6, 5.9e-9, 5_000_000),
        new("SinePolynomial10", new SinePolynomial(10), 5.8518024e-6, 5.9e-9, 5_000_000),
        new("ExponentialSum", new ExponentialSum(), 0.0036585830, 3.7e-6, 5_000_000),
        new("RationalRoot", new RationalRoot(), 0.0085014847, 8.5e-6, 5_000_000),

        // The tolerance at a cliff leaves room to stand back from it.
        new("ObliqueCliff-n2", new ObliqueCliff(2), ObliqueCliff.Optimum, 1e-3, 20_000_000),
        new("ObliqueCliff-n6", new ObliqueCliff(6), ObliqueCliff.Optimum, 1e-3, 20_000_000),
        new("CurvedCliff-n2", new CurvedCliff(2), new CurvedCliff(2).Optimum, 1e-3, 20_000_000),
        new("CurvedCliff-n4", new CurvedCliff(4), new CurvedCliff(4).Optimum, 1e-3, 20_000_000),
        new("Breaker8", new Breaker(8), new Breaker(8).Optimum, 1e-3, 20_000_000),
        new("CriticalSpeed", new CriticalSpeed(), CriticalSpeed.Optimum, 1e-3, 20_000_000),

        // By SciPy's SLSQP on a growing set of corners, until none of all the corners is worse.
        new("Fit9x17", new RobustFit(9, 17), 3.3901668, 3.4e-5, 10_000_000),

        // By SciPy's linprog on 8,502 frequencies. Its design is within 5e-8 of that on 200,002.
        new("Fir14", new RobustFir(14, 0.03), 0.0487912, 1e-5, 10_000_000),

        // By SciPy's milp on the dualised constraint, with no gap.
        new("BudgetKnapsack", new BudgetKnapsack(50), 20.101965, 1e-5, 20_000_000),

        // By a plain loop over the rows.
        new("MeasuredRows", new MeasuredRows(200_000), 485.41231, 0.0049, 20_000_000),
        new("NoisyParabola", new NoisyParabola(), NoisyParabola.Optimum, 1e-5, 20_000_000),
        new("EnclosingCircle", new EnclosingCircle(), EnclosingCircle.Optimum, 1e-5, 50_000_000),
    ];
}
