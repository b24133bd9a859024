using MinMaxDsl.Modeling;
using MinMaxDsl.Running;
using static System.FormattableString;

namespace MinMaxDsl.Orleans;

/// <summary>
/// What a worker's problem must share with the coordinator's: its declarations, its version, its data,
/// and the values of all outputs at a point.
/// </summary>
internal sealed class Fingerprint
{
    // Empirical. Values agree if they are within the relative tolerance, or within so many times the model's own noise.
    private const int MaxPoints = 3;
    private const int Repeats = 3;
    private const double RelativeTolerance = 1e-9;
    private const double NoiseMultiple = 20;

    // Irrational fractions keep clear of the zeros and symmetries that would hide a difference.
    // The steps are the reciprocals of the golden ratio and of the plastic number.
    private const double DesignStep = 0.618033988749895;
    private const double ScenarioStep = 0.7548776662466927;
    private const double Offset = 0.1;

    private readonly IProblem problem;
    private readonly ProblemInfo info;
    private readonly string? version;
    private readonly DataIdentity data;
    private readonly Parcel point = null!;
    private readonly double[] values = [];
    private readonly Lazy<double[]> noise;

    public Fingerprint(IProblem problem, string? version)
    {
        this.problem = problem;
        this.version = version;
        data = new(problem);
        var model = new Model(problem);
        info = model.Info;
        noise = new(MeasureNoise);
        for (int attempt = 1; attempt <= MaxPoints; attempt++)
        {
            double[] design = GenericPoint(model.Designs, DesignStep, attempt);
            double[] scenario = GenericPoint(model.Scenarios, ScenarioStep, attempt);
            point = new(0, info.OutputCount, Side.Neither, design, scenario, 1);
            values = EvaluateHere();
            if (Array.Exists(values, double.IsFinite))
            {
                break;
            }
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
        var answer = await point.EvaluateOn(worker).ConfigureAwait(false);
        for (int attempt = 1; attempt < Repeats; attempt++)
        {
            if (answer.Faults[0] is null)
            {
                break;
            }

            answer = await point.EvaluateOn(worker).ConfigureAwait(false);
        }

        if (FirstDifference(answer.Values) is not { } index)
        {
            return data.Difference(facts);
        }

        var output = info.Outputs[index];
        string theirs = answer.Faults[0] ?? Invariant($"{answer.Values[index]:G12}");
        string where = PointText.Exact(info, point.Design, point.Scenario, output.Reads);
        return Invariant($"its {output.Name} is {theirs} at {where}, but the coordinator's is {values[index]:G12}");
    }

    public bool Matches(Fingerprint later)
        => RunIdentity.Difference(RunIdentity.Of(later.info), RunIdentity.Of(info)) is null
            && data.Difference(later.data.Facts) is null
            && later.point.IsSameAs(point)
            && FirstDifference(later.values) is null;

    private static double[] GenericPoint(Space space, double step, int shift)
        => space.ToFlat([.. space.Axes.Select((axis, j) => axis.Snap((((j + shift) * step) + Offset) % 1))]);

    private double[] EvaluateHere() => point.Evaluate(problem, isCheapToRepeat: false).Values;

    private int? FirstDifference(double[] theirs)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]) && !Agrees(i, theirs[i]))
            {
                return i;
            }
        }

        return null;
    }

    private bool Agrees(int output, double theirs)
    {
        double error = Math.Abs(theirs - values[output]);
        return error <= RelativeTolerance * Math.Abs(values[output]) || error <= NoiseMultiple * noise.Value[output];
    }

    // A noisy model disagrees with itself too.
    private double[] MeasureNoise()
    {
        double[][] runs = [.. Enumerable.Range(0, Repeats).Select(_ => EvaluateHere())];
        return [.. Enumerable.Range(0, values.Length).Select(Spread)];

        double Spread(int output)
        {
            double[] seen = [.. runs.Select(run => run[output]).Where(double.IsFinite).DefaultIfEmpty()];
            return seen.Max() - seen.Min();
        }
    }
}
