using MinMaxDsl.Evaluation;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>Searches the corners of the box, along the axes on which the worst known scenario lies at a bound.</summary>
/// <remarks>
/// A convex criterion has a local maximum at nearly every corner, and a good design makes many of them tie. Tabu search (Glover 1989) goes
/// first. If it finds nothing worse and the corners are few, all are tried. All constants are empirical.
/// </remarks>
internal sealed class VertexSearch(MaximumSearch target, Rng rng)
{
    private const int MinAxes = 4;
    private const int MaxEnumeratedAxes = 18;
    private const double BoundDistance = 1e-9;

    // For each axis: the moves of one walk, and the moves without a new high after which the search ends.
    private const int WalkMovesPerAxis = 4;
    private const int IdleMovesPerAxis = 100;
    private const double MaxIdlePoints = 500_000;

    // A flipped axis stays so for a random number of moves, up to this share of the axes.
    private const double MaxTenureShare = 0.35;

    private const double ClimbRadius = 0.01;

    private readonly double[] origin = target.WorstPoint;
    private readonly List<double[]> highs = [];
    private int[] axes = [];
    private double highest = target.Worst;

    private LowerLevelProblem Problem => target.Problem;

    private int MaxBatchSize => BatchSize.For(origin.Length, Problem.Roles.Length);

    public void Run()
    {
        axes = [.. Enumerable.Range(0, origin.Length).Where(IsAtBound)];
        bool fitsOneBatch = axes.Length <= MaxBatchSize;
        if (axes.Length < MinAxes || !fitsOneBatch || Problem.HasAssumptions || target.Drop <= target.LevelGap)
        {
            return;
        }

        WalkUntilIdle();
        if (highs.Count == 0 && axes.Length <= MaxEnumeratedAxes && (1 << axes.Length) <= target.PointsLeft)
        {
            Enumerate();
        }

        target.Climb(highs, new(ClimbRadius));
    }

    private bool IsAtBound(int j)
    {
        var axis = target.Space.Axes[j];
        return !axis.IsUnordered && Math.Min(origin[j] - axis.Snap(0), axis.Snap(1) - origin[j]) < BoundDistance;
    }

    private double Bound(int j, bool isUpper) => target.Space.Axes[j].Snap(isUpper ? 1 : 0);

    private void WalkUntilIdle()
    {
        double corners = Math.Pow(2, axes.Length);
        double maxIdleMoves = Math.Min(IdleMovesPerAxis * axes.Length, Math.Min(MaxIdlePoints, corners) / axes.Length);
        int moves = (int)Math.Min(WalkMovesPerAxis * axes.Length, maxIdleMoves);
        double[] start = [.. origin];
        for (int idleMoves = 0; idleMoves < maxIdleMoves && (double)moves * axes.Length <= target.PointsLeft;)
        {
            int known = highs.Count;
            Walk(start, moves);
            idleMoves = highs.Count > known ? 0 : idleMoves + moves;
            Array.ForEach(axes, j => start[j] = Bound(j, isUpper: rng.Next() < 0.5));
        }
    }

    // Each move flips the axis that leads highest, among those that have not been flipped of late.
    private void Walk(double[] point, int moves)
    {
        int[] tabuUntil = new int[axes.Length];
        for (int move = 0; move < moves; move++)
        {
            var batch = Problem.Workspace.Batch.Repeat(point, axes.Length);
            for (int k = 0; k < axes.Length; k++)
            {
                batch.At(k, axes[k]) = Bound(axes[k], isUpper: point[axes[k]] < 0.5);
            }

            Evaluate(batch);
            int flip = Enumerable.Range(0, axes.Length).Where(k => tabuUntil[k] <= move).MinBy(k => batch.Objectives[k]);
            point[axes[flip]] = batch.At(flip, axes[flip]);
            tabuUntil[flip] = move + 2 + rng.Next((int)(MaxTenureShare * axes.Length) + 1);
        }
    }

    // Bit k of a corner's number says which bound axis k is at.
    private void Enumerate()
    {
        int corners = 1 << axes.Length;
        for (int first = 0; first < corners; first += MaxBatchSize)
        {
            var batch = Problem.Workspace.Batch.Repeat(origin, Math.Min(MaxBatchSize, corners - first));
            for (int bit = 0; bit < axes.Length; bit++)
            {
                double[] bounds = [Bound(axes[bit], isUpper: false), Bound(axes[bit], isUpper: true)];
                for (int k = 0; k < batch.Count; k++)
                {
                    batch.At(k, axes[bit]) = bounds[((first + k) >> bit) & 1];
                }
            }

            Evaluate(batch);
        }
    }

    private void Evaluate(PointBatch batch)
    {
        Problem.Evaluate(batch);
        if (target.Worst > highest + Problem.Precision)
        {
            highest = target.Worst;
            highs.Add(target.WorstPoint);
        }
    }
}
