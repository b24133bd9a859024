using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>Up to two of the values that each method has returned.</summary>
/// <remarks>A changed body or changed data shows in them, and a harmless edit does not.</remarks>
internal sealed class ModelFingerprint
{
    // All are empirical. A probe is evaluated up to this many times, and may differ by a multiple of the range of the results.
    private const int MaxRepeats = 4;
    private const double NoiseMargin = 20;
    private const double RelativeTolerance = 1e-9;

    // The keys hold the number of a method's first output.
    private readonly Dictionary<(int Output, bool VariesDesign), Probe> probes = [];
    private readonly Dictionary<(int Output, bool VariesDesign), int> batchWidths = [];
    private readonly Dictionary<int, (double[] Design, double[] Scenario)> undefined = [];

    /// <summary>For some methods' first outputs, the latest point at which the method gave NaN.</summary>
    public IEnumerable<(int Output, double[] Design, double[] Scenario)> Undefined
        => undefined.Select(entry => (entry.Key, entry.Value.Design, entry.Value.Scenario));

    /// <summary>Looks at a slice of a batch, whose criteria come point by point.</summary>
    public void Offer(in EvaluationRequest request, int from, ReadOnlySpan<double> criteria)
    {
        int rows = request.Group.Criteria.Length;
        int lastNaN = criteria.LastIndexOf(double.NaN);
        if (lastNaN >= 0)
        {
            undefined[(request.Group.Whole ?? request.Group).First] = request.Locate(from + (lastNaN / rows));
        }

        // The last points of wide batches are the least special.
        var key = (request.Group.First, request.Space.IsDesign);
        int width = from + (criteria.Length / rows);
        if (request.Group.Whole is null && width > batchWidths.GetValueOrDefault(key))
        {
            var (design, scenario) = request.Locate(width - 1);
            Keep(key, width, new(design, scenario, criteria[^rows..].ToArray(), IsScalar: false));
        }
    }

    /// <summary>Looks at the outputs of the user's own method.</summary>
    public void Offer(OutputGroup group, double[] design, double[] scenario, double[] outputs)
    {
        if (group.Whole is null)
        {
            Keep((group.First, VariesDesign: true), width: 1, new(design, scenario, group.Excesses(outputs), IsScalar: true));
        }
    }

    /// <summary>Lets narrower batches in, so that the probes follow the search.</summary>
    public void Age()
    {
        foreach (var key in batchWidths.Keys.ToArray())
        {
            batchWidths[key] /= 2;
        }
    }

    public void ForgetUndefined() => undefined.Clear();

    public void TransferUndefined(BinaryCodec codec) => codec.TransferInPlace(undefined, entry =>
    {
        int output = codec.Transfer(entry.Key);
        double[] design = codec.Transfer(entry.Value.Design);
        double[] scenario = codec.Transfer(entry.Value.Scenario);
        return new(output, (design, scenario));
    });

    public void Transfer(BinaryCodec codec) => codec.TransferInPlace(probes, entry =>
    {
        int output = codec.Transfer(entry.Key.Output);
        bool variesDesign = codec.Transfer(entry.Key.VariesDesign);
        return new((output, variesDesign), Probe.Transfer(codec, entry.Value));
    });

    /// <summary>Evaluates the probes again, and describes the first that differs; null if none does.</summary>
    public string? Difference(Evaluator evaluator)
    {
        OutputGroup[] groups = [.. evaluator.Model.Groups, .. evaluator.Model.Assumptions];
        foreach (var ((first, variesDesign), probe) in probes)
        {
            var group = Array.Find(groups, group => group.First == first && group.Criteria.Length == probe.Values.Length);
            if (group is null)
            {
                return "its outputs were divided among methods in another way";
            }

            if (Difference(evaluator, group, variesDesign, probe) is { } difference)
            {
                return difference;
            }
        }

        return null;
    }

    private static string? Difference(Evaluator evaluator, OutputGroup group, bool variesDesign, Probe probe)
    {
        List<double[]> repeats = [Evaluate(evaluator, group, variesDesign, probe)];
        foreach (var (row, criterion) in group.Criteria.Index())
        {
            double stored = probe.Values[row];
            bool AnyAgrees(double noise)
            {
                double tolerance = noise + (RelativeTolerance * Math.Abs(stored)) + (RelativeTolerance * Math.Abs(criterion.Limit));
                return repeats.Exists(values => Math.Abs(values[row] - stored) <= tolerance);
            }

            // A noisy or unreliable model disagrees with itself too.
            while (!AnyAgrees(noise: 0) && repeats.Count < MaxRepeats)
            {
                repeats.Add(Evaluate(evaluator, group, variesDesign, probe));
            }

            double[] seen = [.. repeats.Select(values => values[row]).Where(double.IsFinite).DefaultIfEmpty()];
            if (!AnyAgrees(NoiseMargin * (seen.Max() - seen.Min())))
            {
                string point = PointText.Exact(evaluator.Model.Info, probe.Design, probe.Scenario, criterion.Info.Reads);
                double then = criterion.OutputValue(stored), now = criterion.OutputValue(repeats[0][row]);
                return Invariant($"its {criterion.Info.Name} was {then:G12} at {point}, but here it is {now:G12}");
            }
        }

        return null;
    }

    // Vector code and the user's own method can differ in the last bits, so the call is the same kind as before.
    private static double[] Evaluate(Evaluator evaluator, OutputGroup group, bool variesDesign, Probe probe)
    {
        if (probe.IsScalar)
        {
            return group.Excesses(evaluator.CallMethod(group, probe.Design, probe.Scenario));
        }

        double[] values = new double[group.Criteria.Length];
        var (varied, other) = variesDesign ? (probe.Design, probe.Scenario) : (probe.Scenario, probe.Design);
        evaluator.Evaluate(group, new(variesDesign, [], varied), other, [], 1, values, 0, keepNaN: true);
        return values;
    }

    private void Keep((int Output, bool VariesDesign) key, int width, Probe probe)
    {
        if (Array.TrueForAll(probe.Values, double.IsFinite))
        {
            probes[key] = probe;
            batchWidths[key] = width;
        }
    }

    /// <summary>A group's criteria at a flat design and scenario, from the user's own method or else from a batch.</summary>
    private sealed record Probe(double[] Design, double[] Scenario, double[] Values, bool IsScalar)
    {
        public static Probe Transfer(BinaryCodec codec, Probe? probe) => new(
            codec.Transfer(probe?.Design),
            codec.Transfer(probe?.Scenario),
            codec.Transfer(probe?.Values),
            codec.Transfer(probe?.IsScalar == true));
    }
}
