using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Aidea;

/// <summary>The local minima that all populations have found, each with what is known of its basin.</summary>
internal sealed class MinimaArchive(int dimension)
{
    // All are empirical. A basin's radius is trusted after this many visits.
    private const int VisitsToKnowBasin = 4;
    private const int MaxRestartSamples = 100;

    // As fractions of the box's diagonal: the distance within which two minima are one, and how far bubbles reach beyond the farthest.
    private const double SameMinimumDistance = 0.001;
    private const double BubbleMargin = 0.1;

    private const int MaxMeanShiftSteps = 100;
    private const double MeanShiftTolerance = 1e-3;

    private readonly List<Basin> basins = [];

    public int Count => basins.Count;

    private double BoxDiagonal => Math.Sqrt(dimension);

    public void Add(double[] start, Sample minimum)
    {
        double radius = Points.EuclideanDistance(start, minimum.Point);
        int index = basins.FindIndex(basin => basin.DistanceTo(minimum) <= SameMinimumDistance * BoxDiagonal);
        if (index < 0)
        {
            basins.Add(new(minimum, Visits: 1, radius));
            return;
        }

        var known = basins[index];
        basins[index] = new(minimum.Beats(known.Minimum) ? minimum : known.Minimum, known.Visits + 1, Math.Min(known.Radius, radius));
    }

    /// <summary>The basin test: whether a local search from here would only find a known minimum again.</summary>
    public bool Explains(Sample agent)
        => basins.Exists(basin => basin.Visits >= VisitsToKnowBasin && !agent.Beats(basin.Minimum) && basin.Contains(agent));

    /// <summary>A table of bubble sizes, from the smallest distance between minima to a little over the largest.</summary>
    public ParzenTable BubbleSizes()
    {
        var pairDistances = basins.SelectMany((basin, i) => basins.Take(i).Select(other => basin.DistanceTo(other.Minimum)));
        double[] distances = [.. pairDistances.DefaultIfEmpty(0)];
        double min = distances.Min(), max = distances.Max() + (BubbleMargin * BoxDiagonal);
        double[] sizes = [.. Enumerable.Range(0, dimension + 1).Select(i => min + ((max - min) * i / dimension))];
        return new(sizes, new double[sizes.Length], bandwidth: 1 / Math.Sqrt(sizes.Length));
    }

    /// <summary>Points at least <paramref name="distance"/> from every cluster of minima, or the farthest that were found.</summary>
    public double[][] FarPoints(int count, double distance, Rng rng)
    {
        var centres = ClusterCentres(distance);
        List<(double[] Point, double Clearance)> candidates = [];
        int farCount = 0;
        for (int sample = 0; sample < MaxRestartSamples && farCount < count; sample++)
        {
            foreach (double[] point in Sampling.LatinHypercube(count, dimension, rng))
            {
                double clearance = distance;
                foreach (double[] centre in centres)
                {
                    clearance = Math.Min(clearance, Points.EuclideanDistance(centre, point));
                }

                candidates.Add((point, clearance));
                if (clearance == distance)
                {
                    farCount++;
                }
            }
        }

        return [.. candidates.OrderByDescending(candidate => candidate.Clearance).Take(count).Select(candidate => candidate.Point)];
    }

    // Moves from the first minimum that is in no cluster to a mode, and strikes out those that it passes.
    private static double[] ShiftToMode(List<double[]> minima, List<double[]> unclustered, double radius)
    {
        double[] centre = unclustered[0];
        double shift = radius;
        for (int step = 0; step < MaxMeanShiftSteps && shift > MeanShiftTolerance * radius; step++)
        {
            var near = minima.FindAll(minimum => Points.EuclideanDistance(minimum, centre) <= radius);
            unclustered.RemoveAll(near.Contains);
            double[] mean = near.Count == 0 ? centre : Points.Mean(near);
            shift = Points.EuclideanDistance(mean, centre);
            centre = mean;
        }

        return centre;
    }

    // Mean shift with a flat kernel. Modes within half its radius are merged.
    private List<double[]> ClusterCentres(double radius)
    {
        var minima = basins.ConvertAll(basin => basin.Minimum.Point);
        List<double[]> unclustered = [.. minima];
        List<double[]> centres = [];
        while (unclustered.Count > 0)
        {
            double[] mode = ShiftToMode(minima, unclustered, radius);
            int same = centres.FindIndex(centre => Points.EuclideanDistance(centre, mode) < radius / 2);
            if (same < 0)
            {
                centres.Add(mode);
            }
            else
            {
                centres[same] = Points.Mean([centres[same], mode]);
            }
        }

        return centres;
    }

    /// <summary>The radius is the shortest distance from which a local search has reached the minimum.</summary>
    private readonly record struct Basin(Sample Minimum, int Visits, double Radius)
    {
        public double DistanceTo(Sample sample) => Points.EuclideanDistance(Minimum.Point, sample.Point);

        public bool Contains(Sample sample) => DistanceTo(sample) <= Radius;
    }
}
