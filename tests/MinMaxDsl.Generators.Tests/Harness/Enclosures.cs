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
        var (info, random, continuous) = (problem.Info, new Random(seed), 0);
        var (domains, split) = ((Domain[])[.. info.DesignDomains, .. info.ScenarioDomains], info.DesignCount);
        for (int round = 0; round < boxes; round++)
        {
            double share = round % 8 == 7 ? 0 : Math.Pow(10, -(round % 8) * random.NextDouble());
            var box = Array.ConvertAll(domains, domain => Part(domain, share, random));
            var slopes = new Interval[info.OutputCount * domains.Length];
            var ranges = problem.Over(box[..split], box[split..], slopes);
            Assert.Equal(ranges, problem.Over(box[..split], box[split..]));
            continuous += ranges.Count(range => range.IsContinuous);
            double[][] points = [.. Enumerable.Range(0, 6).Select(_ => Agreement.Sample([.. box.Select((side, j) => new Domain([(side.Lower, side.Upper)], domains[j].IsInteger))], random))];
            double[]?[] values = [.. points.Select(point => Record.Exception(() => problem.At(point[..split], point[split..])) is null ? problem.At(point[..split], point[split..]) : null)];
            foreach (var (k, point) in points.Index())
            {
                for (int output = 0; output < ranges.Length; output++)
                {
                    var (range, where) = (ranges[output], Invariant($"at [{string.Join(", ", point)}] in {string.Join(" ", box)}"));
                    double value = values[k]?[output] ?? double.NaN;
                    Assert.True(range.Contains(value), Invariant($"{value} is outside {range} {where}."));
                    if (range.IsContinuous)
                    {
                        CheckDifference(slopes.AsSpan(output * domains.Length, domains.Length), points[0], point, values[0]![output], value, where);
                    }

                    if (!range.MayBeNaN && double.IsFinite(value) && info.Outputs[output].HasGradient)
                    {
                        CheckGradient(problem, slopes.AsSpan(output * domains.Length, domains.Length), output, point, where);
                    }
                }
            }
        }

        return (double)continuous / (boxes * info.OutputCount);
    }

    private static Interval Part(Domain domain, double share, Random random)
    {
        double from = Agreement.Sample([domain], random)[0], to = Math.Clamp(from + (share * (domain.Upper - domain.Lower) * (random.NextDouble() - 0.5) * 2), domain.Lower, domain.Upper);
        to = domain.IsInteger ? Math.Round(to) : to;
        return new(Math.Min(from, to), Math.Max(from, to));
    }

    // The mean value theorem, which certificates rest on. The method's own rounding needs a little room.
    private static void CheckDifference(Span<Interval> slopes, double[] from, double[] to, double before, double after, string where)
    {
        Interval change = 0;
        for (int j = 0; j < from.Length; j++)
        {
            change += from[j] == to[j] ? 0 : slopes[j] * ((Interval)to[j] - from[j]);
        }

        double room = 1e-9 * (1 + Math.Abs(before));
        Assert.True(after - before >= change.Lower - room && after - before <= change.Upper + room, Invariant($"The change {after - before} is outside {change} {where}."));
    }

    private static void CheckGradient(IProblem problem, Span<Interval> slopes, int output, double[] point, string where)
    {
        var (info, differentiable) = (problem.Info, (IDifferentiableProblem)problem);
        double[] gradient = new double[point.Length];
        differentiable.EvaluateDesignGradient(output..(output + 1), point.AsSpan(0, info.DesignCount), point.AsSpan(info.DesignCount), [0], gradient.AsSpan(0, info.DesignCount));
        differentiable.EvaluateScenarioGradient(output..(output + 1), point.AsSpan(0, info.DesignCount), point.AsSpan(info.DesignCount), [0], gradient.AsSpan(info.DesignCount));
        for (int j = 0; j < point.Length; j++)
        {
            double room = 1e-9 * (1 + Math.Abs(gradient[j]));
            Assert.True(!double.IsFinite(gradient[j]) || (gradient[j] >= slopes[j].Lower - room && gradient[j] <= slopes[j].Upper + room), Invariant($"Derivative {j} = {gradient[j]} is outside {slopes[j]} {where}."));
        }
    }
}
