using System.Runtime.ExceptionServices;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using static System.FormattableString;

namespace MinMaxDsl.Solvers;

/// <summary>
/// One half of a min-max problem: over the unit box, minimise the largest of some functions, keeping others at or below zero.
/// </summary>
/// <remarks>
/// Points are moved into the box, and to the middle of their cell along a discrete axis. Where the problem gives NaN, a design scores
/// plus infinity and a scenario minus infinity. Use it from one thread; batches are shared among cores for you.
/// </remarks>
public sealed class SubProblem
{
    private readonly SearchContext search;
    private readonly PointBatch batch = new();
    private double[] start;

    // How many calls of Minimize are under way.
    private int depth;

    internal SubProblem(SearchContext search, MinimaxProgram program, double[] start)
    {
        this.search = search;
        this.start = start;
        Program = new(program, search.Evaluator);
        IsConstant = program.Space.Dimension == 0;
    }

    /// <summary>The number of coordinates of a point.</summary>
    public int Dimension => Program.Space.Dimension;

    /// <summary>How many functions the objective is the largest of. A smooth method does best to minimise a bound on them all.</summary>
    public int ObjectiveCount => Program.Roles.Count(role => role.IsObjective);

    /// <summary>How many functions must be at most zero.</summary>
    public int ConstraintCount => Program.Roles.Count(role => role.IsConstraint);

    /// <summary>Where a local method should begin. Within <see cref="ISubOptimizer.Minimize"/> it has already been evaluated.</summary>
    public double[] Start => [.. start];

    /// <summary>The best point so far; within <see cref="ISubOptimizer.Minimize"/>, the best of that call.</summary>
    public Sample Best => Program.Best ?? new(Start, double.PositiveInfinity, double.PositiveInfinity);

    /// <summary>How many more points the running sub-optimiser may evaluate. The limits of the whole search may stop it sooner.</summary>
    public long Remaining => (Program.Limit - Program.Spent) / Program.Blocks;

    /// <summary>The search's seeded generator. A method that uses no other is repeatable.</summary>
    public Random Random => search.Random;

    internal CountedProgram Program { get; }

    internal Rng Rng => search.Rng;

    /// <summary>Whether no axis can change what is sought, so that one point is as good as a search.</summary>
    internal bool IsConstant { get; init; }

    /// <summary>Called when a solver's own call of <see cref="Minimize"/> has finished.</summary>
    internal Action? OnMinimized { get; init; }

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
            int wanted = Dimension == 0 ? 1 : samples.Length - done;
            batch.Reset(Dimension, (int)Math.Clamp(Remaining, 1, wanted));
            for (int k = 0; k < batch.Count; k++)
            {
                samples[done + k] = new(Admit(points[done + k]), 0, 0);
                batch.Set(k, samples[done + k].Point);
            }

            Program.Evaluate(batch);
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
    /// <param name="gradients">
    /// Empty, or room for the derivative of function <c>i</c> along axis <c>j</c> at <c>[i * Dimension + j]</c>.
    /// </param>
    /// <exception cref="ArgumentException">A span has the wrong length.</exception>
    public Sample Evaluate(ReadOnlySpan<double> point, Span<double> values, Span<double> gradients)
    {
        var roles = Program.Roles;
        var allRows = Enumerable.Range(0, roles.Length);
        int[] rows = [.. allRows.Where(row => roles[row].IsObjective), .. allRows.Where(row => roles[row].IsConstraint)];
        if (values.Length != rows.Length || (!gradients.IsEmpty && gradients.Length != rows.Length * Dimension))
        {
            string room = Invariant($"room for {values.Length} and {gradients.Length}");
            throw new ArgumentException(Invariant($"There are {rows.Length} values and {rows.Length * Dimension} slopes, but {room}."));
        }

        var iterate = new Iterate(Admit(point));
        Program.Evaluate([iterate]);
        if (!gradients.IsEmpty)
        {
            Array.ForEach(rows, row => iterate.RequestedGradients[row] = true);
            Program.Differentiate([iterate]);
        }

        for (int i = 0; i < rows.Length; i++)
        {
            values[i] = iterate.Values[rows[i]] - roles[rows[i]].Target;
            if (!gradients.IsEmpty)
            {
                iterate.Gradients[rows[i]].CopyTo(gradients[(i * Dimension)..]);
            }
        }

        return new(iterate.Point, iterate.Score.Objective, iterate.Score.Violation);
    }

    /// <summary>
    /// Runs a sub-optimiser, and returns the best point that it evaluated. One sub-optimiser may run another in this way.
    /// </summary>
    /// <param name="optimizer">The method.</param>
    /// <param name="points">The most points that it may evaluate, the start included.</param>
    /// <param name="from">Its start; by default <see cref="Best"/>, or else <see cref="Start"/>.</param>
    /// <exception cref="ArgumentException">No points are allowed, or the start has the wrong length.</exception>
    public Sample Minimize(ISubOptimizer optimizer, long points, double[]? from = null)
    {
        ArgumentNullException.ThrowIfNull(optimizer);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(points);
        var result = RunNested(optimizer, points, Admit(from ?? Best.Point));
        if (depth == 0)
        {
            OnMinimized?.Invoke();
        }
        else if (Remaining == 0)
        {
            // With nothing left, a caller that only ever runs other sub-optimisers must be stopped too.
            throw new PointsExhaustedException();
        }

        return result;
    }

    // Libraries wrap what their callbacks throw.
    private static Exception? FindOwn(Exception? failure)
    {
        bool isStop = failure is PointsExhaustedException or SearchStoppedException or ReplayDivergedException;
        bool isFault = failure is EvaluationException or CheckpointException or ITransportFault;
        return failure is null || isStop || isFault ? failure : FindOwn(failure.InnerException);
    }

    // The sub-optimiser has a start, a limit and a best point of its own, and then those of its caller come back.
    private Sample RunNested(ISubOptimizer optimizer, long points, double[] from)
    {
        long outerLimit = Program.Limit;
        var outerBest = Program.Best;
        double[] outerStart = start;

        start = from;
        Program.Limit = Program.Spent + (Math.Min(points, Remaining) * Program.Blocks);
        Program.Best = null;
        depth++;
        try
        {
            Run(optimizer);
            return Best;
        }
        finally
        {
            if (outerBest is { } earlier && !Best.Beats(earlier))
            {
                Program.Best = earlier;
            }

            depth--;
            Program.Limit = outerLimit;
            start = outerStart;
        }
    }

    private void Run(ISubOptimizer optimizer)
    {
        try
        {
            Evaluate(start);
            if (!IsConstant)
            {
                optimizer.Minimize(this);
            }
        }
        catch (Exception failure) when (FindOwn(failure) is PointsExhaustedException)
        {
            // The sub-optimiser has had its points, and the best of them stands.
        }
        catch (Exception failure) when (FindOwn(failure) is { } own && own != failure)
        {
            ExceptionDispatchInfo.Throw(own);
        }
    }

    private double[] Admit(ReadOnlySpan<double> point)
    {
        // An infinite value can turn a library's next point into NaN, from which it does not recover.
        if (depth > 0 && point.Contains(double.NaN))
        {
            throw new PointsExhaustedException();
        }

        return SearchContext.Snap(Program.Space, point);
    }
}
