using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Supplies slopes: exact ones where there are any, and otherwise differences, in one batch per block for all the sites.</summary>
/// <remarks>Continuous axes take one forward step. Discrete axes and creases are probed on both sides.</remarks>
internal sealed class FiniteDifferences
{
    /// <summary>A point this near to a crease lies in it.</summary>
    public const double KinkWidth = 1e-9;

    private readonly PointBatch batch = new();
    private readonly List<Probe> probes = [];

    public void Apply(MinimaxProgram landscape, List<Iterate> sites)
    {
        for (int block = 0; block < landscape.Blocks; block++)
        {
            int first = landscape.BlockStarts[block], rows = landscape.BlockStarts[block + 1] - first;
            probes.Clear();
            foreach (var site in sites)
            {
                if (site.Gradients[first] is null && Array.IndexOf(site.RequestedGradients, true, first, rows) >= 0)
                {
                    for (int i = first; i < first + rows; i++)
                    {
                        site.Gradients[i] = new double[site.Point.Length];
                    }

                    var slopes = site.Gradients.AsSpan(first, rows);
                    Plan(landscape, block, site, ExactGradients.Apply(landscape, block, site, slopes) ? slopes : []);
                }
            }

            if (probes.Count == 0)
            {
                continue;
            }

            batch.Reset(landscape.Space.Dimension, probes.Count);
            Vectors.EnsureCapacity(ref batch.Values, rows * probes.Count);
            for (int k = 0; k < probes.Count; k++)
            {
                batch.Set(k, probes[k].Site.Point);
                batch.At(k, probes[k].Axis) += probes[k].Step;
            }

            landscape.EvaluateBlock(block, batch, 0);
            for (int k = 0; k < probes.Count; k += probes[k].IsPaired ? 2 : 1)
            {
                Read(landscape, first, rows, k);
            }
        }
    }

    private static bool AreFinite(Span<double[]?> slopes, int j)
    {
        foreach (double[]? slope in slopes)
        {
            if (!double.IsFinite(slope![j]))
            {
                return false;
            }
        }

        return true;
    }

    // Exact slopes leave only the discrete axes and the poles to be probed.
    private void Plan(MinimaxProgram landscape, int block, Iterate site, Span<double[]?> exact)
    {
        Axis[] axes = landscape.Space.Axes;
        for (int j = 0; j < axes.Length; j++)
        {
            if (!exact.IsEmpty && !axes[j].IsDiscrete && AreFinite(exact, j))
            {
                continue;
            }

            foreach (double[]? slope in exact)
            {
                slope![j] = 0;
            }

            double x = site.Point[j];
            var (from, to) = axes[j].LocalBounds(x);
            if (from == to || !landscape.Reads(block, axes[j]))
            {
                continue;
            }

            double step = axes[j].IsDiscrete ? axes[j].CellWidth : (x + (landscape.RelativeStep * axes[j].Magnitude(x))) - x;
            double needed = axes[j].IsDiscrete ? step / 2 : step, crease = landscape.Kinks?[j] ?? double.NaN;
            bool up = x + needed <= to, down = x - needed >= from;
            if (Math.Abs(x - crease) <= KinkWidth)
            {
                int side = (site.KinkSides ??= new int[axes.Length])[j];
                (up, down) = (side >= 0, side <= 0);
            }
            else if (!axes[j].IsDiscrete)
            {
                up &= !(x < crease && x + step > crease);
                down &= !up;
            }

            if (up)
            {
                probes.Add(new(site, j, step, down));
            }

            if (down)
            {
                probes.Add(new(site, j, -step, false));
            }
        }
    }

    private void Read(MinimaxProgram landscape, int first, int rows, int k)
    {
        var (site, j, step, isPaired) = probes[k];
        if (isPaired && !landscape.Space.Axes[j].IsDiscrete)
        {
            // In a crease, the first block to be probed picks the side on which its objective falls.
            int row = 0;
            while (row < rows - 1 && !landscape.Roles[first + row].IsObjective)
            {
                row++;
            }

            bool up = batch.Values[(row * batch.Count) + k] <= batch.Values[(row * batch.Count) + k + 1];
            (site.KinkSides![j], k, step, isPaired) = up ? (1, k, step, false) : (-1, k + 1, -step, false);
        }

        for (int i = 0; i < rows; i++)
        {
            int at = (i * batch.Count) + k;
            double slope = isPaired ? (batch.Values[at] - batch.Values[at + 1]) / (2 * step) : (batch.Values[at] - site.Values[first + i]) / step;
            site.Gradients[first + i]![j] = double.IsFinite(slope) ? slope : 0;
            site.UsesFiniteDifferences = true;
            site.IsNonsmooth |= !double.IsFinite(slope);
        }
    }

    private readonly record struct Probe(Iterate Site, int Axis, double Step, bool IsPaired);
}
