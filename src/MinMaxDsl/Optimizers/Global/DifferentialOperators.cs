using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Optimizers;

/// <summary>The operators of differential evolution (Storn and Price 1997), on points of the unit box. Each returns the point it made or changed.</summary>
internal static class DifferentialOperators
{
    /// <summary>Three different members of a population, none of them <paramref name="except"/>.</summary>
    public static (int A, int B, int C) PickThree(int size, Rng rng, int except = -1)
    {
        int Pick(int first, int second)
        {
            int pick;
            do
            {
                pick = rng.Next(size);
            }
            while (pick == except || pick == first || pick == second);
            return pick;
        }

        int a = Pick(-1, -1), b = Pick(a, -1);
        return (a, b, Pick(a, b));
    }

    /// <summary>The new point origin + factor (to - from).</summary>
    public static double[] AddDifference(double[] origin, double factor, double[] to, double[] from)
    {
        double[] mutant = new double[origin.Length];
        for (int j = 0; j < mutant.Length; j++)
        {
            mutant[j] = origin[j] + (factor * (to[j] - from[j]));
        }

        return mutant;
    }

    /// <summary>Binomial crossover: each coordinate of the mutant survives at the given rate, and otherwise becomes the parent's.</summary>
    public static double[] Cross(double[] mutant, double[] parent, double rate, Rng rng, bool keepsOne = true)
    {
        int kept = keepsOne ? rng.Next(mutant.Length) : -1;
        for (int j = 0; j < mutant.Length; j++)
        {
            mutant[j] = j == kept || rng.Next() < rate ? mutant[j] : parent[j];
        }

        return mutant;
    }

    /// <summary>Puts each coordinate that left the box halfway between the parent's and the bound.</summary>
    public static double[] BounceBack(double[] child, double[] parent)
    {
        for (int j = 0; j < child.Length; j++)
        {
            child[j] = child[j] < 0 ? parent[j] / 2 : child[j] > 1 ? (parent[j] + 1) / 2 : child[j];
        }

        return child;
    }

    /// <summary>A DE/rand/1/bin child of member <paramref name="k"/>. It may lie outside the box.</summary>
    public static double[] RandOneBinomial(ReadOnlySpan<Sample> members, int k, double factor, double rate, Rng rng)
    {
        var (a, b, c) = PickThree(members.Length, rng, k);
        return Cross(AddDifference(members[a].Point, factor, members[b].Point, members[c].Point), members[k].Point, rate, rng);
    }

    public static Sample Best(ReadOnlySpan<Sample> members)
    {
        var best = members[0];
        foreach (var member in members)
        {
            best = member.Beats(best) ? member : best;
        }

        return best;
    }
}
