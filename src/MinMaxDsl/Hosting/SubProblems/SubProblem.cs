using System.Runtime.ExceptionServices;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using static System.FormattableString;

namespace MinMaxDsl.Solvers;

/// <summary>One half of a min-max problem: over the unit box, minimise the largest of some functions, keeping others at or below zero.</summary>
/// <remarks>
/// Points are moved into the box, and to the middle of their cell along a discrete axis. Where the problem gives NaN, a design scores
/// plus infinity and a scenario minus infinity. Use it from one thread; batches are shared among cores for you.
/// </remarks>
public sealed class SubProblem
{
    private readonly PointBatch batch = new();
    private double[] start;
    private int depth;

    internal SubProblem(SubLandscape landscape, double[] start) => (Landscape, this.start) = (landscape, start);

    /// <summary>The number of coordinates of a point.</summary>
    public int Dimension => Landscape.Space.Dimension;

    /// <summary>How many functions the objective is the largest of. A smooth method does best to minimise a bound on them all.</summary>
    public int ObjectiveCount => Landscape.Roles.Count(row => row.IsObjective);

    /// <summary>How many functions must be at most zero.</summary>
    public int ConstraintCount => Landscape.Roles.Count(row => row.IsConstraint);

    /// <summary>Where a local method should begin. Within <see cref="ISubOptimizer.Minimize"/> it has already been evaluated.</summary>
    public double[] Start => [.. start];

    /// <summary>The best point so far; within <see cref="ISubOptimizer.Minimize"/>, the best of that call.</summary>
    public Sample Best => Landscape.Best ?? new(Start, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>How many more points the running sub-optimiser may evaluate. The limits of the whole search may stop it sooner.</summary>
    public long Remaining => (Landscape.Ceiling - Landscape.Spent) / Landscape.Blocks;

    /// <summary>The search's seeded generator. A method that uses no other is repeatable.</summary>
    public Random Random => Landscape.Host.Random;

    internal SubLandscape Landscape { get; }

    internal Rng Rng => Landscape.Host.Rng;

    /// <summary>Evaluates one point.</summary>
    /// <exception cref="ArgumentException">The point has the wrong length.</exception>
    public Sample Evaluate(ReadOnlySpan<double> point) => Evaluate([point.ToArray()])[0];

    /// <summary>Evaluates many points in one batch, which is far faster than one by one.</summary>
    /// <exception cref="ArgumentException">A point has the wrong length.</exception>
    public Sample[] Evaluate(IReadOnlyList<double[]> points)
    {
        ArgumentNullException.ThrowIfNull(points);
        var samples = new Sample[points.Count];
        for (int done = 0; done < samples.Length; done += batch.Count)
        {
            // What fits is evaluated before the rest is refused. A batch of points without coordinates would have no length.
            batch.Reset(Dimension, (int)Math.Clamp(Remaining, 1, Dimension == 0 ? 1 : samples.Length - done));
            for (int k = 0; k < batch.Count; k++)
            {
                samples[done + k] = new(Admit(points[done + k]), 0, 0);
                batch.Set(k, samples[done + k].Point);
            }

            Landscape.Evaluate(batch);
            for (int k = 0; k < batch.Count; k++)
            {
                samples[done + k] = new(samples[done + k].Point, batch.Objectives[k], batch.Violations[k]);
            }
        }

        return samples;
    }

    /// <summary>Evaluates each function at one point: first those of the objective, then the constraints.</summary>
    /// <param name="point">The point.</param>
    /// <param name="values">Room for <see cref="ObjectiveCount"/> plus <see cref="ConstraintCount"/> values.</param>
    /// <param name="gradients">Empty, or room for the slope of function <c>i</c> along axis <c>j</c> at <c>[i * Dimension + j]</c>.</param>
    /// <exception cref="ArgumentException">A span has the wrong length.</exception>
    public Sample Evaluate(ReadOnlySpan<double> point, Span<double> values, Span<double> gradients)
    {
        var rows = Landscape.Roles;
        int[] order = [.. Enumerable.Range(0, rows.Length).Where(i => rows[i].IsObjective || rows[i].IsConstraint).OrderBy(i => rows[i].IsConstraint)];
        if (values.Length != order.Length || (!gradients.IsEmpty && gradients.Length != order.Length * Dimension))
        {
            throw new ArgumentException(Invariant($"There are {order.Length} values and {order.Length * Dimension} slopes, but room for {values.Length} and {gradients.Length}."));
        }

        var site = new Iterate(Admit(point));
        Landscape.Evaluate([site]);
        if (!gradients.IsEmpty)
        {
            Array.ForEach(order, i => site.RequestedGradients[i] = true);
            Landscape.Differentiate([site]);
        }

        for (int i = 0; i < order.Length; i++)
        {
            values[i] = site.Values[order[i]] - rows[order[i]].Target;
            if (!gradients.IsEmpty)
            {
                site.Gradients[order[i]].CopyTo(gradients[(i * Dimension)..]);
            }
        }

        return new(site.Point, site.Score.Objective, site.Score.Violation);
    }

    /// <summary>Runs a sub-optimiser, and returns the best point that it evaluated. One sub-optimiser may run another in this way.</summary>
    /// <param name="optimizer">The method.</param>
    /// <param name="points">The most points that it may evaluate, the start included.</param>
    /// <param name="from">Its start; by default <see cref="Best"/>, or else <see cref="Start"/>.</param>
    /// <exception cref="ArgumentException">No points are allowed, or the start has the wrong length.</exception>
    public Sample Minimize(ISubOptimizer optimizer, long points, double[]? from = null)
    {
        ArgumentNullException.ThrowIfNull(optimizer);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(points);
        var (ceiling, best, outerStart) = (Landscape.Ceiling, Landscape.Best, start);
        start = Admit(from ?? Best.Point);
        Landscape.Ceiling = Landscape.Spent + (Math.Min(points, Remaining) * Landscape.Blocks);
        Landscape.Best = null;
        Sample result;
        try
        {
            depth++;
            Run(optimizer);
        }
        finally
        {
            depth--;
            result = Best;
            (Landscape.Ceiling, Landscape.Best, start) = (ceiling, best is { } old && !result.Beats(old) ? old : Landscape.Best, outerStart);
        }

        // With nothing left, a caller that only ever runs other sub-optimisers must be stopped too.
        if (depth > 0 && Remaining == 0)
        {
            throw new PointsExhaustedException();
        }

        if (depth == 0)
        {
            Landscape.Conclude();
        }

        return result;
    }

    // Libraries wrap what their callbacks throw.
    private static Exception? Signal(Exception? failure)
        => failure is null or PointsExhaustedException or SearchStoppedException or EvaluationException or CheckpointException or ReplayDivergedException or ITransportFault ? failure : Signal(failure.InnerException);

    private void Run(ISubOptimizer optimizer)
    {
        try
        {
            Evaluate(start);
            if (!Landscape.IsLevel)
            {
                optimizer.Minimize(this);
            }
        }
        catch (Exception failure) when (Signal(failure) is { } signal && (signal is PointsExhaustedException || signal != failure))
        {
            if (signal is not PointsExhaustedException)
            {
                ExceptionDispatchInfo.Throw(signal);
            }
        }
    }

    // An infinite value can turn a library's next point into NaN, from which it does not recover.
    private double[] Admit(ReadOnlySpan<double> point)
        => depth > 0 && point.Contains(double.NaN) ? throw new PointsExhaustedException() : SearchContext.Snap(Landscape.Space, point);
}
