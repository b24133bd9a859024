using MinMaxDsl.Modeling;
using MinMaxDsl.Running;
using static System.FormattableString;

namespace MinMaxDsl.Orleans;

/// <summary>What a worker's problem must share with the coordinator's: its declarations, its version, its data, and the values of all outputs at a point.</summary>
internal sealed class Fingerprint
{
    private const int MostPoints = 3, Repeats = 3;

    private readonly IProblem problem;
    private readonly ProblemInfo info;
    private readonly string? version;
    private readonly DataIdentity data;
    private readonly Parcel point = null!;
    private readonly double[] values = [];
    private readonly Lazy<double[]> noise;

    public Fingerprint(IProblem problem, string? version)
    {
        this.version = version;
        data = new(problem);
        var model = new Model(problem);
        (this.problem, info, noise) = (problem, model.Info, new(MeasureNoise));

        // Irrational fractions keep clear of the zeros and symmetries that would hide a difference.
        for (int k = 1; k <= MostPoints && !Array.Exists(values, double.IsFinite); k++)
        {
            double[] Somewhere(Space space, double step) => space.ToFlat([.. space.Axes.Select((axis, j) => axis.Snap((((j + k) * step) + 0.1) % 1))]);
            point = new(0, info.OutputCount, Side.Neither, Somewhere(model.Designs, 0.618033988749895), Somewhere(model.Scenarios, 0.7548776662466927), 1);
            values = point.Evaluate(problem, isCheapToRepeat: false).Values;
        }
    }

    /// <summary>How a worker's problem differs, as the end of a sentence; null if it does not.</summary>
    public async Task<string?> CompareAsync(IWorkerService worker)
    {
        var facts = await worker.Describe().ConfigureAwait(false);
        if (RunIdentity.Difference(facts, [.. RunIdentity.Of(info), RunIdentity.OfVersion(version)]) is { } difference)
        {
            return difference.Replace("but here it", "but the coordinator's", StringComparison.Ordinal);
        }

        // An unreliable model gets another try.
        (double[] Values, string?[] Faults) answer = ([], [""]);
        for (int attempt = 0; attempt < Repeats && answer.Faults[0] is not null; attempt++)
        {
            answer = await worker.Evaluate(point.First, point.Outputs, (int)point.Side, point.Design, point.Scenario, 1).ConfigureAwait(false);
        }

        int i = FirstDifference(answer.Values);
        return i < 0 ? data.Difference(facts) : Invariant(
            $"its {info.Outputs[i].Name} is {answer.Faults[0] ?? Invariant($"{answer.Values[i]:G12}")} at {PointText.Exact(info, point.Design, point.Scenario, info.Outputs[i].Reads)}, but the coordinator's is {values[i]:G12}");
    }

    public bool Matches(Fingerprint later) => RunIdentity.Difference(RunIdentity.Of(later.info), RunIdentity.Of(info)) is null && data.Difference(later.data.Facts) is null
        && later.point.IsSameAs(point) && FirstDifference(later.values) < 0;

    private int FirstDifference(double[] theirs) => Enumerable.Range(0, values.Length)
        .Where(i => double.IsFinite(values[i]) && !(Math.Abs(theirs[i] - values[i]) <= 1e-9 * Math.Abs(values[i])) && !(Math.Abs(theirs[i] - values[i]) <= 20 * noise.Value[i]))
        .DefaultIfEmpty(-1).First();

    // A noisy model disagrees with itself too.
    private double[] MeasureNoise()
    {
        double[][] runs = [.. Enumerable.Range(0, Repeats).Select(_ => point.Evaluate(problem, isCheapToRepeat: false).Values)];
        return [.. values.Select((_, i) => runs.Select(run => run[i]).Where(double.IsFinite).DefaultIfEmpty().ToArray()).Select(seen => seen.Max() - seen.Min())];
    }
}
