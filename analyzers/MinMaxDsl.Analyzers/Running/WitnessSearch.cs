namespace MinMaxDsl.Analyzers.Running;

/// <summary>A failure, and an allowed point at which it happens.</summary>
internal sealed record Witness(Failure Failure, double[] Point);

/// <summary>Looks for points at which suspect steps fail: first among fixed samples, then from the samples that came nearest.</summary>
/// <param name="probe">Runs the method.</param>
/// <param name="axes">The axis of each coordinate.</param>
/// <param name="free">The coordinates that matter.</param>
internal sealed class WitnessSearch(Probe probe, Axis[] axes, int[] free)
{
    private const int MostRefined = 4;
    private const int MostDescentRuns = 48;
    private const int MostHalvings = 70;

    private readonly List<Witness> _found = [];

    // For each step, the least margin that is not negative, and the greatest that is.
    private readonly Dictionary<(Step Step, bool IsNegative), (double Margin, double[] Point)> _nearest = [];

    public List<Witness> Run(List<Step> suspects, IEnumerable<double> constants)
    {
        var seen = new List<double[]>();
        double[] middle = Array.ConvertAll(axes, axis => axis.At(0.5));
        foreach (double[] sample in Samples.Of(axes, free, constants).TakeWhile(_ => !probe.IsSpent && !suspects.TrueForAll(IsFound)))
        {
            if (seen.Exists(other => AreSame(other, sample)))
            {
                continue;
            }

            // An assumption usually cuts off the rim of the box.
            seen.Add(sample);
            double[] point = sample;
            for (int shrinks = 0; !Try(point) && shrinks < 2; shrinks++)
            {
                point = [.. point.Select((value, i) => axes[i].Variable.Side == Compiler.Model.Side.Design ? value : axes[i].Nearest((value / 2) + (middle[i] / 2)))];
            }
        }

        foreach (var step in suspects.Where(step => !IsFound(step) && (_nearest.ContainsKey((step, false)) || _nearest.ContainsKey((step, true)))).Take(MostRefined))
        {
            Descend(step);
            Bisect(step);
        }

        return _found;
    }

    private bool AreSame(double[] first, double[] second) => Array.TrueForAll(free, i => first[i].Equals(second[i]));

    private bool IsFound(Step step) => _found.Exists(witness => witness.Failure.Step == step);

    private bool Crosses(Step step) => _nearest.ContainsKey((step, false)) && _nearest.ContainsKey((step, true));

    private bool Try(double[] point)
    {
        if (probe.At(point) is not { } run)
        {
            return false;
        }

        _found.AddRange([.. run.Failures.Where(failure => !IsFound(failure.Step)).Select(failure => new Witness(failure, point))]);
        foreach (var pair in run.Margins)
        {
            var key = (pair.Key, pair.Value < 0);
            if (!_nearest.TryGetValue(key, out var best) || Math.Abs(pair.Value) < Math.Abs(best.Margin))
            {
                _nearest[key] = (pair.Value, point);
            }
        }

        return true;
    }

    // A compass search that drives the margin towards 0.
    private void Descend(Step step)
    {
        var key = (step, !_nearest.ContainsKey((step, false)));
        int runs = 0;
        for (double reach = 1; reach > 1e-3; reach /= 2)
        {
            for (int move = 0; move < 2 * free.Length && runs < MostDescentRuns && !IsFound(step) && !Crosses(step); move++)
            {
                var (axis, from) = (axes[free[move / 2]], _nearest[key].Point);
                double[] point = [.. from];
                point[free[move / 2]] = axis.At(((from[free[move / 2]] - axis.Low) / (axis.High - axis.Low)) + (move % 2 == 0 ? -reach : reach));
                if (!AreSame(point, from))
                {
                    runs++;
                    Try(point);
                }
            }
        }
    }

    // Walks from a positive divisor to a negative one, a coordinate at a time, and halves the move that changes the sign.
    private void Bisect(Step step)
    {
        if (IsFound(step) || !Crosses(step))
        {
            return;
        }

        double[] from = _nearest[(step, false)].Point, to = _nearest[(step, true)].Point;
        foreach (int i in free.Where(i => !from[i].Equals(to[i])))
        {
            double positive = from[i], negative = to[i];
            if (IsNegative(negative) != true)
            {
                from = Moved(negative);
                continue;
            }

            for (int n = 0; n < MostHalvings && !IsFound(step); n++)
            {
                double half = axes[i].Nearest((positive / 2) + (negative / 2));
                if (half == positive || half == negative || IsNegative(half) is not { } isNegative)
                {
                    return;
                }

                (positive, negative) = isNegative ? (positive, half) : (half, negative);
            }

            return;

            double[] Moved(double value) => [.. from.Select((old, j) => j == i ? value : old)];

            bool? IsNegative(double value) => Try(Moved(value)) && probe.Method.Margins.TryGetValue(step, out double margin) ? margin < 0 : null;
        }
    }
}
