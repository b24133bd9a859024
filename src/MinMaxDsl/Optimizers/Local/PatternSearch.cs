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

    public static Iterate Run(MinimaxProgram program, Iterate start, Rng rng)
    {
        int n = program.Space.Dimension;
        var best = start;
        double radius = program.Space.HasContinuous ? InitialRadius : 0;
        double[] pattern = new double[n];
        var lastCompassScores = new Score[2 * n];
        int failuresInARow = 0;
        for (int round = 0; round < BaseRounds + (RoundsPerAxis * n); round++)
        {
            if (!double.IsFinite(best.Score.Objective) || program.IsExhausted)
            {
                break;
            }

            var polls = CreatePolls(program, best.Point, pattern, radius, rng);
            program.Evaluate(polls);
            int winner = polls.IndexOfBest();
            bool hasImproved = polls.Score(winner).Beats(best.Score, program.Precision);
            if (polls.Score(winner).Beats(best.Score))
            {
                var next = polls.Iterate(winner);
                for (int j = 0; j < n; j++)
                {
                    pattern[j] = (PatternDecay * pattern[j]) + next.Point[j] - best.Point[j];
                }

                best = next;
            }

            bool repeatsLastRound = ReplaceScores(lastCompassScores, polls);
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
            if (radius < MinRadius || isOnStaircase || IsFlat(polls, best.Score, FlatTolerance * program.Precision))
            {
                break;
            }
        }

        return best;
    }

    // The 2n compass points, then random moves of several axes, and last the pattern move.
    private static PointBatch CreatePolls(MinimaxProgram program, double[] centre, double[] pattern, double radius, Rng rng)
    {
        var axes = program.Space.Axes;
        int n = axes.Length;
        int last = (2 * n) + RandomPollCount(program.Space);
        var polls = program.Workspace.Batch.Repeat(centre, last + 1);
        for (int j = 0; j < n; j++)
        {
            Move(2 * j, j, 1);
            Move((2 * j) + 1, j, -1);
            polls.At(last, j) = axes[j].Snap(centre[j] + (PatternLength * pattern[j]));
        }

        // Moving two or three axes at once gets along ridges, and trades one discrete choice for another.
        for (int k = 2 * n; k < last; k++)
        {
            int movedAxes = n > 2 && k % 3 == 0 ? 3 : 2;
            int j = rng.Next(n);
            for (int move = 0; move < movedAxes; move++)
            {
                Move(k, j, (2 * rng.Next()) - 1);
                j = (j + 1 + rng.Next(n - 1)) % n;
            }
        }

        return polls;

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

        return space.HasDiscrete ? Math.Min(DiscretePollsPerPair * n * (n - 1), MaxDiscretePollsPerAxis * n) : ContinuousPollsPerAxis * n;
    }

    // Stores the first scores of a batch, and returns whether they were there already.
    private static bool ReplaceScores(Score[] stored, PointBatch polls)
    {
        bool areSame = true;
        for (int k = 0; k < stored.Length; k++)
        {
            areSame &= polls.Score(k) == stored[k];
            stored[k] = polls.Score(k);
        }

        return areSame;
    }

    private static bool IsFlat(PointBatch polls, Score centre, double tolerance)
    {
        for (int k = 0; k < polls.Count; k++)
        {
            if (centre.Beats(polls.Score(k), tolerance))
            {
                return false;
            }
        }

        return true;
    }
}
