namespace MinMaxDsl.Vectors.Tests;

/// <summary>Compares batches with the method itself at points that may be special, or may throw.</summary>
internal static class Batches
{
    private static readonly double[] Specials =
    [
        0, -0.0, double.NaN, double.PositiveInfinity, double.NegativeInfinity,
        double.Epsilon, double.MaxValue, -1e300, 3e9, -2147483648, 0.5,
    ];

    [ThreadStatic]
    private static int exceptionsOnThread;

    static Batches() => AppDomain.CurrentDomain.FirstChanceException += (_, _) => exceptionsOnThread++;

    public static void Check(IProblem problem, int ulps = 0, bool mustVectorise = true)
    {
        var info = problem.Info;
        var random = new Random(1);
        Assert.True(info.IsVectorized || !mustVectorise, string.Join(" ", info.Notes));
        foreach (int count in (int[])[1, 3, 8, 13, 16, 37, 70])
        {
            foreach (bool hasSpecials in (bool[])[false, true])
            {
                double[][] designs = Points(info.DesignDomains, count, hasSpecials, random);
                double[][] scenarios = Points(info.ScenarioDomains, count, hasSpecials, random);
                double[] values = new double[count * info.OutputCount];
                CheckShape(
                    scenarios,
                    point => problem.At(designs[0], point),
                    points => Agreement.CheckScenarios(problem, .., designs[0], points, ulps),
                    () => problem.EvaluateScenarios(.., designs[0], Agreement.VariableMajor(scenarios), values));
                CheckShape(
                    designs,
                    point => problem.At(point, scenarios[0]),
                    points => Agreement.CheckDesigns(problem, .., points, scenarios[0], ulps),
                    () => problem.EvaluateDesigns(.., Agreement.VariableMajor(designs), scenarios[0], values));
            }
        }
    }

    private static void CheckShape(double[][] points, Action<double[]> evaluate, Action<double[][]> compare, Action evaluateAll)
    {
        var faults = points.Select(point => Record.Exception(() => evaluate(point))).ToList();
        if (faults.Find(fault => fault is not null) is { } first)
        {
            Assert.Throws(first.GetType(), evaluateAll);
        }

        double[][] safe = [.. points.Where((_, index) => faults[index] is null)];
        if (safe.Length > 0)
        {
            // A batch is replayed point by point after a fault, so a spurious one would still give the right values.
            int before = exceptionsOnThread;
            compare(safe);
            Assert.True(exceptionsOnThread == before, "The vector code threw where the method does not.");
        }
    }

    private static double[][] Points(IReadOnlyList<Domain> domains, int count, bool hasSpecials, Random random)
    {
        return [.. Agreement.Samples(domains, count, random).Select(point => point.Select(MaybeSpecial).ToArray())];

        double MaybeSpecial(double value, int place)
            => hasSpecials && !domains[place].IsInteger && random.Next(5) == 0 ? Specials[random.Next(Specials.Length)] : value;
    }
}
