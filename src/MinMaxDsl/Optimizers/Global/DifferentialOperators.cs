using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>The operators of differential evolution (Storn and Price 1997), on points of the unit box.</summary>
/// <remarks>Each returns the point that it made or changed.</remarks>
internal static class DifferentialOperators
{
    private const int None = -1;

    /// <summary>Three different members of a population, none of them <paramref name="except"/>.</summary>
    public static (int A, int B, int C) PickThree(int size, Rng rng, int except = None)
    {
        int PickOtherThan(int first, int second)
        {
            int pick;
            do
            {
                pick = rng.Next(size);
            }
            while (pick == except || pick == first || pick == second);
            return pick;
        }

        int a = PickOtherThan(None, None);
        int b = PickOtherThan(a, None);
        return (a, b, PickOtherThan(a, b));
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
        int forced = keepsOne ? rng.Next(mutant.Length) : None;
        for (int j = 0; j < mutant.Length; j++)
        {
            bool survives = j == forced || rng.Next() < rate;
            if (!survives)
            {
                mutant[j] = parent[j];
            }
        }

        return mutant;
    }

    /// <summary>Puts each coordinate that left the box halfway between the parent's and the bound.</summary>
    public static double[] BounceBack(double[] child, double[] parent)
    {
        for (int j = 0; j < child.Length; j++)
        {
            child[j] = BounceBack(child[j], parent[j]);
        }

        return child;
    }

    public static double BounceBack(double child, double parent) => child switch
    {
        < 0 => parent / 2,
        > 1 => (parent + 1) / 2,
        _ => child,
    };

    /// <summary>A DE/rand/1/bin child of member <paramref name="k"/>. It may lie outside the box.</summary>
    public static double[] RandOneBinomial<T>(ReadOnlySpan<T> members, int k, double factor, double rate, Rng rng)
        where T : IPopulationMember
    {
        var (a, b, c) = PickThree(members.Length, rng, k);
        double[] mutant = AddDifference(members[a].Point, factor, members[b].Point, members[c].Point);
        return Cross(mutant, members[k].Point, rate, rng);
    }
}
