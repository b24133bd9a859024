using MinMaxDsl.Solvers;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>The solvers that <c>--solver</c> can name, each as a change to the options.</summary>
internal static class SolverNames
{
    public static Dictionary<string, Func<SolveOptions, SolveOptions>> All { get; } = new(StringComparer.OrdinalIgnoreCase)
    {
        ["default"] = options => options,
        [nameof(MemeticMinMax)] = options => options with { Solver = new MemeticMinMax() },
        [nameof(NestedDeEda)] = options => options with { Solver = new NestedDeEda() },
    };
}
