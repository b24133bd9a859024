using MinMaxDsl.Interop;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>A linear function of a step s from a centre: weight × (value + gradient · s).</summary>
internal readonly record struct LinearFunction(double Value, double[] Gradient, double Weight);

/// <summary>Finds the best way to move a few discrete variables by one value each, by trying them all on linear functions.</summary>
/// <remarks>The merit is the largest of the objectives, plus the largest of the constraints if that is positive.</remarks>
internal sealed class DiscreteMoveSearch
{
    // As many variables move at once as keeps the combinations below this (empirical).
    private const double MaxCombinations = 60_000;
    private const double Rounding = 1e-12;

    private readonly List<Move> moves = [];
    private readonly int objectiveCount;

    // For each depth, the functions' values after the moves chosen before it.
    private readonly double[][] levels;
    private readonly int[] chosen;
    private int[] bestMoves = [];
    private double bestMerit = double.PositiveInfinity;

    public DiscreteMoveSearch(Space space, double[] centre, List<LinearFunction> objectives, List<LinearFunction> constraints)
    {
        List<LinearFunction> functions = [.. objectives, .. constraints];
        objectiveCount = objectives.Count;
        for (int j = 0; j < centre.Length; j++)
        {
            var axis = space.Axes[j];
            foreach (double length in (double[])[-axis.CellWidth, axis.CellWidth])
            {
                if (!axis.IsUnordered && centre[j] + length is > 0 and < 1)
                {
                    moves.Add(new(j, length, [.. functions.Select(function => function.Weight * function.Gradient[j] * length)]));
                }
            }
        }

        int depth = MaxDepth(moves.Count, centre.Length);
        chosen = new int[depth];
        levels = Array.ConvertAll(chosen, _ => new double[functions.Count]);
        functions.ConvertAll(function => function.Weight * function.Value).CopyTo(levels[0]);
    }

    /// <summary>Writes the best step, which is zero if no move gains.</summary>
    public void FindStep(double[] step)
    {
        bestMerit = Merit(levels[0], new double[levels[0].Length]);
        Extend(depth: 0, firstMove: 0);
        Array.Clear(step);
        foreach (int move in bestMoves)
        {
            step[moves[move].Axis] += moves[move].Length;
        }
    }

    // C(m, d + 1) = C(m, d) (m − d) / (d + 1).
    private static int MaxDepth(int moves, int dimension)
    {
        double combinations = moves;
        for (int depth = 1; depth < dimension; depth++)
        {
            combinations *= (moves - depth) / (depth + 1.0);
            if (combinations > MaxCombinations)
            {
                return depth;
            }
        }

        return Math.Max(dimension, 1);
    }

    private void Extend(int depth, int firstMove)
    {
        double[] level = levels[depth];
        for (int move = firstMove; move < moves.Count; move++)
        {
            double[] change = moves[move].Change;
            chosen[depth] = move;
            double merit = Merit(level, change);
            if (merit < bestMerit - Rounding)
            {
                bestMerit = merit;
                bestMoves = chosen[..(depth + 1)];
            }

            if (depth + 1 < levels.Length)
            {
                level.CopyTo(levels[depth + 1], 0);
                Vectors.AddScaled(levels[depth + 1], 0, 1, change, 0, change.Length);
                Extend(depth + 1, move + 1);
            }
        }
    }

    // Gives up as soon as the best merit is out of reach.
    private double Merit(double[] level, double[] change)
    {
        double objective = double.NegativeInfinity;
        for (int i = 0; i < objectiveCount && objective < bestMerit; i++)
        {
            objective = double.MaxNative(objective, level[i] + change[i]);
        }

        double violation = 0;
        for (int i = level.Length - 1; i >= objectiveCount && objective + violation < bestMerit; i--)
        {
            violation = double.MaxNative(violation, level[i] + change[i]);
        }

        return objective + violation;
    }

    /// <summary>A step along one axis, and what it adds to each function.</summary>
    private readonly record struct Move(int Axis, double Length, double[] Change);
}
