namespace MinMaxDsl.Studies.Tests.Auditing;

/// <summary>
/// Finds worst cases among many uncertain variables by scanning one whole axis after another, from many starts.
/// It shares no code with the solvers.
/// </summary>
/// <param name="Starts">How many scenarios to start from.</param>
/// <param name="Points">The points of a scan along a real axis. Every integer is tried.</param>
/// <param name="Zooms">How often a scan is repeated around its worst point, a tenth as wide each time.</param>
internal sealed record ScanAudit(int Starts, int Points, int Zooms)
{
    private const int MaxSweeps = 8;

    /// <summary>For the satellite, whose worst node lies on a cusp.</summary>
    public static ScanAudit Fine { get; } = new(8, 361, 7);

    /// <summary>For the household, whose payoff changes only in steps.</summary>
    public static ScanAudit Coarse { get; } = new(8, 32, 0);

    /// <summary>An output's worst scenario, and the value there by the problem's own method.</summary>
    public (double Value, double[] Scenario) Worst(IProblem problem, double[] design, int output)
    {
        var domains = problem.Info.ScenarioDomains;
        var random = new Random(1);
        int sign = problem.Info.Outputs[output].Maximize ? -1 : 1;

        // Half of the starts lie on a diagonal, where all days of a week are alike. The others favour the bounds.
        double Share(int k) => k % 2 == 0 ? (double)k / Math.Max(Starts - 2, 1) : Math.Clamp((3 * random.NextDouble()) - 1, 0, 1);
        double[] Start(int k) => [.. domains.Select(domain => At(domain, Share(k)))];
        return Enumerable.Range(0, Starts).Select(k => Climb(problem, design, output, sign, Start(k)))
            .Select(scenario => (Value: Value(problem, design, output, scenario), scenario)).MaxBy(peak => sign * peak.Value);
    }

    public static double Value(IProblem problem, double[] design, int output, double[] scenario)
    {
        double[] value = new double[1];
        problem.Evaluate(output..(output + 1), design, scenario, value);
        return value[0];
    }

    private static double At(Domain domain, double share)
    {
        double value = Math.Clamp(domain.Lower + (share * (domain.Upper - domain.Lower)), domain.Lower, domain.Upper);
        return domain.IsInteger ? Math.Round(value) : value;
    }

    private double[] Climb(IProblem problem, double[] design, int output, int sign, double[] scenario)
    {
        double height = double.NegativeInfinity;
        void Scan(int axis, double[] line)
        {
            double[] batch = [.. scenario.SelectMany((held, j) => j == axis ? line : Enumerable.Repeat(held, line.Length))];
            double[] values = new double[line.Length];
            problem.EvaluateScenarios(output..(output + 1), design, batch, values);
            for (int k = 0; k < line.Length; k++)
            {
                if (sign * values[k] > height)
                {
                    height = sign * values[k];
                    scenario[axis] = line[k];
                }
            }
        }

        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            double before = height;
            foreach (var (axis, domain) in problem.Info.ScenarioDomains.Index())
            {
                int count = domain.IsInteger ? (int)(domain.Upper - domain.Lower) + 1 : Points;
                Scan(axis, [.. Enumerable.Range(0, count).Select(k => At(domain, k / Math.Max(count - 1.0, 1)))]);
                int zooms = domain.IsInteger ? 0 : Zooms;
                for (int zoom = 1; zoom <= zooms; zoom++)
                {
                    double step = (domain.Upper - domain.Lower) / (count - 1) / Math.Pow(10, zoom);
                    double centre = scenario[axis];
                    Scan(axis, [.. Enumerable.Range(-10, 21).Select(k => Math.Clamp(centre + (k * step), domain.Lower, domain.Upper))]);
                }
            }

            if (height == before)
            {
                break;
            }
        }

        return scenario;
    }
}
