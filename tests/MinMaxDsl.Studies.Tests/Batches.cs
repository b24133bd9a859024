using MinMaxDsl.Studies.Tests.Auditing;

namespace MinMaxDsl.Studies.Tests;

internal static class Batches
{
    private const int Count = 37;

    /// <summary>Compares the first output of both batch shapes with the problem's own method, at seeded points.</summary>
    public static void AssertAgree(IProblem problem, double tolerance)
    {
        var random = new Random(1);
        double Draw(Domain domain) => domain.IsInteger
            ? random.Next((int)domain.Lower, (int)domain.Upper + 1)
            : domain.Lower + ((domain.Upper - domain.Lower) * random.NextDouble());
        double[][] Points(IReadOnlyList<Domain> domains) => [.. Enumerable.Range(0, Count).Select(_ => domains.Select(Draw).ToArray())];
        static double[] Columns(double[][] points) => [.. points[0].SelectMany((_, j) => points.Select(point => point[j]))];

        var designs = Points(problem.Info.DesignDomains);
        var scenarios = Points(problem.Info.ScenarioDomains);
        var byScenario = new double[Count];
        var byDesign = new double[Count];
        problem.EvaluateScenarios(0..1, designs[0], Columns(scenarios), byScenario);
        problem.EvaluateDesigns(0..1, Columns(designs), scenarios[0], byDesign);
        for (int k = 0; k < Count; k++)
        {
            Assert.Equal(1, byScenario[k] / ScanAudit.Value(problem, designs[0], 0, scenarios[k]), tolerance);
            Assert.Equal(1, byDesign[k] / ScanAudit.Value(problem, designs[k], 0, scenarios[0]), tolerance);
        }
    }
}
