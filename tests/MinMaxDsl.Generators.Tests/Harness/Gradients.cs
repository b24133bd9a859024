using static System.FormattableString;

namespace MinMaxDsl.Generators.Tests.Harness;

/// <summary>Compares generated gradients with finite differences of the user's own methods.</summary>
internal static class Gradients
{
    /// <summary>The gradients of every output at one point, output by output.</summary>
    public static double[] GradientsAt(this IProblem problem, double[] design, double[] scenario, bool byDesign, out double[] values)
    {
        var differentiable = Assert.IsAssignableFrom<IDifferentiableProblem>(problem);
        values = new double[problem.Info.OutputCount];
        double[] gradients = new double[values.Length * (byDesign ? design : scenario).Length];
        Array.Fill(gradients, -123456.789);
        Evaluation evaluate = byDesign ? differentiable.EvaluateDesignGradient : differentiable.EvaluateScenarioGradient;
        evaluate(.., design, scenario, values, gradients);
        return gradients;
    }

    /// <summary>Checks seeded points inside the declared domains.</summary>
    /// <remarks>It compares wherever differences of two step sizes and on both sides show the function to be smooth.</remarks>
    /// <returns>How many derivatives were compared, and how many of them were not zero.</returns>
    public static (int Compared, int NonZero) Check(IProblem problem, int points = 20, int seed = 1)
    {
        var info = problem.Info;
        var random = new Random(seed);
        int compared = 0;
        int nonZero = 0;
        for (int point = 0; point < 2 * points; point++)
        {
            bool byDesign = point % 2 == 0;
            double[] design = Inside(info.DesignDomains, random), scenario = Inside(info.ScenarioDomains, random);
            double[] gradients = problem.GradientsAt(design, scenario, byDesign, out double[] values);
            double[] exact = problem.At(design, scenario);
            double[] moved = byDesign ? design : scenario;
            for (int place = 0; place < moved.Length; place++)
            {
                double origin = moved[place], step = 1e-5 * Math.Max(Math.Abs(origin), 0.1);
                double[][] near = [.. new[] { -2, -1, 1, 2 }.Select(steps =>
                {
                    moved[place] = origin + (steps * step);
                    return problem.At(design, scenario);
                })];
                moved[place] = origin;
                for (int output = 0; output < values.Length; output++)
                {
                    double[] f = [near[0][output], near[1][output], exact[output], near[2][output], near[3][output]];
                    double fine = (f[3] - f[1]) / (2 * step), coarse = (f[4] - f[0]) / (4 * step), expected = ((4 * fine) - coarse) / 3;
                    double scale = Math.Max(1, Math.Abs(f[2]));
                    double tolerance = (1e-6 * Math.Abs(expected)) + (1e-8 * scale);
                    double fourthDifference = f[0] - (4 * f[1]) + (6 * f[2]) - (4 * f[3]) + f[4];
                    bool isSmooth = Math.Abs(fine - coarse) <= tolerance && Math.Abs(fourthDifference) <= tolerance * step;
                    if (!isSmooth)
                    {
                        continue;
                    }

                    double actual = gradients[(output * moved.Length) + place];
                    bool agrees = Math.Abs(actual - expected) <= tolerance && Math.Abs(values[output] - f[2]) <= 1e-9 * scale;
                    if (!agrees)
                    {
                        string subject = Invariant($"{info.Outputs[output].Name} = {values[output]} (method: {f[2]})");
                        string variable = Invariant($"{(byDesign ? "design" : "scenario")} {place}");
                        string where = $"[{string.Join(", ", design)}], [{string.Join(", ", scenario)}]";
                        Assert.Fail(Invariant($"{subject} has the derivative {actual}, not {expected}, by {variable} at {where}."));
                    }

                    compared++;
                    if (actual != 0)
                    {
                        nonZero++;
                    }
                }
            }
        }

        return (compared, nonZero);
    }

    private static double[] Inside(IReadOnlyList<Domain> domains, Random random) => [.. domains.Select(domain =>
    {
        var (lower, upper) = domain.Intervals[random.Next(domain.Intervals.Count)];
        double value = lower + ((upper - lower) * (0.01 + (0.98 * random.NextDouble())));
        return domain.IsInteger ? Math.Round(value) : value;
    })];

    private delegate void Evaluation(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients);
}
