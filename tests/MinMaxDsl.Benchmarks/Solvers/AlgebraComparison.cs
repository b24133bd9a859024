using MathNet.Numerics.LinearAlgebra;
using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>
/// Times the one piece of the default solver's linear algebra that MathNet also offers: the inverse Cholesky factor of each SQP step.
/// </summary>
internal static class AlgebraComparison
{
    public static int Run(string[] arguments)
    {
        if (arguments.Length > 0 || !Machine.CheckOptimised())
        {
            Console.Error.WriteLine("This takes no arguments, and needs a Release build.");
            return 2;
        }

        MathNet.Numerics.Control.UseSingleThread();
        Console.WriteLine(Machine.Description);
        string[] head = ["Variables", "Own µs", "MathNet µs, factor alone", "MathNet µs, with inverse", "Ratio"];
        Markdown.Table([head, Row(3), Row(10), Row(50), Row(150)]);
        return 0;
    }

    private static string[] Row(int n)
    {
        var matrix = Matrix<double>.Build.Dense(n, n, (i, j) => Math.Pow(0.9, Math.Abs(i - j)) + (0.1 / (1 + i + j)));
        var entries = matrix.ToRowMajorArray();
        var program = new QuadraticProgram();
        void Own()
        {
            program.Reset(n, 0);
            entries.CopyTo(program.Hessian, 0);
            program.Factor();
        }

        var timings = QuickTimer.Measure([Own, () => matrix.Cholesky(), () => matrix.Cholesky().Factor.Inverse()], TimeSpan.FromSeconds(2));
        double ratio = timings[2].Nanoseconds / timings[0].Nanoseconds;
        return [$"{n}", .. timings.Select(timing => $"{timing.Nanoseconds / 1000:0.00}"), $"{ratio:0.0}"];
    }
}
