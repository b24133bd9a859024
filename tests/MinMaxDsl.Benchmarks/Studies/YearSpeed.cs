using EnergyController.Data;
using EnergyController.Model;
using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Studies;

/// <summary>Times the household's year in both batch shapes, beside a plain loop over its method at the same points.</summary>
internal static class YearSpeed
{
    private const int Count = 64;
    private const double Target = 0.4;

    public static void Run()
    {
        IProblem problem = new Household(SyntheticHomes.Create(300));
        var random = new Random(1);
        double Draw(Domain domain) => domain.IsInteger
            ? random.Next((int)domain.Lower, (int)domain.Upper + 1)
            : domain.Lower + ((domain.Upper - domain.Lower) * random.NextDouble());
        double[][] Points(IReadOnlyList<Domain> domains) => [.. Enumerable.Range(0, Count).Select(_ => domains.Select(Draw).ToArray())];
        static double[] Columns(double[][] points) => [.. points[0].SelectMany((_, j) => points.Select(point => point[j]))];

        var designs = Points(problem.Info.DesignDomains);
        var scenarios = Points(problem.Info.ScenarioDomains);
        double[] designColumns = Columns(designs);
        double[] scenarioColumns = Columns(scenarios);
        double[] plain = new double[Count];
        double[] batch = new double[Count];
        Action Loop(Func<int, double[]> design, Func<int, double[]> scenario) => () =>
        {
            for (int k = 0; k < Count; k++)
            {
                problem.Evaluate(0..1, design(k), scenario(k), plain.AsSpan(k, 1));
            }
        };

        void ManyScenarios() => problem.EvaluateScenarios(0..1, designs[0], scenarioColumns, batch);
        void ManyDesigns() => problem.EvaluateDesigns(0..1, designColumns, scenarios[0], batch);
        (string Name, Action Plain, Action Batch)[] shapes =
        [
            ("Many scenarios", Loop(_ => designs[0], k => scenarios[k]), ManyScenarios),
            ("Many designs", Loop(k => designs[k], _ => scenarios[0]), ManyDesigns),
        ];
        List<string[]> rows = [["Batch", "Plain loop, µs a year", "Generated, µs a year", "Speed-up"]];
        double least = double.PositiveInfinity;
        foreach (var shape in shapes)
        {
            var timings = QuickTimer.Measure([shape.Plain, shape.Batch], TimeSpan.FromSeconds(8));
            if (plain.Zip(batch).Any(pair => !(Math.Abs(pair.First - pair.Second) < 1e-14)))
            {
                throw new InvalidOperationException($"{shape.Name}: the batch disagrees with the method.");
            }

            double ratio = timings[0].Nanoseconds / timings[1].Nanoseconds;
            least = Math.Min(least, ratio);
            rows.Add([shape.Name, .. timings.Select(timing => $"{timing.Nanoseconds / Count / 1000:0.0}"), $"{ratio:0.0}x"]);
        }

        Markdown.Table(rows);
        string target = $"at least {Target} x {Machine.Lanes} lanes";
        Markdown.Target(least >= Target * Machine.Lanes, target, $"{least / Machine.Lanes:0.00} x lanes");
    }
}
