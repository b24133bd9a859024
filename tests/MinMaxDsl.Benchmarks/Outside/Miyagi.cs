using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>
/// Functions 1 to 9 and 11 of Miyagi and others (2023), coupled by a multiple of the identity and shifted off the centre of the box.
/// </summary>
internal sealed partial class Miyagi(int function, int size, double coupling) : IKnowsWorstCase
{
    private const double Bound = 3;

    private readonly double[] shift = [.. Enumerable.Range(0, size).Select(i => 1.3 * Math.Sin(2 * i + 1))];
    private readonly double[] weight = [.. Enumerable.Range(1, size).Select(i => Math.Pow(10, -3.0 * i / size))];

    private int Size => size;

    public double WorstCaseOf(double[] design)
    {
        double[] pulls = [.. design.Select((x, i) => coupling * (x - shift[i]))];
        double stiffness = QuarticStiffness(pulls);
        double WorstReply(double pull, int i) => function switch
        {
            <= 4 => pull < 0 ? -Bound : Bound,
            5 => pull,
            6 => Math.Sign(pull) * Math.Max(Math.Abs(pull) - 1, 0),
            7 => pull / stiffness,
            8 => Math.Abs(pull) > 1 ? Bound * Math.Sign(pull) : 0,
            9 when i < 3 => pull >= -Math.Sinh(1) ? 1.5 : -1.5,
            9 => 0,
            _ => pull / weight[i],
        };
        return Cost(design, [.. pulls.Select((pull, i) => Math.Clamp(WorstReply(pull, i), -Bound, Bound))]);
    }

    // Function 7 is worst at y = clamp(pull / s), where s = |y|². Bisection finds s.
    private static double QuarticStiffness(double[] pulls)
    {
        double low = 0, high = Bound * Bound * pulls.Length;
        for (int round = 0; round < 200; round++)
        {
            double middle = (low + high) / 2;
            double squaredLength = pulls.Sum(pull => Square(Math.Clamp(pull / middle, -Bound, Bound)));
            (low, high) = squaredLength > middle ? (middle, high) : (low, middle);
        }

        return high;
    }

    [Objective]
    private double Cost(
        [Design(-Bound, Bound, LengthFrom = nameof(Size))] ReadOnlySpan<double> x,
        [Uncertain(-Bound, Bound, LengthFrom = nameof(Size))] ReadOnlySpan<double> y)
    {
        double sum = 0, designSquares = 0, scenarioSquares = 0;
        for (int i = 0; i < size; i++)
        {
            double z = x[i] - shift[i];
            designSquares += z * z;
            scenarioSquares += y[i] * y[i];
            sum += Term(i, z, y[i]);
        }

        return function == 7 ? sum + (Square(designSquares) - Square(scenarioSquares)) / 4 : sum;
    }

    private double Term(int i, double z, double y)
    {
        double pull = coupling * z;
        return function switch
        {
            1 or 7 => pull * y,
            2 => z * z / 2 + pull * y,
            3 => Square(pull + 0.7 * coupling + 3) / 2 + pull * y,
            4 => z * z / 2 + pull * y + y * y / 2,
            5 => z * z / 2 + pull * y - y * y / 2,
            6 => z * z / 2 + Math.Abs(z) + pull * y - Math.Abs(y) - y * y / 2,
            8 => Math.Abs(z) + pull * y - Math.Abs(y),
            9 => i < 3 ? Square(pull + (y > 0 ? Math.E : 1 / Math.E) * Math.Sin(Math.PI * y / 3)) : pull * pull - y * y,
            _ => z * z / 2 + weight[i] * pull * y - Square(weight[i] * y) / 2,
        };
    }
}
