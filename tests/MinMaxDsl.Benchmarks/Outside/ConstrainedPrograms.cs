using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>A bumpy function under a limit on a product, which spans many decades (g02 of Liang and others 2006).</summary>
internal sealed partial class G02(int size)
{
    private int Size => size;

    private void Analyse(
        [Design(1e-9, 10, LengthFrom = nameof(Size))] ReadOnlySpan<double> x,
        [Objective] out double cost,
        [Constraint(AtLeast = 0.75)] out double product,
        [Constraint(AtMost = 7.5)] out double mean)
    {
        double fourthPowers = 0, cosineProduct = 1, weightedSquares = 0;
        product = 1;
        mean = 0;
        for (int i = 0; i < size; i++)
        {
            fourthPowers += Math.Pow(Math.Cos(x[i]), 4);
            cosineProduct *= Square(Math.Cos(x[i]));
            weightedSquares += (i + 1) * x[i] * x[i];
            product *= x[i];
            mean += x[i] / size;
        }

        cost = -Math.Abs(fourthPowers - 2 * cosineProduct) / Math.Sqrt(weightedSquares);
    }
}

/// <summary>The largest product on the unit sphere (g03 of Liang and others 2006).</summary>
internal sealed partial class G03(int size)
{
    private int Size => size;

    private void Analyse(
        [Design(0, 1, LengthFrom = nameof(Size))] ReadOnlySpan<double> x,
        [Objective] out double cost,
        [Constraint(AtLeast = 1, AtMost = 1)] out double squares)
    {
        cost = -1;
        squares = 0;
        for (int i = 0; i < size; i++)
        {
            cost *= Math.Sqrt(size) * x[i];
            squares += x[i] * x[i];
        }
    }
}

/// <summary>A cubic cost under three trigonometric equations, here divided by 1,000 (g05 of Liang and others 2006).</summary>
internal sealed partial class G05
{
    private static void Analyse(
        [Design(0, 1200)] double p,
        [Design(0, 1200)] double q,
        [Design(-0.55, 0.55)] double alpha,
        [Design(-0.55, 0.55)] double beta,
        [Objective] out double cost,
        [Constraint(AtLeast = -0.55, AtMost = 0.55)] out double angle,
        [Constraint(AtLeast = 0, AtMost = 0, Length = 3)] Span<double> balance)
    {
        cost = 3 * p + 1e-6 * p * p * p + 2 * q + 2e-6 / 3 * q * q * q;
        angle = alpha - beta;
        balance[0] = Math.Sin(-alpha - 0.25) + Math.Sin(-beta - 0.25) + (894.8 - p) / 1000;
        balance[1] = Math.Sin(alpha - 0.25) + Math.Sin(alpha - beta - 0.25) + (894.8 - q) / 1000;
        balance[2] = Math.Sin(beta - 0.25) + Math.Sin(beta - alpha - 0.25) + 1.2948;
    }
}

/// <summary>A quadratic under three linear and five quadratic limits (g07 of Liang and others 2006).</summary>
internal sealed partial class G07
{
    private static void Analyse(
        [Design(-10, 10, Length = 10)] ReadOnlySpan<double> x,
        [Objective] out double cost,
        [Constraint(Length = 8)] Span<double> excess)
    {
        cost = Square(x[0]) + Square(x[1]) + x[0] * x[1] - 14 * x[0] - 16 * x[1]
            + Square(x[2] - 10) + 4 * Square(x[3] - 5) + Square(x[4] - 3) + 2 * Square(x[5] - 1)
            + 5 * Square(x[6]) + 7 * Square(x[7] - 11) + 2 * Square(x[8] - 10) + Square(x[9] - 7) + 45;
        excess[0] = 4 * x[0] + 5 * x[1] - 3 * x[6] + 9 * x[7] - 105;
        excess[1] = 10 * x[0] - 8 * x[1] - 17 * x[6] + 2 * x[7];
        excess[2] = -8 * x[0] + 2 * x[1] + 5 * x[8] - 2 * x[9] - 12;
        excess[3] = 3 * Square(x[0] - 2) + 4 * Square(x[1] - 3) + 2 * Square(x[2]) - 7 * x[3] - 120;
        excess[4] = 5 * Square(x[0]) + 8 * x[1] + Square(x[2] - 6) - 2 * x[3] - 40;
        excess[5] = Square(x[0]) + 2 * Square(x[1] - 2) - 2 * x[0] * x[1] + 14 * x[4] - 6 * x[5];
        excess[6] = 0.5 * Square(x[0] - 8) + 2 * Square(x[1] - 4) + 3 * Square(x[4]) - x[5] - 30;
        excess[7] = -3 * x[0] + 6 * x[1] + 12 * Square(x[8] - 8) - 7 * x[9];
    }
}

/// <summary>A polynomial of degree six under four polynomial limits (g09 of Liang and others 2006).</summary>
internal sealed partial class G09
{
    private static void Analyse(
        [Design(-10, 10, Length = 7)] ReadOnlySpan<double> x,
        [Objective] out double cost,
        [Constraint(Length = 4)] Span<double> excess)
    {
        cost = Square(x[0] - 10) + 5 * Square(x[1] - 12) + Math.Pow(x[2], 4) + 3 * Square(x[3] - 11) + 10 * Math.Pow(x[4], 6)
            + 7 * Square(x[5]) + Math.Pow(x[6], 4) - 4 * x[5] * x[6] - 10 * x[5] - 8 * x[6];
        excess[0] = 2 * Square(x[0]) + 3 * Math.Pow(x[1], 4) + x[2] + 4 * Square(x[3]) + 5 * x[4] - 127;
        excess[1] = 7 * x[0] + 3 * x[1] + 10 * Square(x[2]) + x[3] - x[4] - 282;
        excess[2] = 23 * x[0] + Square(x[1]) + 6 * Square(x[5]) - 8 * x[6] - 196;
        excess[3] = 4 * Square(x[0]) + Square(x[1]) - 3 * x[0] * x[1] + 2 * Square(x[2]) + 5 * x[5] - 11 * x[6];
    }
}

/// <summary>The point of a parabola that is nearest to (0, 1) (g11 of Liang and others 2006).</summary>
internal sealed partial class G11
{
    [Objective]
    private static double SquaredDistance([Design(-1, 1)] double x, [Design(-1, 1)] double y) => x * x + Square(y - 1);

    [Constraint(AtLeast = 0, AtMost = 0)]
    private static double OffParabola(double x, double y) => y - x * x;
}

/// <summary>The exponential of a product, under three polynomial equations (g13 of Liang and others 2006).</summary>
internal sealed partial class G13
{
    private static void Analyse(
        [Design(-2.3, 2.3)] double a,
        [Design(-2.3, 2.3)] double b,
        [Design(-3.2, 3.2, Length = 3)] ReadOnlySpan<double> x,
        [Objective] out double cost,
        [Constraint(AtLeast = 0, AtMost = 0, Length = 3)] Span<double> residual)
    {
        cost = Math.Exp(a * b * x[0] * x[1] * x[2]);
        residual[0] = a * a + b * b + Square(x[0]) + Square(x[1]) + Square(x[2]) - 10;
        residual[1] = b * x[0] - 5 * x[1] * x[2];
        residual[2] = a * a * a + b * b * b + 1;
    }
}
