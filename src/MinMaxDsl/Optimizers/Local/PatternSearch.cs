using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Polls around a point at a shrinking distance.</summary>
/// <remarks>It is for where gradients fail: jumps, cusps, noise, the edge of NaN, and discrete axes.</remarks>
internal static class PatternSearch
{
    // All are empirical.
    private const int BaseRounds = 60, RoundsPerAxis = 10;
    private const double InitialRadius = 0.01;
    private const double MinRadius = 1e-17, MaxRadius = 0.1;
    private const double ExpandFactor = 1.5, ShrinkFactor = 0.25;

    // After this many failures in a row the search has stalled, and the radius shrinks faster.
    private const int FailuresToStall = 3;
    private const double StalledShrinkFactor = 0.05;

    // The pattern move goes twice along a fading sum of the last moves.
    private const double PatternLength = 2;
    private const double PatternDecay = 0.5;

    // The surroundings are flat if no poll is worse by more than this many times the precision.
    private const double FlatTolerance = 10;

    // How many polls move several axes at once.
    private const int ContinuousPollsPerAxis = 2;
    private const int DiscretePollsPerPair = 4, MaxDiscretePollsPerAxis = 16;

    public static Iterate Run(MinimaxProgram program, Iterate start, Rng rng, int maxRounds = int.MaxValue)
    {
        int n = program.Space.Dimension;
        var best = start;
        double radius = program.Space.HasContinuous ? InitialRadius : 0;
        double[] pattern = new double[n];
        var scores = new Score[(2 * n) + RandomPollCount(program.Space) + 1];
        var lastCompassScores = new Score[2 * n];
        int failuresInARow = 0;
        for (int round = 0; round < Math.Min(BaseRounds + (RoundsPerAxis * n), maxRounds); round++)
        {
            if (!double.IsFinite(best.Score.Objective) || program.IsExhausted)
            {
                break;
            }

            var next = Poll(program, best.Point, pattern, radius, scores, rng);
            bool hasImproved = next.Score.Beats(best.Score, program.Precision);
            if (next.Score.Beats(best.Score))
            {
                for (int j = 0; j < n; j++)
                {
                    pattern[j] = (PatternDecay * pattern[j]) + next.Point[j] - best.Point[j];
                }

                best = next;
            }

            bool repeatsLastRound = scores.AsSpan(0, 2 * n).SequenceEqual(lastCompassScores);
            Array.Copy(scores, lastCompassScores, 2 * n);
            if (hasImproved)
            {
                failuresInARow = 0;
                radius = Math.Min(ExpandFactor * radius, MaxRadius);
                continue;
            }

            failuresInARow++;
            bool hasStalled = failuresInARow >= FailuresToStall;
            radius *= hasStalled ? StalledShrinkFactor : ShrinkFactor;

            // On a staircase, nearer polls give the very values of the last round, and so will all that follow.
            bool isOnStaircase = hasStalled && repeatsLastRound;
            if (radius < MinRadius || isOnStaircase || IsFlat(scores, best.Score, FlatTolerance * program.Precision))
            {
                break;
            }
        }

        return best;
    }

    // Writes the score of each poll, and returns the best.
    private static Iterate Poll(MinimaxProgram program, double[] centre, double[] pattern, double radius, Score[] scores, Rng rng)
    {
        Iterate? best = null;
        int capacity = BatchSize.ForPoints(centre.Length);
        for (int first = 0; first < scores.Length; first += capacity)
        {
            var polls = program.Workspace.Batch.Repeat(centre, Math.Min(capacity, scores.Length - first));
            PlacePolls(program.Space, polls, first, centre, pattern, radius, rng);
            program.EvaluateScores(polls);
            for (int k = 0; k < polls.Count; k++)
            {
                scores[first + k] = polls.Score(k);
            }

            int winner = polls.IndexOfBest();
            best = best is null || polls.Score(winner).Beats(best.Score) ? polls.Iterate(winner) : best;
        }

        return best!;
    }

    // The 2n compass points, then random moves of several axes, and last the pattern move. The batch has those from `first` on.
    private static void PlacePolls(Space space, PointBatch polls, int first, double[] centre, double[] pattern, double radius, Rng rng)
    {
        var axes = space.Axes;
        int n = axes.Length;
        int last = (2 * n) + RandomPollCount(space);
        for (int k = 0; k < polls.Count; k++)
        {
            int number = first + k;
            if (number < 2 * n)
            {
                Move(k, number / 2, number % 2 == 0 ? 1 : -1);
            }
            else if (number < last)
            {
                MoveAtRandom(k, movedAxes: n > 2 && number % 3 == 0 ? 3 : 2);
            }
            else
            {
                polls.Set(k, [.. axes.Select((axis, j) => axis.Snap(centre[j] + (PatternLength * pattern[j])))]);
            }
        }

        // Moving two or three axes at once gets along ridges, and trades one discrete choice for another.
        void MoveAtRandom(int k, int movedAxes)
        {
            int j = rng.Next(n);
            for (int move = 0; move < movedAxes; move++)
            {
                Move(k, j, (2 * rng.Next()) - 1);
                j = (j + 1 + rng.Next(n - 1)) % n;
            }
        }

        void Move(int k, int j, double direction)
        {
            double step = axes[j].IsDiscrete ? Math.Sign(direction) * axes[j].CellWidth : direction * radius;
            polls.At(k, j) = axes[j].Snap(centre[j] + step);
        }
    }

    private static int RandomPollCount(Space space)
    {
        int n = space.Dimension;
        if (n == 1)
        {
            return 0;
        }

        return space.HasDiscrete ? n * Math.Min(DiscretePollsPerPair * (n - 1), MaxDiscretePollsPerAxis) : n * ContinuousPollsPerAxis;
    }

    private static bool IsFlat(Score[] polls, Score centre, double tolerance)
        => !Array.Exists(polls, poll => centre.Beats(poll, tolerance));
}
