using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>The largest of three convex functions of two variables.</summary>
internal sealed partial class Cb2
{
    [Objective]
    private static double Cost([Design(-10, 10)] double x, [Design(-10, 10)] double y, [Uncertain(1, 3)] int piece) => piece switch
    {
        1 => x * x + Math.Pow(y, 4),
        2 => Square(2 - x) + Square(2 - y),
        _ => 2 * Math.Exp(y - x),
    };
}

/// <summary>A narrow valley that winds down to the origin.</summary>
internal sealed partial class Spiral
{
    [Objective]
    private static double Cost([Design(-7, 10)] double x, [Design(-7, 10)] double y, [Uncertain(1, 2)] int piece)
    {
        double radius = Math.Sqrt(x * x + y * y);
        double miss = piece == 1 ? Square(x - radius * Math.Cos(radius)) : Square(y - radius * Math.Sin(radius));
        return miss + 0.005 * radius * radius;
    }
}

/// <summary>The program of Rosen and Suzuki (1965), with its three constraints as exact penalties.</summary>
internal sealed partial class RosenSuzuki
{
    [Objective]
    private static double Cost([Design(-10, 10, Length = 4)] ReadOnlySpan<double> x, [Uncertain(0, 3)] int piece)
    {
        double a = x[0], b = x[1], c = x[2], d = x[3];
        double excess = piece switch
        {
            0 => 0,
            1 => a * a + b * b + c * c + d * d + a - b + c - d - 8,
            2 => a * a + 2 * b * b + c * c + 2 * d * d - a - d - 10,
            _ => a * a + b * b + c * c + 2 * a - b - d - 5,
        };
        return a * a + b * b + 2 * c * c + d * d - 5 * a - 5 * b - 21 * c + 7 * d + 10 * excess;
    }
}

/// <summary>The larger of two exponentials of quadratics, which is huge over most of the box and nearly flat along one axis.</summary>
internal sealed partial class Polak2
{
    [Objective]
    private static double Cost([Design(-7, 10, Length = 10)] ReadOnlySpan<double> x, [Uncertain(0, 1)] int piece)
    {
        double exponent = 1e-8 * x[0] * x[0] + Square(x[1] + (piece == 0 ? 2 : -2)) + 3 * x[3] * x[3];
        for (int j = 2; j < 10; j++)
        {
            exponent += x[j] * x[j];
        }

        return Math.Exp(exponent);
    }
}

/// <summary>The largest of five convex quadratics in ten variables, whose matrices are diagonally dominant.</summary>
internal sealed partial class MaxQuad
{
    [Objective]
    private static double Cost([Design(-7, 10, Length = 10)] ReadOnlySpan<double> x, [Uncertain(1, 5)] int piece)
    {
        double sum = 0, scale = Math.Sin(piece);
        for (int i = 1; i <= 10; i++)
        {
            double slope = Math.Exp((double)i / piece) * Math.Sin(i * piece);
            sum += i / 10.0 * Math.Abs(scale) * Square(x[i - 1]) - slope * x[i - 1];
            for (int j = i + 1; j <= 10; j++)
            {
                double entry = Math.Exp((double)i / j) * Math.Cos(i * j) * scale;
                sum += 2 * entry * x[i - 1] * x[j - 1] + Math.Abs(entry) * (Square(x[i - 1]) + Square(x[j - 1]));
            }
        }

        return sum;
    }
}

/// <summary>The smallest model of an objective that is huge over most of the box.</summary>
internal sealed partial class Cosh
{
    [Objective]
    private static double Cost([Design(-50, 100)] double x, [Uncertain(-1, 1)] double error) => Math.Cosh(x + error);
}
