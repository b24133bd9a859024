using static System.FormattableString;

namespace MinMaxDsl.Generators.Tests.Harness;

/// <summary>Compares both batch shapes with <see cref="IProblem.Evaluate"/>, which calls the user's own methods.</summary>
internal static class Agreement
{
    // Below, at and above one and two vectors of each width, then several vectors and a tail.
    private static readonly int[] Counts = [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33, 67];

    /// <summary>Checks seeded points of the declared domains: all outputs together, then each alone.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="ulps">How many doubles apart two values may be. NaN, infinities and signs must always match.</param>
    /// <param name="seed">Picks the points.</param>
    public static void Check(IProblem problem, int ulps = 0, int seed = 1)
    {
        var info = problem.Info;
        var random = new Random(seed);
        var ranges = Counts.Select(count => (Count: count, Outputs: Range.All)).ToList();
        if (info.OutputCount > 1)
        {
            ranges.AddRange(Enumerable.Range(0, info.OutputCount).Select(output => (Count: 11, Outputs: output..(output + 1))));
        }

        foreach (var (count, outputs) in ranges)
        {
            CheckScenarios(problem, outputs, Sample(info.DesignDomains, random), Samples(info.ScenarioDomains, count, random), ulps);
            CheckDesigns(problem, outputs, Samples(info.DesignDomains, count, random), Sample(info.ScenarioDomains, random), ulps);
        }
    }

    public static void CheckScenarios(IProblem problem, Range outputs, double[] design, double[][] scenarios, int ulps = 0)
        => Compare(problem, outputs, [.. scenarios.Select(scenario => (design, scenario))], ulps, nameof(problem.EvaluateScenarios),
            values => problem.EvaluateScenarios(outputs, design, VariableMajor(scenarios), values));

    public static void CheckDesigns(IProblem problem, Range outputs, double[][] designs, double[] scenario, int ulps = 0)
        => Compare(problem, outputs, [.. designs.Select(design => (design, scenario))], ulps, nameof(problem.EvaluateDesigns),
            values => problem.EvaluateDesigns(outputs, VariableMajor(designs), scenario, values));

    /// <summary>Every output at one point.</summary>
    public static double[] At(this IProblem problem, double[] design, double[] scenario)
    {
        double[] values = new double[problem.Info.OutputCount];
        problem.Evaluate(.., design, scenario, values);
        return values;
    }

    public static double[] VariableMajor(double[][] points)
        => [.. Enumerable.Range(0, points[0].Length).SelectMany(place => points.Select(point => point[place]))];

    public static double[][] Samples(IReadOnlyList<Domain> domains, int count, Random random)
        => [.. Enumerable.Range(0, count).Select(_ => Sample(domains, random))];

    /// <summary>A point in which about one number in four is a bound or the middle, where branches tend to switch.</summary>
    public static double[] Sample(IReadOnlyList<Domain> domains, Random random) => [.. domains.Select(domain =>
    {
        var (lower, upper) = domain.Intervals[random.Next(domain.Intervals.Count)];
        double share = random.Next(4) == 0 ? random.Next(3) / 2.0 : random.NextDouble();
        double value = Math.Clamp((lower * (1 - share)) + (upper * share), lower, upper);
        return domain.IsInteger ? Math.Round(value) + 0.0 : value;
    })];

    private static void Compare(
        IProblem problem,
        Range outputs,
        (double[] Design, double[] Scenario)[] points,
        int ulps,
        string shape,
        Action<double[]> evaluateBatch)
    {
        var info = problem.Info;
        var (first, length) = outputs.GetOffsetAndLength(info.OutputCount);
        double[] batch = new double[length * points.Length], single = new double[length];

        // A value that the batch fails to write must not pass for a zero.
        Array.Fill(batch, -123456.789);
        evaluateBatch(batch);
        foreach (var (point, (design, scenario)) in points.Index())
        {
            problem.Evaluate(outputs, design, scenario, single);
            for (int output = 0; output < length; output++)
            {
                double expected = single[output], actual = batch[(output * points.Length) + point];
                if (!IsWithin(ulps, expected, actual))
                {
                    string fault = Invariant($"{shape} gives {info.Outputs[first + output].Name} = {actual}, not {expected}");
                    string inputs = $"design {Show(design)}, scenario {Show(scenario)}";
                    Assert.Fail(Invariant($"{fault}, at point {point} of {points.Length}: {inputs}."));
                }
            }
        }
    }

    private static bool IsWithin(int ulps, double expected, double actual)
        => double.IsNaN(expected) || double.IsNaN(actual)
            ? expected.Equals(actual)
            : double.IsNegative(expected) == double.IsNegative(actual)
                && double.IsInfinity(expected) == double.IsInfinity(actual)
                && Math.Abs(BitConverter.DoubleToInt64Bits(expected) - BitConverter.DoubleToInt64Bits(actual)) <= ulps;

    private static string Show(double[] point) => $"[{string.Join(", ", point.Select(value => Invariant($"{value}")))}]";
}
