namespace MinMaxDsl.Tests.Auditing;

/// <summary>
/// Finds extremes over the scenarios with the user's own methods. It visits every whole number and every interval of a union, and covers
/// real ranges by a dense grid and compass search.
/// </summary>
internal static class GridSearch
{
    private const int GridPoints = 40_000;
    private const int MaxClimbs = 40;
    private const int MaxSweeps = 5000;
    private const int MaxRealRanges = 6;

    // The most evaluations that the grids of one search may take together.
    private const double MaxNodes = 1e7;

    /// <summary>The largest (sign 1) or smallest (sign -1) value of an output.</summary>
    public static double Extreme(IProblem problem, double[] design, int output, int sign)
    {
        var domains = problem.Info.ScenarioDomains;
        int realRanges = domains.Count(domain => !domain.IsInteger && domain.Intervals.Any(piece => piece.Lower < piece.Upper));
        double nodes = domains.Aggregate(realRanges > 0 ? GridPoints : 1.0, (product, domain) => product * PieceCount(domain));
        if (problem.Info.AssumptionCount > 0 || realRanges > MaxRealRanges || nodes > MaxNodes)
        {
            throw new NotSupportedException(
                $"A grid cannot cover the scenarios of {problem.Info.Name}; implement {nameof(IKnowsWorstCase)}.");
        }

        var height = Height(problem, design, output, sign);
        return sign * Boxes(domains).Max(box => Maximum(box, height));
    }

    /// <summary>The largest value of a function on a box: a grid with all corners, then a climb from each of its highest peaks.</summary>
    public static double Maximum((double Lower, double Upper)[] box, Func<double[], double> height)
    {
        double[] node = Array.ConvertAll(box, range => range.Lower);
        int[] axes = [.. Enumerable.Range(0, box.Length).Where(axis => box[axis].Lower < box[axis].Upper)];
        if (axes is [])
        {
            return height(node);
        }

        int side = (int)Math.Pow(GridPoints, 1.0 / axes.Length);
        int[] strides = [.. axes.Select((_, j) => (int)Math.Pow(side, j))];
        double[] Node(int k)
        {
            for (int j = 0; j < axes.Length; j++)
            {
                var (lower, upper) = box[axes[j]];
                node[axes[j]] = Math.Min(lower + (k / strides[j] % side / (side - 1.0) * (upper - lower)), upper);
            }

            return node;
        }

        double[] heights = [.. Enumerable.Range(0, strides[^1] * side).Select(k => height(Node(k)))];

        // Only the first node of a plateau is a peak, or else one plateau could use up all the climbs.
        bool IsPeak(int k)
        {
            foreach (int stride in strides)
            {
                int position = k / stride % side;
                if ((position > 0 && heights[k] <= heights[k - stride]) || (position < side - 1 && heights[k] < heights[k + stride]))
                {
                    return false;
                }
            }

            return true;
        }

        return Enumerable.Range(0, heights.Length).Where(IsPeak).OrderByDescending(k => heights[k]).Take(MaxClimbs)
            .Max(k => Climb(box, height, Node(k), 0.5 / (side - 1)));
    }

    /// <summary>
    /// Moves a scenario to the nearest extreme of an output, and returns the value there. Steps are fractions of each range.
    /// </summary>
    public static double Climb(IProblem problem, double[] design, int output, int sign, double[] scenario, double step)
    {
        var box = problem.Info.ScenarioDomains.Select(domain => (domain.Lower, domain.Upper)).ToArray();
        return sign * Climb(box, Height(problem, design, output, sign), scenario, step);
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

    private static double Climb((double Lower, double Upper)[] box, Func<double[], double> height, double[] point, double step)
    {
        double best = height(point);
        for (int sweep = 0; sweep < MaxSweeps && step > 1e-16; sweep++)
        {
            double before = best;
            for (int move = 0; move < 2 * point.Length; move++)
            {
                int axis = move / 2;
                double old = point[axis];
                var (lower, upper) = box[axis];
                point[axis] = Math.Clamp(old + ((move % 2 == 0 ? step : -step) * (upper - lower)), lower, upper);
                double next = height(point);
                if (next > best)
                {
                    best = next;
                }
                else
                {
                    point[axis] = old;
                }
            }

            if (best == before)
            {
                step /= 2;
            }
        }

        return best;
    }

    // Every way to choose one piece of each domain.
    private static IEnumerable<(double Lower, double Upper)[]> Boxes(IReadOnlyList<Domain> domains)
    {
        IEnumerable<(double, double)[]> boxes = [[]];
        foreach (var domain in domains)
        {
            boxes = boxes.SelectMany(box => Pieces(domain).Select(piece => box.Append(piece).ToArray()));
        }

        return boxes;
    }

    private static IEnumerable<(double, double)> Pieces(Domain domain)
        => domain.IsInteger ? domain.Intervals.SelectMany(WholeNumbers) : domain.Intervals;

    private static IEnumerable<(double, double)> WholeNumbers((double Lower, double Upper) range)
        => Enumerable.Range(0, (int)(range.Upper - range.Lower) + 1).Select(i => (range.Lower + i, range.Lower + i));

    private static double PieceCount(Domain domain)
        => domain.IsInteger ? domain.Intervals.Sum(range => range.Upper - range.Lower + 1) : domain.Intervals.Count;
}
