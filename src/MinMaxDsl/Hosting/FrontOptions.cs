using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl;

/// <summary>The settings of <c>SolveFront</c>.</summary>
public sealed record FrontOptions : SearchOptions
{
    /// <summary>A published method from <c>MinMaxDsl.Solvers</c>, or your own. The default method needs no tuning, and takes any problem.</summary>
    public IFrontSolver? Solver { get; init; }

    /// <summary>The most points to return, spread evenly. The default is 100 for two objectives, and 50 more for each further one.</summary>
    public int? MaxPoints { get; init => field = Argument.Require(value, value is null or (>= 1 and <= 100_000), "from 1 to 100000"); }
}
