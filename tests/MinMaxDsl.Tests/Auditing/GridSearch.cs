namespace MinMaxDsl.Tests.Auditing;

/// <summary>Finds extremes over a box of real scenarios by a dense grid and compass search on the user's own methods.</summary>
internal static class GridSearch
{
    private const int GridPoints = 40_000;
    private const int MaxClimbs = 40;

    /// <summary>The largest (sign 1) or smallest (sign -1) value of an output.</summary>
    public static double Extreme(IProblem problem, double[] design, int output, int sign)
    {
        var box = problem.Info.ScenarioDomains.ToArray();
        if (problem.Info.AssumptionCount > 0 || box.Length > 6 || box.Any(domain => domain.IsInteger || domain.Intervals.Count > 1))
        {
            throw new NotSupportedException(
                $"A grid cannot cover the scenarios of {problem.Info.Name}; implement {nameof(IKnowsWorstCase)}.");
        }

        int n = box.Length;
        int side = (int)Math.Pow(GridPoints, 1.0 / Math.Max(n, 1));
        int[] strides = [.. Enumerable.Range(0, n + 1).Select(j => (int)Math.Pow(side, j))];
        var height = Height(problem, design, output, sign);
        double[] lower = Array.ConvertAll(box, domain => domain.Lower);
        double[] upper = Array.ConvertAll(box, domain => domain.Upper);
        double[] node = new double[n];
        double[] Node(int k)
        {
            for (int j = 0; j < n; j++)
            {
                node[j] = Math.Min(lower[j] + (k / strides[j] % side / (side - 1.0) * (upper[j] - lower[j])), upper[j]);
            }

            return node;
        }

        double[] heights = [.. Enumerable.Range(0, strides[n]).Select(k => height(Node(k)))];
        bool IsTop(int k)
        {
            foreach (int stride in strides.AsSpan(0, n))
            {
                int position = k / stride % side;
                if ((position > 0 && heights[k] < heights[k - stride]) || (position < side - 1 && heights[k] < heights[k + stride]))
                {
                    return false;
                }
            }

            return true;
        }

        return sign * Enumerable.Range(0, heights.Length).Where(IsTop).OrderByDescending(k => heights[k]).Take(MaxClimbs)
            .Max(k => sign * Climb(problem, design, output, sign, Node(k), 0.5 / (side - 1)));
    }

    /// <summary>
    /// Moves a scenario to the nearest extreme of an output, and returns the value there. Steps are fractions of each range.
    /// </summary>
    public static double Climb(IProblem problem, double[] design, int output, int sign, double[] scenario, double step)
    {
        var box = problem.Info.ScenarioDomains.Select(domain => (domain.Lower, domain.Upper)).ToArray();
        var height = Height(problem, design, output, sign);
        double best = height(scenario);
        for (int sweep = 0; sweep < 5000; sweep++)
        {
            if (step <= 1e-16)
            {
                break;
            }

            double before = best;
            for (int move = 0; move < 2 * scenario.Length; move++)
            {
                int axis = move / 2;
                double old = scenario[axis];
                var (lower, upper) = box[axis];
                scenario[axis] = Math.Clamp(old + ((move % 2 == 0 ? step : -step) * (upper - lower)), lower, upper);
                double next = height(scenario);
                if (next > best)
                {
                    best = next;
                }
                else
                {
                    scenario[axis] = old;
                }
            }

            if (best == before)
            {
                step /= 2;
            }
        }

        return sign * best;
    }

    public static double Value(IProblem problem, double[] design, int output, double[] scenario)
        => Height(problem, design, output, 1)(scenario);

    private static Func<double[], double> Height(IProblem problem, double[] design, int output, int sign)
    {
        double[] value = new double[1];
        return scenario =>
        {
            problem.Evaluate(output..(output + 1), design, scenario, value);
            return double.IsNaN(value[0]) ? double.PositiveInfinity : sign * value[0];
        };
    }
}
