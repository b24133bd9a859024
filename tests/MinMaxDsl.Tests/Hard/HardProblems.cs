using MinMaxDsl.Problems;

namespace MinMaxDsl.Tests.Hard;

/// <summary>Problems unlike the catalogue's, each hard in its own way. Only their optimal values are recorded, not their designs.</summary>
internal static class HardProblems
{
    public static IReadOnlyList<Benchmark> All { get; } =
    [
        new("MovingNeedle", new MovingNeedle(), 2, []),
        new("Chebyshev6", new Chebyshev(6), 1, []),
        new("Chebyshev10", new Chebyshev(10), 1, []),
        new("Corners10", new Corners(10), 10, []),
        new("Corners30", new Corners(30), 30, []),
        new("Rastrigin10", new Rastrigin(10), 10 * Rastrigin.Peak, []),
        new("Saddle10", new Saddle(10), 0, []),
        new("Saddle30", new Saddle(30), 0, []),
        new("Kinks3", new Kinks(3), 0, []),
        new("Kinks10", new Kinks(10), 0, []),
        new("TiltedValley10", new TiltedValley(10), 0, []),
        new("Decades", new Decades(), Math.Pow(Math.Log(1.1), 2), []),
        new("LowResonance", new LowResonance(), 2, []),
        new("LooseBounds", new LooseBounds(), 1, []),
        new("Stairs", new Stairs(), 3, []),
        new("PassOrFail", new PassOrFail(), 0.5, []),
        new("Bars", new Bars(), Bars.Optimum, []),
        new("Ball20", new Ball(20), new Ball(20).Optimum, []),
        new("Ball150", new Ball(150), new Ball(150).Optimum, []),
        new("Ellipsoid20", new Ellipsoid(20), new Ellipsoid(20).Optimum, []),
        new("Ellipsoid150", new Ellipsoid(150), new Ellipsoid(150).Optimum, []),
        new("Sourcing20", new Sourcing(20, 2.5), new Sourcing(20, 2.5).Optimum, []) { Tolerance = 1e-4 },
        new("Sourcing100", new Sourcing(100, 12.5), new Sourcing(100, 12.5).Optimum, []) { Tolerance = 1e-4 },
        new("Loading60", new Loading(60), new Loading(60).Optimum, []),
        new("PoleFit4", new PoleFit(4), 1, []),
        new("PoleFit8", new PoleFit(8), 1, []) { Tolerance = 1e-3 },
        new("HiddenSpike", new HiddenSpike(0.8137, 5e-5), 2, []),
        new("Tangent", new Tangent(), 0.61608515, []),
        new("MixedTolerances", new MixedTolerances(), 4, []),
        new("FencedRipples", new FencedRipples(), FencedRipples.Optimum, []),
        new("Keyhole", new Keyhole(), 2, []),
        new("Knapsack", new Knapsack(), new Knapsack().Optimum, []),
        new("Bilinear15", new Bilinear(15), 0, []),
        new("Ridge6", new Ridge(6), 0, []),
        new("Ripples5", new Ripples(5), 0, []),
        new("RippledDesigns5", new RippledDesigns(5), 1, []),
        new("Cone10", new Cone(10), new Cone(10).Optimum, []),
        new("SinglePrecision", new SinglePrecision(), 0.02, []),
        new("Cliff", new Cliff(), -1, []),
        new("Ring", new Ring(), 1, []),
        new("Billions", new Billions(), 0, []),
        new("LowPass", new LowPass(), 0.02418066, []),
    ];
}
