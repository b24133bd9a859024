using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Lengths;

/// <summary>Shows whether a batch's time grows in proportion to the length of its vector variables.</summary>
internal static class LengthScaling
{
    private const int Count = 64;
    private const int StackBytes = 256 * 1024;

    // Allows for the batch outgrowing the first-level cache. Quadratic growth would give 100.
    private const double AllowedGrowth = 2;

    private static readonly int[] Lengths = [10, 100, 1_000, 100_000];

    public static int Run(string[] args)
    {
        if (args.Length > 0)
        {
            Console.Error.WriteLine("The lengths command takes no arguments.");
            return 2;
        }

        if (!Machine.CheckOptimised())
        {
            return 2;
        }

        // A stack overflow ends the process, so finishing on a small stack is the check.
        Timing[] timings = [];
        var thread = new Thread(() => timings = QuickTimer.Measure([.. Lengths.SelectMany(Calls)], TimeSpan.FromSeconds(5)), StackBytes);
        thread.Start();
        thread.Join();

        double Time(int row, int shape) => timings[2 * row + shape].Nanoseconds / Count / Lengths[row];
        long? Bytes(int row) => timings[2 * row].Bytes + timings[2 * row + 1].Bytes;
        Console.WriteLine($"{Machine.Description}\nns per element and point in a batch of {Count}; best Stopwatch run");
        Markdown.Table(
        [
            ["Length", "EvaluateScenarios", "EvaluateDesigns", "Bytes per batch"],
            .. Lengths.Select((length, row) => new[] { $"{length:N0}", $"{Time(row, 0):F3}", $"{Time(row, 1):F3}", $"{Bytes(row)}" }),
        ]);
        double growth = Math.Max(Time(2, 0) / Time(0, 0), Time(2, 1) / Time(0, 1));
        string linear = $"linear growth from 10 to 1,000, with at most {AllowedGrowth} times the time per element";
        Markdown.Target(growth <= AllowedGrowth, linear, $"{growth:F2}");
        long? maxBytes = timings.Max(timing => timing.Bytes);
        Markdown.Target(timings.All(timing => timing.Bytes == 0), "nothing allocated", $"at most {maxBytes} bytes per batch");
        string mode = ((IProblem)new Chain(1)).Info.IsVectorized ? "vectorised" : "point by point";
        Console.WriteLine($"- Every length ran on a stack of {StackBytes / 1024} KB, {mode}.");
        return 0;
    }

    private static Action[] Calls(int length)
    {
        IProblem problem = new Chain(length);
        var random = new Random(1);
        double[] Draw(int size) => [.. Enumerable.Range(0, size).Select(_ => 0.2 * random.NextDouble() - 0.1)];
        double[] point = Draw(length);
        double[] batch = Draw(length * Count);
        double[] values = new double[Count];
        double[] expected = new double[1];
        Action[] calls =
        [
            () => problem.EvaluateScenarios(.., point, batch, values),
            () => problem.EvaluateDesigns(.., batch, point, values),
        ];
        for (int shape = 0; shape < calls.Length; shape++)
        {
            Array.Fill(values, double.NaN);
            calls[shape]();
            for (int k = 0; k < Count; k++)
            {
                double[] swept = [.. Enumerable.Range(0, length).Select(j => batch[j * Count + k])];
                problem.Evaluate(.., shape == 0 ? point : swept, shape == 0 ? swept : point, expected);
                if (values[k] != expected[0])
                {
                    throw new InvalidOperationException(
                        $"At length {length}, point {k} is {values[k]:R}, but the method returns {expected[0]:R}.");
                }
            }
        }

        return calls;
    }
}
