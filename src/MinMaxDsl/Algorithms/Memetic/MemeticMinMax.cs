using MinMaxDsl.Algorithms;
using MinMaxDsl.Algorithms.Memetic;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Solvers;

/// <summary>The constrained min-max method of Filippi and Vasile (2021), with their settings as defaults.</summary>
/// <remarks>
/// It minimises over archives of worst cases, then maximises the objective and the constraints at that design to extend them. If no
/// design is feasible it moves every limit by the least amount that admits one, each in its own unit.
/// </remarks>
public sealed record MemeticMinMax : ISolver
{
    /// <summary>The minimiser over designs. The default is <see cref="MpAidea"/>; the paper takes a local method for unimodal problems.</summary>
    public ISubOptimizer Outer { get; init => field = Argument.NotNull(value); } = new MpAidea();

    /// <summary>The maximiser over scenarios. The default is <see cref="MpAidea"/>.</summary>
    public ISubOptimizer Inner { get; init => field = Argument.NotNull(value); } = new MpAidea();

    /// <summary>A local method that climbs from each archived scenario whenever a design is cross-checked. By default there is none.</summary>
    public ISubOptimizer? CrossCheck { get; init; }

    /// <summary>The designs that one minimisation may try, each in all archived scenarios; by default 500 for each design variable.</summary>
    public long? OuterPoints { get; init => field = Argument.Require(value, value is null or > 0, "positive"); }

    /// <summary>The scenarios that one maximisation may try; by default 500 for each uncertain variable.</summary>
    public long? InnerPoints { get; init => field = Argument.Require(value, value is null or > 0, "positive"); }

    /// <summary>The most rounds of minimisation and restoration. The default is 100.</summary>
    public int MaxIterations { get; init => field = Argument.Require(value, value > 0, "positive"); } = 100;

    /// <summary>It settles when the last three worst cases deviate by at most this fraction of the output's scale. The default is 1e-6.</summary>
    public double StopDeviation { get; init => field = Argument.Require(value, value is >= 0 and < 1, "at least 0 and below 1"); } = 1e-6;

    internal Departures Departures { get; init; } = Departures.All;

    /// <inheritdoc/>
    public ISolverRun Start(SolverContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return new MemeticRun(this, context);
    }
}
