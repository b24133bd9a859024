using MinMaxDsl.Problems;

namespace MinMaxDsl.Fronts.Tests.Auditing;

/// <summary>The quality of a front, from the true worst cases of its designs.</summary>
internal sealed record FrontScore(double Convergence, double Spread, double[] Maximised, double Hypervolume);

/// <summary>Finds the true worst cases of the catalogue's designs. It shares no code with the solvers.</summary>
/// <remarks>
/// Each objective there is a sum of terms in one uncertain variable each, or monotone in each, so it can be maximised axis by axis.
/// </remarks>
internal static class FrontAudit
{
    private const int GridPoints = 256;

    public static FrontScore Judge(FrontBenchmark benchmark, Front front)
    {
        double[][] truth = [.. front.Points.Select(point => Truth(benchmark.Problem, point.DesignVector))];
        double[][] reported = [.. front.Points.Select(point => point.Objectives.Select(objective => objective.Value).ToArray())];
        var reference = benchmark.Reference;
        return new(
            FrontMetrics.Convergence(truth, reference),
            FrontMetrics.Spread(truth, reference),
            FrontMetrics.Maximised(reported, truth, reference),
            FrontMetrics.Hypervolume(truth, reference));
    }

    public static double[] Truth(IProblem problem, double[] design)
    {
        var info = problem.Info;
        return [.. Enumerable.Range(0, info.ObjectiveCount).Select(output => Maximum(problem, info, design, output))];
    }

    private static double Maximum(IProblem problem, ProblemInfo info, double[] design, int output)
    {
        double[] scenario = [.. info.ScenarioDomains.Select(domain => domain.Upper)];
        double[] value = new double[1];
        string[] names = [.. info.UncertainVariables.SelectMany(variable => Enumerable.Repeat(variable.Name, variable.Length))];
        double Height(int j, double x)
        {
            scenario[j] = x;
            problem.Evaluate(output..(output + 1), design, scenario, value);
            return value[0];
        }

        foreach (int j in Enumerable.Range(0, scenario.Length).Where(j => info.Outputs[output].Reads?.Contains(names[j]) ?? true))
        {
            // A perturbation's range is short, and nothing ripples within it.
            var domain = info.ScenarioDomains[j];
            int points = domain.Upper - domain.Lower < 0.1 ? 4 : GridPoints;
            var peaks = domain.Intervals.SelectMany(piece => Peaks(x => Height(j, x), piece.Lower, piece.Upper, points)).ToList();
            scenario[j] = peaks.MaxBy(x => Height(j, x));
        }

        return Height(0, scenario[0]);
    }

    private static IEnumerable<double> Peaks(Func<double, double> height, double lower, double upper, int points)
    {
        double At(int k) => k >= points ? upper : lower + (Math.Max(k, 0) * (upper - lower) / points);
        double[] grid = [.. Enumerable.Range(0, points + 1).Select(k => height(At(k)))];
        bool IsPeak(int k) => (k == 0 || grid[k] > grid[k - 1]) && (k == points || grid[k] >= grid[k + 1]);
        foreach (int k in Enumerable.Range(0, points + 1).Where(IsPeak))
        {
            var from = At(k - 1);
            var to = At(k + 1);
            for (int round = 0; round < 24; round++)
            {
                double left = from + (0.45 * (to - from)), right = from + (0.55 * (to - from));
                if (height(left) < height(right))
                {
                    from = left;
                }
                else
                {
                    to = right;
                }
            }

            yield return At(k);
            yield return from;
        }
    }
}
