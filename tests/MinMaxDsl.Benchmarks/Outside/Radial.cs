using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>The landscapes of <see cref="Radial"/>.</summary>
internal enum Hill
{
    Volcano,
    Heaviside,
    Pickelhaube,
}

/// <summary>
/// Functions of distances, built with an error of bounded length (Hughes, Goerigk and Wright 2019). The lower bound is -8 in place of -10,
/// so that the centre of the box is no answer.
/// </summary>
internal sealed partial class Radial(Hill hill, int size) : IKnowsWorstCase
{
    private int Size => size;

    private double Radius { get; } = hill == Hill.Volcano ? 1.5 : 1;

    private double MinusRadius => -Radius;

    public double WorstCaseOf(double[] design)
    {
        double length = Math.Sqrt(design.Sum(Square));
        return hill switch
        {
            Hill.Volcano => Math.Sqrt(length + Radius) - 1,
            Hill.Heaviside => WorstOfStep(design, length),
            _ => WorstOfHelmet(design, length),
        };
    }

    // One coordinate goes just over the step, if any can, and the rest of the error points away from the origin.
    private static double WorstOfStep(double[] design, double length)
    {
        double Over(double x)
        {
            bool isOverAtFarthest = x + x / length > 0;
            double reach = isOverAtFarthest ? length + 1 : Math.Sqrt(Square(length) - x * x) + Math.Sqrt(1 - x * x);
            return 1 + Square(reach) / 100;
        }

        return design.Where(x => x > -1 + 1e-12).Select(Over).Append(Square(length + 1) / 100).Max();
    }

    // The distances from the origin, and from the centres at -5 and 5 as shares of theirs from the origin.
    private static double Helmet(double middle, double left, double right)
    {
        double top = 5 / (5 - Math.Sqrt(5));
        double bump = 0.1 * Math.Exp(-middle / 2);
        double spike = top * (1 - Math.Sqrt(left));
        double dome = 625.0 / 624 * (1 - Math.Pow(left, 4));
        double cone = 1.5975 * (1 - Math.Pow(right, 1.1513));
        return top - Math.Max(Math.Max(bump, spike), Math.Max(dome, cone));
    }

    // All three centres lie on the diagonal, so only the position along it and the distance from it matter.
    private double WorstOfHelmet(double[] design, double length)
    {
        double along = design.Sum() / Math.Sqrt(size);
        double across = Math.Sqrt(Math.Max(Square(length) - Square(along), 0));
        double centre = 5 * Math.Sqrt(size);
        double AtPolar(double[] error)
        {
            double x = along + error[0] * Math.Cos(error[1]), y = across + error[0] * Math.Sin(error[1]);
            return Helmet(double.Hypot(x, y), double.Hypot(x + centre, y) / centre, double.Hypot(x - centre, y) / centre);
        }

        return GridSearch.Maximum([(0, Radius), (0, 2 * Math.PI)], AtPolar);
    }

    [Assume(AtMost = 1)]
    private double Ball(
        [Uncertain(LowerFrom = nameof(MinusRadius), UpperFrom = nameof(Radius), LengthFrom = nameof(Size))] ReadOnlySpan<double> error)
        => SquaredNorm(error, Radius);

    [Objective]
    private double Cost([Design(-8, 10, LengthFrom = nameof(Size))] ReadOnlySpan<double> x, ReadOnlySpan<double> error)
    {
        double middle = 0, left = 0, right = 0, step = 0;
        for (int i = 0; i < size; i++)
        {
            double z = x[i] + error[i];
            middle += z * z;
            left += Square(z + 5);
            right += Square(z - 5);
            if (z > 0)
            {
                step = 1;
            }
        }

        return hill switch
        {
            Hill.Volcano => middle > 1 ? Math.Sqrt(Math.Sqrt(middle)) - 1 : 0,
            Hill.Heaviside => step + middle / 100,
            _ => Helmet(Math.Sqrt(middle), Math.Sqrt(left / size) / 5, Math.Sqrt(right / size) / 5),
        };
    }
}
