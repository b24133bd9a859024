using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>Up to two of the values that each method has returned. A changed body or changed data shows in them, and a harmless edit does not.</summary>
internal sealed class ModelFingerprint
{
    private const int Repeats = 4;

    private readonly Dictionary<(int Output, bool VariesDesign), Probe> probes = [];
    private readonly Dictionary<(int Output, bool VariesDesign), int> widest = [];
    private readonly Dictionary<int, (double[] Design, double[] Scenario)> undefined = [];

    /// <summary>For some methods' first outputs, a point at which the method gave NaN.</summary>
    public IEnumerable<(int Output, double[] Design, double[] Scenario)> Undefined
        => undefined.Select(entry => (entry.Key, entry.Value.Design, entry.Value.Scenario));

    /// <summary>Whether a batch is wider than those of late. The points of wide batches are the least special.</summary>
    public bool Wants(OutputGroup group, bool variesDesign, int width) => width > widest.GetValueOrDefault((group.First, variesDesign));

    /// <summary>Keeps the latest point at which a method gave NaN.</summary>
    public void KeepUndefined(OutputGroup group, (double[] Design, double[] Scenario) point) => undefined[group.First] = point;

    public void Keep(OutputGroup group, bool variesDesign, int width, Probe probe)
    {
        if (Array.TrueForAll(probe.Values, double.IsFinite))
        {
            (probes[(group.First, variesDesign)], widest[(group.First, variesDesign)]) = (probe, width);
        }
    }

    /// <summary>Lets narrower batches in, so that the probes follow the search.</summary>
    public void Age()
    {
        foreach (var key in widest.Keys.ToArray())
        {
            widest[key] /= 2;
        }
    }

    public void ForgetUndefined() => undefined.Clear();

    public void SyncUndefined(BinaryCodec codec)
        => codec.TransferInPlace(undefined, entry => new(codec.Transfer(entry.Key), (codec.Transfer(entry.Value.Design), codec.Transfer(entry.Value.Scenario))));

    public void Transfer(BinaryCodec codec) => codec.TransferInPlace(probes, entry => new(
        (codec.Transfer(entry.Key.Output), codec.Transfer(entry.Key.VariesDesign)),
        new(codec.Transfer(entry.Value?.Design), codec.Transfer(entry.Value?.Scenario), codec.Transfer(entry.Value?.Values), codec.Transfer(entry.Value?.IsScalar == true))));

    /// <summary>Evaluates the probes again, and describes the first that differs; null if none does.</summary>
    public string? Difference(Evaluator evaluator)
    {
        var model = evaluator.Model;
        foreach (var ((first, variesDesign), probe) in probes)
        {
            var group = Array.Find([.. model.Groups, .. model.Assumptions], group => group.First == first && group.Criteria.Length == probe.Values.Length);
            if (group is null)
            {
                return "its outputs were divided among methods in another way";
            }

            List<double[]> fresh = [Evaluate(evaluator, group, variesDesign, probe)];
            foreach (var (row, criterion) in group.Criteria.Index())
            {
                double stored = probe.Values[row];
                bool Agrees(double noise) => fresh.Exists(values => Math.Abs(values[row] - stored) <= noise + (1e-9 * Math.Abs(stored)) + (1e-9 * Math.Abs(criterion.Limit)));

                // A noisy or unreliable model disagrees with itself too.
                while (!Agrees(0) && fresh.Count < Repeats)
                {
                    fresh.Add(Evaluate(evaluator, group, variesDesign, probe));
                }

                double[] seen = [.. fresh.Select(values => values[row]).Where(double.IsFinite).DefaultIfEmpty()];
                if (!Agrees(20 * (seen.Max() - seen.Min())))
                {
                    string point = PointText.Exact(model.Info, probe.Design, probe.Scenario, criterion.Info.Reads);
                    return Invariant($"its {criterion.Info.Name} was {criterion.OutputValue(stored):G12} at {point}, but here it is {criterion.OutputValue(fresh[0][row]):G12}");
                }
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
        var (varied, held) = variesDesign ? (probe.Design, probe.Scenario) : (probe.Scenario, probe.Design);
        evaluator.Evaluate(group, new(variesDesign, [], varied), held, [], 1, values, 0, keepNaN: true);
        return values;
    }

    /// <summary>A group's criteria at a flat design and scenario, from the user's own method or else from a batch.</summary>
    internal sealed record Probe(double[] Design, double[] Scenario, double[] Values, bool IsScalar);
}
