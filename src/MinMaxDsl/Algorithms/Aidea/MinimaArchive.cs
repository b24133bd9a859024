using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Aidea;

/// <summary>The local minima that all populations have found, each with what is known of its basin.</summary>
internal sealed class MinimaArchive(int dimension)
{
    private const int VisitsToKnow = 4, MostBatches = 100;

    private readonly List<(Sample Minimum, int Visits, double Radius)> basins = [];

    public int Count => basins.Count;

    public void Add(double[] start, Sample minimum)
    {
        double radius = Points.EuclideanDistance(start, minimum.Point);
        int i = basins.FindIndex(basin => Points.EuclideanDistance(basin.Minimum.Point, minimum.Point) <= 0.001 * Math.Sqrt(dimension));
        if (i < 0)
        {
            basins.Add((minimum, 1, radius));
            return;
        }

        basins[i] = (minimum.Beats(basins[i].Minimum) ? minimum : basins[i].Minimum, basins[i].Visits + 1, Math.Min(basins[i].Radius, radius));
    }

    /// <summary>The basin test: whether a local search from here would only find a known minimum again.</summary>
    public bool Explains(Sample agent)
        => basins.Exists(basin => basin.Visits >= VisitsToKnow && !agent.Beats(basin.Minimum) && Points.EuclideanDistance(basin.Minimum.Point, agent.Point) <= basin.Radius);

    /// <summary>A table of bubble sizes, from the smallest distance between minima to a little over the largest.</summary>
    public ParzenTable BubbleSizes()
    {
        double[] distances = [.. basins.SelectMany((a, i) => basins.Take(i).Select(b => Points.EuclideanDistance(a.Minimum.Point, b.Minimum.Point))).DefaultIfEmpty(0)];
        double least = distances.Min(), most = distances.Max() + (0.1 * Math.Sqrt(dimension));
        return new([.. Enumerable.Range(0, dimension + 1).Select(i => least + ((most - least) * i / dimension))], new double[dimension + 1], 1 / Math.Sqrt(dimension + 1));
    }

    /// <summary>Points at least <paramref name="distance"/> from every cluster of minima, or the farthest found if the clusters cover the box.</summary>
    public double[][] FarPoints(int count, double distance, Rng rng)
    {
        var centres = Centres(distance);
        List<(double[] Point, double Room)> candidates = [];
        for (int round = 0, far = 0; round < MostBatches && far < count; round++)
        {
            foreach (double[] point in Sampling.LatinHypercube(count, dimension, rng))
            {
                double room = distance;
                centres.ForEach(centre => room = Math.Min(room, Points.EuclideanDistance(centre, point)));
                candidates.Add((point, room));
                far += room == distance ? 1 : 0;
            }
        }

        return [.. candidates.OrderByDescending(candidate => candidate.Room).Take(count).Select(candidate => candidate.Point)];
    }

    // Mean shift with a flat kernel.
    private List<double[]> Centres(double radius)
    {
        var minima = basins.ConvertAll(basin => basin.Minimum.Point);
        List<double[]> centres = [], uncovered = [.. minima];
        while (uncovered.Count > 0)
        {
            double[] centre = uncovered[0];
            double shift = radius;
            for (int step = 0; step < 100 && shift > 1e-3 * radius; step++)
            {
                var near = minima.FindAll(minimum => Points.EuclideanDistance(minimum, centre) <= radius);
                uncovered.RemoveAll(near.Contains);
                double[] mean = near.Count == 0 ? centre : Points.Mean(near);
                (shift, centre) = (Points.EuclideanDistance(mean, centre), mean);
            }

            int twin = centres.FindIndex(known => Points.EuclideanDistance(known, centre) < radius / 2);
            if (twin < 0)
            {
                centres.Add(centre);
            }
            else
            {
                centres[twin] = Points.Mean([centres[twin], centre]);
            }
        }

        return centres;
    }
}
