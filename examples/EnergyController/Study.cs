using EnergyController.Model;
using MinMaxDsl;
using MinMaxDsl.Solvers;

namespace EnergyController;

/// <summary>The paper's experiment: the worst payoff against the mean payoff in ten fixed scenarios.</summary>
internal static class Study
{
    public const long DefaultEvaluations = 600_000;

    private const int MaxPoints = 16;
    private const int Benchmarks = 10;
    private const int BenchmarkSeed = 10;

    /// <summary>The paper has 50 parents with 50 children each, for 17 times as many evaluations. It leaves mutation open.</summary>
    public static CheapAmca Coevolution { get; } = new()
    {
        Parents = MaxPoints,
        Children = 32,
        DesignMutation = new GaussianMutation { Deviation = 0.2, Rate = 0.2 },
        ScenarioMutation = new GaussianMutation { Deviation = 0.2, Rate = 0.2 },
    };

    /// <summary>Charges the car at full power whenever it is home, and leaves the battery idle.</summary>
    public static Household.Design NoControl { get; } = new(1, 0, [.. Enumerable.Repeat(1.0, 12)], new double[12]);

    /// <summary>
    /// A gradient would count as one simulated year, though it takes far longer. Without them, all methods get the same budget.
    /// </summary>
    public static FrontOptions Options(long evaluations, int seed)
        => new() { MaxEvaluations = evaluations, Seed = seed, MaxPoints = MaxPoints, UseDerivatives = false };

    /// <summary>Random scenarios, which are the same on every run.</summary>
    public static double[][] BenchmarkScenarios(IProblem household)
    {
        var random = new Random(BenchmarkSeed);
        return [.. Enumerable.Range(0, Benchmarks).Select(_ => household.Info.ScenarioDomains.Select(Draw).ToArray())];

        double Draw(Domain domain) => domain.IsInteger
            ? random.Next((int)domain.Lower, (int)domain.Upper + 1)
            : domain.Lower + (domain.Upper - domain.Lower) * random.NextDouble();
    }
}
