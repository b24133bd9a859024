using MinMaxDsl.Interop;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Finds the best way to move a few discrete variables by one value each, by trying them all on linear functions.</summary>
/// <remarks>The merit is the largest of the first functions, plus the largest of the others if that is positive.</remarks>
internal sealed class DiscreteMoveSearch
{
    private const double MostCombinations = 60_000;

    private readonly List<(int Axis, double Length, double[] Change)> moves = [];
    private readonly double[][] levels;
    private readonly int[] chosen;
    private readonly int objectives;
    private int[] best = [];
    private double bestMerit = double.PositiveInfinity;

    /// <param name="space">The designs.</param>
    /// <param name="centre">The design to move from.</param>
    /// <param name="functions">Each function's value at the centre, its slope, and a factor on both.</param>
    /// <param name="objectives">How many of them are objectives.</param>
    public DiscreteMoveSearch(Space space, double[] centre, List<(double Value, double[] Slope, double Factor)> functions, int objectives)
    {
        for (int j = 0; j < centre.Length; j++)
        {
            var axis = space.Axes[j];
            foreach (double length in (double[])[-axis.CellWidth, axis.CellWidth])
            {
                if (!axis.IsUnordered && centre[j] + length is > 0 and < 1)
                {
                    moves.Add((j, length, [.. functions.Select(function => function.Factor * function.Slope[j] * length)]));
                }
            }
        }

        int depth = 1;
        for (double count = moves.Count; depth < centre.Length && (count *= (moves.Count - depth) / (depth + 1.0)) <= MostCombinations;)
        {
            depth++;
        }

        (this.objectives, chosen, levels) = (objectives, new int[depth], [.. Enumerable.Range(0, depth).Select(_ => new double[functions.Count])]);
        functions.ConvertAll(function => function.Factor * function.Value).CopyTo(levels[0]);
    }

    public void FindStep(double[] step)
    {
        bestMerit = Merit(levels[0], new double[levels[0].Length]);
        Extend(0, 0);
        Array.Clear(step);
        Array.ForEach(best, move => step[moves[move].Axis] += moves[move].Length);
    }

    private void Extend(int depth, int first)
    {
        double[] level = levels[depth];
        for (int move = first; move < moves.Count; move++)
        {
            double[] change = moves[move].Change;
            chosen[depth] = move;
            if (Merit(level, change) is var merit && merit < bestMerit - 1e-12)
            {
                (bestMerit, best) = (merit, chosen[..(depth + 1)]);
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
        double objective = double.NegativeInfinity, violation = 0;
        for (int i = 0; i < objectives && objective < bestMerit; i++)
        {
            objective = double.MaxNative(objective, level[i] + change[i]);
        }

        for (int i = level.Length - 1; i >= objectives && objective + violation < bestMerit; i--)
        {
            violation = double.MaxNative(violation, level[i] + change[i]);
        }

        return objective + violation;
    }
}
