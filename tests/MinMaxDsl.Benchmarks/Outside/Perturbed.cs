using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>The landscapes of <see cref="Perturbed"/>.</summary>
internal enum Terrain
{
    Rastrigin,
    Ackley,
    Multipeak1,
    Multipeak2,
    Branke,
    Sawtooth,
}

/// <summary>
/// A design that is built with an error of bounded length, after Hughes, Goerigk and Wright (2019). Rastrigin's and Ackley's functions
/// have lopsided bounds here, so that the centre of the box is no answer.
/// </summary>
internal sealed partial class Perturbed : IKnowsWorstCase
{
    // Ackley's function is no sum of terms, so its audit tries sums with each of these weights on the squared distance from the origin.
    private static readonly double[] AckleyPulls = [0, 0.3, 1, 3, 100];

    private readonly Terrain terrain;

    public Perturbed(Terrain terrain, int size)
    {
        this.terrain = terrain;
        Size = size;
        (Lower, Upper, Radius) = terrain switch
        {
            Terrain.Rastrigin => (-4, 5.12, 0.5),
            Terrain.Ackley => (-25, 32.768, 3),
            Terrain.Multipeak1 => (0, 1, 0.0625),
            Terrain.Multipeak2 => (0, 10, 0.5),
            Terrain.Branke => (-2, 2, 0.5),
            _ => (-1.0, 1.0, 0.2),
        };
    }

    private int Size { get; }

    private double Lower { get; }

    private double Upper { get; }

    private double Radius { get; }

    private double MinusRadius => -Radius;

    public double WorstCaseOf(double[] design)
    {
        var search = new BallSearch(design, Radius, Term, Total);
        double[] pulls = terrain == Terrain.Ackley ? AckleyPulls : [0];
        return pulls.Max(pull => Cost(design, search.WorstError(pull)));
    }

    private static double Multipeak1(double z)
    {
        double wave = Math.Sin(5 * Math.PI * z);
        double peak = z > 0.4 && z <= 0.6 ? Math.Sqrt(Math.Abs(wave)) : Math.Pow(wave, 6);
        return -Math.Exp(-2 * Math.Log(2) * Square((z - 0.1) / 0.8)) * peak;
    }

    // A broad hill to the left of zero, and a higher, sharp one to the right.
    private static double BrankeHills(double z)
    {
        if (z >= -2 && z < 0)
        {
            return 1 - Square(z + 1);
        }

        return z >= 0 && z <= 2 ? 1.3 * Math.Pow(16, -2 * Math.Abs(1 - z)) : 0;
    }

    [Assume(AtMost = 1)]
    private double Ball(
        [Uncertain(LowerFrom = nameof(MinusRadius), UpperFrom = nameof(Radius), LengthFrom = nameof(Size))] ReadOnlySpan<double> error)
        => SquaredNorm(error, Radius);

    [Objective]
    private double Cost(
        [Design(LowerFrom = nameof(Lower), UpperFrom = nameof(Upper), LengthFrom = nameof(Size))] ReadOnlySpan<double> x,
        ReadOnlySpan<double> error)
    {
        double terms = 0, squares = 0;
        for (int i = 0; i < Size; i++)
        {
            terms += Term(x[i] + error[i]);
            squares += Square(x[i] + error[i]);
        }

        return Total(terms, squares);
    }

    private double Total(double terms, double squares) => terrain switch
    {
        Terrain.Rastrigin => terms,
        Terrain.Ackley => 20 + Math.E - 20 * Math.Exp(-0.2 * Math.Sqrt(squares / Size)) - Math.Exp(-terms / Size),
        _ => terms / Size,
    };

    private double Term(double z) => terrain switch
    {
        Terrain.Rastrigin => 10 + z * z - 10 * Math.Cos(2 * Math.PI * z),
        Terrain.Ackley => -Math.Cos(2 * Math.PI * z),
        Terrain.Multipeak1 => Multipeak1(z),
        Terrain.Multipeak2 => 2 * Math.Sin(10 * Math.Exp(-0.2 * z) * z) * Math.Exp(-0.25 * z),
        Terrain.Branke => 1.3 - BrankeHills(z),
        _ => 1 - (z >= -0.8 && z < 0.2 ? z + 0.8 : 0),
    };
}
