using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Benchmarks.Fronts;

/// <summary>The methods that the campaign can name.</summary>
internal static class FrontSolvers
{
    private static readonly Dictionary<string, Func<FrontBenchmark, IFrontSolver>> All = new(StringComparer.OrdinalIgnoreCase)
    {
        ["default"] = _ => null,
        ["macs"] = Macs,
        ["relaxation"] = benchmark => Macs(benchmark) with { UsesSurrogate = false, Refines = false },
        ["moead"] = _ => new CoevolutionaryMoead(),
        ["moead-sum"] = _ => new CoevolutionaryMoead { Decomposition = Decomposition.WeightedSum },
        ["moead-boundary"] = _ => new CoevolutionaryMoead { Decomposition = Decomposition.BoundaryIntersection },
        ["amca"] = _ => new Amca(),
        ["cheap-amca"] = _ => new CheapAmca(),
        ["pdcoea"] = _ => new Pdcoea(),
        ["plus-ea"] = _ => new PlusEa(),
        ["chebyshev"] = _ => new ScalarizedMinMax(),
        ["epsilon"] = _ => new ScalarizedMinMax { Scalarization = Scalarization.EpsilonConstraint },
        ["weighted-sum"] = _ => new ScalarizedMinMax { Scalarization = Scalarization.WeightedSum },
    };

    /// <exception cref="FormatException">There is no such solver.</exception>
    public static IFrontSolver Find(string name, FrontBenchmark benchmark)
        => All.TryGetValue(name, out var create)
            ? create(benchmark)
            : throw new FormatException($"There is no solver '{name}'. The solvers are: {string.Join(" ", All.Keys)}");

    // Ortega and Vasile chose these for each problem.
    private static MacsMinMax Macs(FrontBenchmark benchmark) => benchmark.Name switch
    {
        "TC1" => Macs(50, 4, 600, [100, 300], false),
        "TC2" => Macs(20, 2, 1000, [100, 500], false),
        "TC3" => Macs(250, 7, 800, [100, 500], false),
        "TC4" => Macs(100, 3, 1000, [400, 300], true),
        "TC5" => Macs(40, 5, 800, [800, 600], false),
        "TC6" => Macs(200, 6, 1000, [500, 500], true),
        _ => new(),
    };

    private static MacsMinMax Macs(int archivePoints, int archiveDesigns, int surrogatePoints, int[] scenarioPoints, bool refines) => new()
    {
        ArchivePoints = archivePoints,
        ArchiveDesigns = archiveDesigns,
        SurrogatePoints = surrogatePoints,
        SurrogateDesigns = 10 - archiveDesigns,
        ScenarioPoints = scenarioPoints,
        Refines = refines,
    };
}
