using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>
/// Makes children of a member of the front. No one operator suits every problem, and a wasted child costs little, so all take turns.
/// </summary>
/// <remarks>All constants are empirical.</remarks>
internal sealed class OffspringVariation(FrontSearchContext search, FrontArchive archive)
{
    // Five of so many children come from the five operators. The others differ from their parent in a few coordinates.
    private const int OperatorDraws = 14;
    private const int CoordinateDraws = 8;

    // Differential weights: uniform in ±1.5 along the front, and in [0.3, 1] between any two members.
    private const double MaxWeightAlongFront = 1.5;
    private const double MinWeight = 0.3, WeightRange = 0.7;

    // A Gaussian step's deviation is log-uniform over three decades below this.
    private const double MaxDeviation = 0.3;
    private const double DeviationRange = 1e-3;

    private Rng Rng => search.Rng;

    private Axis[] Axes => search.Model.Designs.Axes;

    /// <summary>At most this many points of the unit box, none of which is the parent's.</summary>
    public IEnumerable<double[]> Children(Candidate parent, int count)
    {
        var neighbors = archive.Nearest(parent, 1 + (2 * search.ObjectiveCount));
        return Enumerable.Range(0, count).Select(_ => Child(parent.Point, neighbors)).Where(child => !child.SequenceEqual(parent.Point));
    }

    private double[] Child(double[] parent, List<Candidate> neighbors)
    {
        double[] child = Rng.Next(OperatorDraws) switch
        {
            0 => AlongFront(parent, neighbors),
            1 => DifferentialOperators.Cross(Differential(parent), parent, Rng.Next(), Rng),
            2 => DifferentialOperators.Cross([.. Any(archive.Members)], parent, 0.5, Rng),
            3 => VariationOperators.Gaussian([.. parent], MaxDeviation * Math.Pow(DeviationRange, Rng.Next()), Rng.Next(), search.Random),
            4 => DifferentialOperators.Cross(Sampling.Uniform(parent.Length, Rng), parent, Rng.Next(), Rng),
            _ => [.. parent],
        };

        if (child.Select((x, j) => Axes[j].Snap(x)).SequenceEqual(parent))
        {
            // One, two or, half as often, three coordinates.
            int moves = 1 + (Rng.Next(5) / 2);
            for (int move = 0; move < moves; move++)
            {
                int j = Rng.Next(Axes.Length);
                child[j] = MutateCoordinate(Axes[j], child[j]);
            }
        }

        return SearchContext.Snap(search.Model.Designs, child);
    }

    private double[] Any(List<Candidate> candidates) => candidates[Rng.Next(candidates.Count)].Point;

    private double[] AlongFront(double[] parent, List<Candidate> neighbors)
    {
        double weight = (2 * MaxWeightAlongFront * Rng.Next()) - MaxWeightAlongFront;
        return DifferentialOperators.AddDifference(parent, weight, Any(neighbors), Any(neighbors));
    }

    private double[] Differential(double[] parent)
    {
        double weight = MinWeight + (WeightRange * Rng.Next());
        return DifferentialOperators.AddDifference(parent, weight, Any(archive.Members), Any(archive.Members));
    }

    private double MutateCoordinate(Axis axis, double x) => Rng.Next(CoordinateDraws) switch
    {
        // Any coordinate of any member, a bound, the next discrete value, the other one of two, or any value.
        0 or 1 => Any(archive.Members)[Rng.Next(Axes.Length)],
        2 or 3 when axis.Count > 2 => Rng.Next(2),
        4 or 5 or 6 when axis.IsDiscrete => x + (((2 * Rng.Next(2)) - 1) * axis.CellWidth),
        _ when axis.Count == 2 => 1 - x,
        _ => Rng.Next(),
    };
}
