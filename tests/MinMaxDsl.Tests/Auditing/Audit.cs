namespace MinMaxDsl.Tests.Auditing;

/// <summary>A problem that can work out a design's worst case by itself, where its scenarios are too many for a grid.</summary>
internal interface IKnowsWorstCase
{
    /// <summary>The true worst value of the objective; infinite if the design breaks a constraint in some scenario.</summary>
    double WorstCaseOf(double[] design);
}

/// <summary>Judges designs by a dense grid and compass search on the user's own methods. It shares no code with the solver.</summary>
internal static class Audit
{
    private const int GridPoints = 40_000, MostClimbs = 40;

    /// <summary>How far the true worst case of a solution's design lies from the reference, or from the solver's claim if that is further.</summary>
    public static double Error(IProblem problem, Solution solution, double reference)
    {
        double truth = problem is IKnowsWorstCase exact ? exact.WorstCaseOf(solution.DesignVector) : WorstCase(problem, solution.DesignVector);
        double error = Math.Max(Math.Abs(truth - reference), Math.Abs(truth - solution.WorstCase.Value));
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }

    /// <summary>The worst value of the objective; infinite if a constraint is broken by more than a millionth.</summary>
    public static double WorstCase(IProblem problem, double[] design)
    {
        var info = problem.Info;
        for (int i = info.ObjectiveCount; i < info.OutputCount; i++)
        {
            var (lower, upper) = (info.Outputs[i].AtLeast, info.Outputs[i].AtMost);
            if ((double.IsFinite(upper) && !(Extreme(problem, design, i, 1) <= upper + (1e-6 * Math.Max(1, Math.Abs(upper)))))
                || (double.IsFinite(lower) && !(Extreme(problem, design, i, -1) >= lower - (1e-6 * Math.Max(1, Math.Abs(lower))))))
            {
                return double.PositiveInfinity;
            }
        }

        return Extreme(problem, design, 0, info.Outputs[0].Maximize ? -1 : 1);
    }

    /// <summary>The largest (sign 1) or smallest (sign -1) value of an output over a box of real scenarios.</summary>
    public static double Extreme(IProblem problem, double[] design, int output, int sign)
    {
        var box = problem.Info.ScenarioDomains.ToArray();
        if (problem.Info.AssumptionCount > 0 || box.Length > 6 || box.Any(domain => domain.IsInteger || domain.Intervals.Count > 1))
        {
            throw new NotSupportedException($"A grid cannot cover the scenarios of {problem.Info.Name}; implement {nameof(IKnowsWorstCase)}.");
        }

        int n = box.Length, side = (int)Math.Pow(GridPoints, 1.0 / Math.Max(n, 1));
        int[] strides = [.. Enumerable.Range(0, n + 1).Select(j => (int)Math.Pow(side, j))];
        double[] value = new double[1], scenario = new double[n];
        double Height(double[] position)
        {
            for (int j = 0; j < n; j++)
            {
                scenario[j] = Math.Min(box[j].Lower + (position[j] / (side - 1) * (box[j].Upper - box[j].Lower)), box[j].Upper);
            }

            problem.Evaluate(output..(output + 1), design, scenario, value);
            return double.IsNaN(value[0]) ? double.PositiveInfinity : sign * value[0];
        }

        double[] Node(int k) => Array.ConvertAll(strides[..n], stride => (double)(k / stride % side));
        double[] heights = [.. Enumerable.Range(0, strides[n]).Select(k => Height(Node(k)))];
        bool Tops(int k, int stride) => (k / stride % side == 0 || heights[k] >= heights[k - stride]) && (k / stride % side == side - 1 || heights[k] >= heights[k + stride]);
        return sign * Enumerable.Range(0, heights.Length).Where(k => strides.Take(n).All(stride => Tops(k, stride)))
            .OrderByDescending(k => heights[k]).Take(MostClimbs).Max(k => Climb(Height, Node(k), side - 1));
    }

    private static double Climb(Func<double[], double> height, double[] position, double edge)
    {
        double best = height(position), step = 0.5;
        for (int sweep = 0; sweep < 5000 && step > 1e-13; sweep++)
        {
            double before = best;
            for (int move = 0; move < 2 * position.Length; move++)
            {
                double old = position[move / 2];
                position[move / 2] = Math.Clamp(old + (move % 2 == 0 ? step : -step), 0, edge);
                double next = height(position);
                (best, position[move / 2]) = next > best ? (next, position[move / 2]) : (best, old);
            }

            step = best > before ? step : step / 2;
        }

        return best;
    }
}
