using static System.FormattableString;

namespace MinMaxDsl.Generators.Tests.Harness;

/// <summary>Compares the bounds over boxes with the user's own methods, and the generated gradients, at points in them.</summary>
internal static class Enclosures
{
    public static Interval[] Over(this IProblem problem, Interval[] design, Interval[] scenario, Interval[]? gradients = null)
    {
        var values = new Interval[problem.Info.OutputCount];
        Assert.IsAssignableFrom<IIntervalProblem>(problem).Enclose(.., design, scenario, values, gradients);
        return values;
    }

    /// <summary>Checks seeded boxes of every size, down to single points.</summary>
    /// <returns>The share of the enclosures that were finite and continuous, which shows that they say something.</returns>
    public static double Check(IProblem problem, int boxes = 40, int seed = 1)
    {
        var info = problem.Info;
        var random = new Random(seed);
        Domain[] domains = [.. info.DesignDomains, .. info.ScenarioDomains];
        int split = info.DesignCount;
        int continuous = 0;
        for (int round = 0; round < boxes; round++)
        {
            double share = round % 8 == 7 ? 0 : Math.Pow(10, -(round % 8) * random.NextDouble());
            var box = Array.ConvertAll(domains, domain => Part(domain, share, random));
            var gradients = new Interval[info.OutputCount * domains.Length];
            var ranges = problem.Over(box[..split], box[split..], gradients);
            Assert.Equal(ranges, problem.Over(box[..split], box[split..]));
            continuous += ranges.Count(range => range.IsContinuous);
            Domain[] sides = [.. box.Select((side, j) => new Domain([(side.Lower, side.Upper)], domains[j].IsInteger))];
            double[][] points = Agreement.Samples(sides, 6, random);
            double[]?[] values = [.. points.Select(point => ValuesUnlessThrown(problem, point[..split], point[split..]))];
            foreach (var (k, point) in points.Index())
            {
                for (int output = 0; output < ranges.Length; output++)
                {
                    var range = ranges[output];
                    var partials = gradients.AsSpan(output * domains.Length, domains.Length);
                    string where = Invariant($"at [{string.Join(", ", point)}] in {string.Join(" ", box)}");
                    double value = values[k]?[output] ?? double.NaN;
                    Assert.True(range.Contains(value), Invariant($"{value} is outside {range} {where}."));
                    if (range.IsContinuous)
                    {
                        CheckDifference(partials, points[0], point, values[0]![output], value, where);
                    }

                    if (!range.MayBeNaN && double.IsFinite(value) && info.Outputs[output].HasGradient)
                    {
                        CheckGradient(problem, partials, output, point, where);
                    }
                }
            }
        }

        return (double)continuous / (boxes * info.OutputCount);
    }

    private static double[]? ValuesUnlessThrown(IProblem problem, double[] design, double[] scenario)
        => Record.Exception(() => problem.At(design, scenario)) is null ? problem.At(design, scenario) : null;

    private static Interval Part(Domain domain, double share, Random random)
    {
        double from = Agreement.Sample([domain], random)[0];
        double offset = share * (domain.Upper - domain.Lower) * (random.NextDouble() - 0.5) * 2;
        double to = Math.Clamp(from + offset, domain.Lower, domain.Upper);
        if (domain.IsInteger)
        {
            to = Math.Round(to);
        }

        return new(Math.Min(from, to), Math.Max(from, to));
    }

    // The mean value theorem, which certificates rest on. The method's own rounding needs a little room.
    private static void CheckDifference(Span<Interval> partials, double[] from, double[] to, double before, double after, string where)
    {
        Interval change = 0;
        for (int j = 0; j < from.Length; j++)
        {
            change += from[j] == to[j] ? 0 : partials[j] * ((Interval)to[j] - from[j]);
        }

        double room = 1e-9 * (1 + Math.Abs(before));
        bool isInside = after - before >= change.Lower - room && after - before <= change.Upper + room;
        Assert.True(isInside, Invariant($"The change {after - before} is outside {change} {where}."));
    }

    private static void CheckGradient(IProblem problem, Span<Interval> partials, int output, double[] point, string where)
    {
        var differentiable = (IDifferentiableProblem)problem;
        int split = problem.Info.DesignCount;
        var outputs = output..(output + 1);
        double[] gradient = new double[point.Length];
        differentiable.EvaluateDesignGradient(outputs, point.AsSpan(0, split), point.AsSpan(split), [0], gradient.AsSpan(0, split));
        differentiable.EvaluateScenarioGradient(outputs, point.AsSpan(0, split), point.AsSpan(split), [0], gradient.AsSpan(split));
        for (int j = 0; j < point.Length; j++)
        {
            double room = 1e-9 * (1 + Math.Abs(gradient[j]));
            bool isInside = gradient[j] >= partials[j].Lower - room && gradient[j] <= partials[j].Upper + room;
            string message = Invariant($"Derivative {j} = {gradient[j]} is outside {partials[j]} {where}.");
            Assert.True(!double.IsFinite(gradient[j]) || isInside, message);
        }
    }
}
