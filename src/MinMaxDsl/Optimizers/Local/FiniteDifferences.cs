using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Supplies gradients: exact ones where there are any, and otherwise differences, in batches for each block.</summary>
/// <remarks>Continuous axes take one forward step, or a backward one at a bound. Discrete axes and kinks are probed both ways.</remarks>
internal sealed class FiniteDifferences
{
    private readonly PointBatch batch = new();
    private readonly List<Probe> probes = [];

    // The probe that the batch begins with.
    private int firstProbe;

    /// <summary>Fills in the gradients of every block of which an iterate requests a row.</summary>
    /// <remarks>Of a block with many rows, it keeps only those that were requested.</remarks>
    public void Apply(MinimaxProgram program, List<Iterate> iterates)
    {
        for (int block = 0; block < program.Blocks; block++)
        {
            probes.Clear();
            foreach (var iterate in iterates)
            {
                Prepare(program, block, iterate);
            }

            for (firstProbe = 0; firstProbe < probes.Count; firstProbe += batch.Count)
            {
                EvaluateProbes(program, block);
                ReadProbes(program, block);
            }
        }
    }

    // Gives room to the gradients that are to be found, or returns false if none is missing.
    private static bool Allocate(Iterate iterate, int first, int rows)
    {
        bool IsMissing(int row) => iterate.RequestedGradients[row] && iterate.Gradients[row] is null;

        bool isAnyMissing = false;
        for (int row = first; row < first + rows && !isAnyMissing; row++)
        {
            isAnyMissing = IsMissing(row);
        }

        for (int row = first; row < first + rows && isAnyMissing; row++)
        {
            // One that is there may be shared with other iterates, so it is replaced and not overwritten.
            if (rows <= OutputGroup.MaxNarrowWidth || iterate.RequestedGradients[row])
            {
                iterate.Gradients[row] = new double[iterate.Point.Length];
            }
        }

        return isAnyMissing;
    }

    private static (int First, int Count) RowsOf(MinimaxProgram program, int block)
        => (program.BlockStarts[block], program.BlockStarts[block + 1] - program.BlockStarts[block]);

    private static bool AreFinite(Span<double[]?> gradients, int j)
    {
        foreach (double[]? gradient in gradients)
        {
            if (gradient is not null && !double.IsFinite(gradient[j]))
            {
                return false;
            }
        }

        return true;
    }

    // Takes what the exact gradients give, and plans probes for the rest.
    private void Prepare(MinimaxProgram program, int block, Iterate iterate)
    {
        var (first, rows) = RowsOf(program, block);
        if (!Allocate(iterate, first, rows))
        {
            return;
        }

        var gradients = iterate.Gradients.AsSpan(first, rows);
        bool hasExact = ExactGradients.Apply(program, block, iterate, gradients);
        var axes = program.Space.Axes;
        for (int j = 0; j < axes.Length; j++)
        {
            // Exact gradients leave only the discrete axes and the poles to be probed.
            if (hasExact)
            {
                if (!axes[j].IsDiscrete && AreFinite(gradients, j))
                {
                    continue;
                }

                foreach (double[]? gradient in gradients)
                {
                    gradient?[j] = 0;
                }
            }

            AddProbes(program, block, iterate, j);
        }
    }

    private void AddProbes(MinimaxProgram program, int block, Iterate iterate, int j)
    {
        var axis = program.Space.Axes[j];
        double x = iterate.Point[j];
        var (from, to) = axis.LocalBounds(x);
        if (from == to || !program.Reads(block, axis))
        {
            return;
        }

        // Adding x and taking it away again gives the step that floating point really takes.
        double step = axis.IsDiscrete ? axis.CellWidth : (x + (program.RelativeStep * axis.Magnitude(x))) - x;
        bool forward, backward;
        if (program.LiesOnKink(iterate, j))
        {
            forward = iterate.SideOfKink(j) >= 0;
            backward = iterate.SideOfKink(j) <= 0;
        }
        else if (axis.IsDiscrete)
        {
            forward = x + (step / 2) <= to;
            backward = x - (step / 2) >= from;
        }
        else
        {
            double kink = program.KinkOn(j);
            bool crossesKink = x < kink && x + step > kink;
            forward = x + step <= to && !crossesKink;
            backward = !forward && x - step >= from;
        }

        if (forward)
        {
            probes.Add(new(iterate, j, step, IsPaired: backward));
        }

        if (backward)
        {
            probes.Add(new(iterate, j, -step, IsPaired: false));
        }
    }

    private void EvaluateProbes(MinimaxProgram program, int block)
    {
        int rows = RowsOf(program, block).Count;
        int count = Math.Min(probes.Count - firstProbe, BatchSize.For(program.Space.Dimension, rows));
        count += probes[firstProbe + count - 1].IsPaired ? 1 : 0;
        batch.Reset(program.Space.Dimension, count);
        Vectors.EnsureCapacity(ref batch.Values, rows * count);
        int runStart = 0;
        for (int k = 1; k <= count; k++)
        {
            var iterate = probes[firstProbe + runStart].Iterate;
            if (k == count || probes[firstProbe + k].Iterate != iterate)
            {
                batch.Fill(runStart, k - runStart, iterate.Point);
                runStart = k;
            }
        }

        for (int k = 0; k < count; k++)
        {
            batch.At(k, probes[firstProbe + k].Axis) += probes[firstProbe + k].Step;
        }

        program.EvaluateBlock(block, batch, 0);
    }

    private void ReadProbes(MinimaxProgram program, int block)
    {
        int k = 0;
        while (k < batch.Count)
        {
            var (iterate, j, _, isPaired) = probes[firstProbe + k];
            if (isPaired && !program.Space.Axes[j].IsDiscrete)
            {
                // On a kink, the first block to be probed picks the side on which its objective falls.
                int row = KnownKinks.DecidingRow(program, block);
                bool isLowerAbove = ProbedValue(row, k) <= ProbedValue(row, k + 1);
                iterate.ChooseSideOfKink(j, isLowerAbove ? 1 : -1);
                StoreDifferences(program, block, isLowerAbove ? k : k + 1, isCentral: false);
            }
            else
            {
                StoreDifferences(program, block, k, isCentral: isPaired);
            }

            k += isPaired ? 2 : 1;
        }
    }

    // (f(x + h) - f(x - h)) / 2h, or (f(x + h) - f(x)) / h.
    private void StoreDifferences(MinimaxProgram program, int block, int k, bool isCentral)
    {
        var (first, rows) = RowsOf(program, block);
        var (iterate, j, step, _) = probes[firstProbe + k];
        for (int i = 0; i < rows; i++)
        {
            if (iterate.Gradients[first + i] is not { } gradient)
            {
                continue;
            }

            double derivative = isCentral
                ? (ProbedValue(i, k) - ProbedValue(i, k + 1)) / (2 * step)
                : (ProbedValue(i, k) - iterate.Values[first + i]) / step;
            bool isFinite = double.IsFinite(derivative);
            gradient[j] = isFinite ? derivative : 0;
            iterate.UsesFiniteDifferences = true;
            iterate.IsNonsmooth |= !isFinite;
        }
    }

    private double ProbedValue(int row, int k) => batch.Values[(row * batch.Count) + k];

    /// <summary>A step along one axis. It is paired if the next probe is the opposite step.</summary>
    private readonly record struct Probe(Iterate Iterate, int Axis, double Step, bool IsPaired);
}
