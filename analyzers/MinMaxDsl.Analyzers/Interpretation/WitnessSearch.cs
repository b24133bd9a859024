using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>A failure, and an allowed point at which it happens.</summary>
internal sealed record Witness(Failure Failure, double[] Point);

/// <summary>Looks for points at which suspect steps fail: first among fixed samples, then from the samples that came nearest.</summary>
/// <param name="probe">Runs the method.</param>
/// <param name="lengths">The lengths to assume.</param>
/// <param name="axes">The axis of each coordinate.</param>
/// <param name="free">The coordinates that matter.</param>
internal sealed class WitnessSearch(Probe probe, IReadOnlyDictionary<ISymbol, int>? lengths, Axis[] axes, int[] free)
{
    // Empirical limits on the effort. A compass step is a fraction of its axis.
    private const int MaxShrinks = 2;
    private const int MaxRefinedSteps = 4;
    private const int MaxCompassRuns = 48;
    private const double MinCompassStep = 1e-3;
    private const int MaxBisections = 70;

    private readonly List<Witness> witnesses = [];

    // For each step, the least margin that is not negative, and the greatest that is.
    private readonly Dictionary<Step, Sample> nearestInside = [];
    private readonly Dictionary<Step, Sample> nearestOutside = [];

    public List<Witness> Run(List<Step> suspects, IEnumerable<double> constants)
    {
        TrySamples(suspects, constants);
        foreach (var step in suspects.Where(step => !HasWitness(step) && WasReached(step)).Take(MaxRefinedSteps))
        {
            CompassSearch(step);
            if (!HasWitness(step) && ChangesSign(step))
            {
                FindSignChange(step);
            }
        }

        return witnesses;
    }

    private static double Midpoint(double first, double second) => (first / 2) + (second / 2);

    private static double[] With(double[] point, int coordinate, double value)
    {
        double[] moved = [.. point];
        moved[coordinate] = value;
        return moved;
    }

    private bool AreSame(double[] first, double[] second) => Array.TrueForAll(free, i => first[i].Equals(second[i]));

    private bool HasWitness(Step step) => witnesses.Exists(witness => witness.Failure.Step == step);

    private bool WasReached(Step step) => nearestInside.ContainsKey(step) || nearestOutside.ContainsKey(step);

    private bool ChangesSign(Step step) => nearestInside.ContainsKey(step) && nearestOutside.ContainsKey(step);

    private void TrySamples(List<Step> suspects, IEnumerable<double> constants)
    {
        var samples = new SamplePoints(axes, free);
        var tried = new List<double[]>();
        foreach (double[] sample in samples.All(constants))
        {
            if (probe.IsSpent || suspects.TrueForAll(HasWitness))
            {
                return;
            }

            if (!tried.Exists(other => AreSame(other, sample)))
            {
                tried.Add(sample);
                TryShrinking(sample, samples.Middle);
            }
        }
    }

    // An assumption usually cuts off the rim of the box, so an excluded scenario moves towards the middle.
    private void TryShrinking(double[] point, double[] middle)
    {
        for (int shrinks = 0; shrinks <= MaxShrinks; shrinks++)
        {
            if (Try(point) is not null)
            {
                return;
            }

            point = [.. point.Select((value, i) => axes[i].IsDesign ? value : axes[i].Nearest(Midpoint(value, middle[i])))];
        }
    }

    /// <summary>Runs the method at a point, and keeps its failures and margins.</summary>
    /// <returns>Null if the point may be excluded.</returns>
    private PointInterpreter? Try(double[] point)
    {
        if (probe.RunAt(point, lengths) is not { } run)
        {
            return null;
        }

        var newFailures = run.Failures.FindAll(failure => !HasWitness(failure.Step));
        witnesses.AddRange(newFailures.Select(failure => new Witness(failure, point)));
        foreach (var pair in run.Margins)
        {
            double margin = pair.Value;
            var nearest = margin < 0 ? nearestOutside : nearestInside;
            if (!nearest.TryGetValue(pair.Key, out var best) || Math.Abs(margin) < Math.Abs(best.Margin))
            {
                nearest[pair.Key] = new(margin, point);
            }
        }

        return run;
    }

    /// <summary>Drives a step's margin towards 0.</summary>
    private void CompassSearch(Step step)
    {
        var nearest = nearestInside.ContainsKey(step) ? nearestInside : nearestOutside;
        int runs = 0;
        foreach (var (coordinate, move) in CompassMoves())
        {
            if (runs >= MaxCompassRuns || HasWitness(step) || ChangesSign(step))
            {
                return;
            }

            var axis = axes[coordinate];
            double[] from = nearest[step].Point;
            double fraction = (from[coordinate] - axis.Low) / (axis.High - axis.Low);
            double[] point = With(from, coordinate, axis.At(fraction + move));
            if (!AreSame(point, from))
            {
                runs++;
                Try(point);
            }
        }
    }

    private IEnumerable<(int Coordinate, double Move)> CompassMoves()
    {
        for (double size = 1; size > MinCompassStep; size /= 2)
        {
            foreach (int coordinate in free)
            {
                yield return (coordinate, -size);
                yield return (coordinate, size);
            }
        }
    }

    /// <summary>Walks from a positive margin to a negative one, a coordinate at a time, and bisects the move that changes sign.</summary>
    private void FindSignChange(Step step)
    {
        double[] from = nearestInside[step].Point;
        double[] to = nearestOutside[step].Point;
        foreach (int coordinate in free)
        {
            if (from[coordinate].Equals(to[coordinate]))
            {
                continue;
            }

            double[] moved = With(from, coordinate, to[coordinate]);
            if (MarginAt(step, moved) < 0)
            {
                Bisect(step, from, coordinate, to[coordinate]);
                return;
            }

            from = moved;
        }
    }

    private void Bisect(Step step, double[] from, int coordinate, double outside)
    {
        double inside = from[coordinate];
        for (int i = 0; i < MaxBisections; i++)
        {
            double middle = axes[coordinate].Nearest(Midpoint(inside, outside));
            if (HasWitness(step) || middle == inside || middle == outside)
            {
                return;
            }

            switch (MarginAt(step, With(from, coordinate, middle)))
            {
                case null:
                    return;
                case < 0:
                    outside = middle;
                    break;
                default:
                    inside = middle;
                    break;
            }
        }
    }

    /// <returns>Null if the point may be excluded, or does not reach the step.</returns>
    private double? MarginAt(Step step, double[] point)
        => Try(point) is { } run && run.Margins.TryGetValue(step, out double margin) ? margin : null;

    private readonly record struct Sample(double Margin, double[] Point);
}
