using System.Numerics;
using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>A low-pass filter whose taps may each be off by a share, after the antenna of Ben-Tal and Nemirovski (2002).</summary>
internal sealed partial class RobustFir(int taps, double share) : IKnowsWorstCase
{
    private const double PassEdge = 0.3;
    private const double StopEdge = 0.45;

    private int Taps => taps;

    /// <summary>At each frequency, the worst errors all push the response the same way.</summary>
    public double WorstCaseOf(double[] design)
    {
        double AtFrequency(double[] point)
        {
            double miss = -Wanted(point[0]), spread = 0;
            for (int k = 0; k < taps; k++)
            {
                double part = design[k] * Math.Cos(k * Math.PI * point[0]);
                miss += part;
                spread += Math.Abs(part);
            }

            return Math.Abs(miss) + share * spread;
        }

        return Math.Max(GridSearch.Maximum([(0, PassEdge)], AtFrequency), GridSearch.Maximum([(StopEdge, 1)], AtFrequency));
    }

    private static double Wanted(double frequency) => frequency < 0.4 ? 1 : 0;

    [Objective]
    private double Error(
        [Design(-1, 1, LengthFrom = nameof(Taps))] ReadOnlySpan<double> tap,
        [Uncertain(0, PassEdge), Uncertain(StopEdge, 1)] double frequency,
        [Uncertain(-1, 1, LengthFrom = nameof(Taps))] ReadOnlySpan<double> off)
    {
        double miss = -Wanted(frequency);
        for (int k = 0; k < taps; k++)
        {
            miss += tap[k] * (1 + share * off[k]) * Math.Cos(k * Math.PI * frequency);
        }

        return Math.Abs(miss);
    }
}

/// <summary>Least squares with structured errors in a box (El Ghaoui and Lebret 1997). Many corners nearly tie at the optimum.</summary>
internal sealed partial class RobustFit(int unknowns, int errors) : IKnowsWorstCase
{
    private const int Rows = 12;

    // The nominal system [A b] by rows, and then a small one for each error.
    private readonly double[] systems =
    [
        .. Enumerable.Range(1, (errors + 1) * Rows * (unknowns + 1))
            .Select(k => Math.Sin((double)k * k) * (k <= Rows * (unknowns + 1) ? 1 : 0.05)),
    ];

    private int Unknowns => unknowns;

    private int Errors => errors;

    /// <summary>The cost is convex in the errors, so a corner is worst. A Gray code visits them all, one change of sign apart.</summary>
    public double WorstCaseOf(double[] design)
    {
        double[] Residuals(int system) => [.. Enumerable.Range(0, Rows).Select(row => Residual(design, system, row))];
        double[][] parts = [.. Enumerable.Range(0, errors + 1).Select(Residuals)];
        double[] residuals = [.. Enumerable.Range(0, Rows).Select(row => parts.Sum(part => part[row]))];
        double worst = residuals.Sum(Square);
        for (int corner = 1; corner < 1 << errors; corner++)
        {
            double[] flipped = parts[1 + BitOperations.TrailingZeroCount(corner)];
            double sum = 0;
            for (int row = 0; row < Rows; row++)
            {
                flipped[row] = -flipped[row];
                residuals[row] += 2 * flipped[row];
                sum += Square(residuals[row]);
            }

            worst = Math.Max(worst, sum);
        }

        return worst;
    }

    [Objective]
    private double SumOfSquares(
        [Design(-2, 3, LengthFrom = nameof(Unknowns))] ReadOnlySpan<double> x,
        [Uncertain(-1, 1, LengthFrom = nameof(Errors))] ReadOnlySpan<double> error)
    {
        double sum = 0;
        for (int row = 0; row < Rows; row++)
        {
            double residual = Residual(x, 0, row);
            for (int k = 0; k < errors; k++)
            {
                residual += error[k] * Residual(x, k + 1, row);
            }

            sum += residual * residual;
        }

        return sum;
    }

    private double Residual(ReadOnlySpan<double> x, int system, int row)
    {
        int start = (system * Rows + row) * (unknowns + 1);
        double sum = -systems[start + unknowns];
        for (int j = 0; j < unknowns; j++)
        {
            sum += systems[start + j] * x[j];
        }

        return sum;
    }
}
