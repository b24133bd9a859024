namespace MinMaxDsl.Problems;

/// <summary>A host objective under one of the constraints GFc1 to GFc7, which are placed relative to the host's optimum.</summary>
internal sealed partial class GfPair
{
    private const double BoxRadius = 0.1;

    private readonly GfHost host;
    private readonly GfConstraint constraint;
    private readonly double bestDesign, bestScenario;

    /// <summary>Attaches a constraint to a host with <paramref name="size"/> variables on each side.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The host does not come in that size.</exception>
    public GfPair(GfHost host, GfConstraint constraint, int size = 1)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(size, host == GfHost.Rastrigin ? int.MaxValue : 1);
        this.host = host;
        this.constraint = constraint;
        Size = size;
        Lower = host == GfHost.Rastrigin ? -5.12 : 0;
        Upper = host == GfHost.Rastrigin ? 5.12 : 10;
        (bestDesign, bestScenario) = host switch
        {
            GfHost.Mwp8 => (5, 5),
            GfHost.Mwp9 => (0, 0),
            GfHost.Mwp10 => (10, 2.125683),
            GfHost.Mwp11 => (7.044146, 10),
            _ => (0.0, 4.522994),
        };
        Cusp = (Upper - bestScenario) / 3;
    }

    /// <summary>The value of each uncertain variable in the worst case of GFc7.</summary>
    public double Cusp { get; }

    private int Size { get; }

    private double Lower { get; }

    private double Upper { get; }

    /// <summary>The cost of a design in a scenario.</summary>
    [Objective]
    public double Cost(
        [Design(LowerFrom = nameof(Lower), UpperFrom = nameof(Upper), LengthFrom = nameof(Size))] ReadOnlySpan<double> d,
        [Uncertain(LowerFrom = nameof(Lower), UpperFrom = nameof(Upper), LengthFrom = nameof(Size))] ReadOnlySpan<double> u) => host switch
        {
            GfHost.Mwp8 => Mwp8.Cost(d[0], u[0]),
            GfHost.Mwp9 => Mwp9.Cost(d[0], u[0]),
            GfHost.Mwp10 => Mwp10.Cost(d[0], u[0]),
            GfHost.Mwp11 => Mwp11.Cost(d[0], u[0]),
            _ => GfRastrigin.Cost(d, u),
        };

    /// <summary>What must be at most zero.</summary>
    [Constraint]
    public double Limit(ReadOnlySpan<double> d, ReadOnlySpan<double> u) => constraint switch
    {
        GfConstraint.C1 => HalfSpace(d, u, 0),
        GfConstraint.C2 => Math.Max(0, HalfSpace(d, u, 0)),
        GfConstraint.C1q => HalfSpace(d, u, 0.25),
        GfConstraint.C2q => Math.Max(0, HalfSpace(d, u, 0.25)),
        GfConstraint.C3 => Distance(d) <= BoxRadius ? 0 : 1,
        GfConstraint.C4 => Distance(d) <= BoxRadius ? 0 : Ripples(d, u, twist: 0),
        GfConstraint.C5 => Distance(d) <= BoxRadius ? 0 : Ripples(d, u, twist: 1),
        GfConstraint.C6 => Crevice(d, u),
        _ => Ridge(d, u),
    };

    private static double Ripples(ReadOnlySpan<double> d, ReadOnlySpan<double> u, double twist)
    {
        double sum = -30;
        for (int i = 0; i < d.Length; i++)
        {
            double angle = twist * (d[i] + 2 * u[i]);
            double cos = Math.Cos(angle), sin = Math.Sin(angle);
            sum += GfRastrigin.Ripple(d[i] * cos - u[i] * sin, 30) + GfRastrigin.Ripple(d[i] * sin + u[i] * cos, 30);
        }

        return sum;
    }

    private static double FifthRoot(double x) => Math.Pow(Math.Abs(x), 0.2);

    private double HalfSpace(ReadOnlySpan<double> d, ReadOnlySpan<double> u, double shift)
    {
        double edge = Math.Max(Lower, bestDesign - shift * (Upper - Lower));
        double sum = -0.05;
        for (int i = 0; i < d.Length; i++)
        {
            sum += d[i] - edge + (u[i] - Upper);
        }

        return sum;
    }

    private double Distance(ReadOnlySpan<double> d)
    {
        double largest = 0;
        for (int i = 0; i < d.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(d[i] - bestDesign));
        }

        return largest;
    }

    private double Crevice(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
    {
        double both = 0;
        double curve = 0;
        double offset = 0;
        for (int i = 0; i < d.Length; i++)
        {
            both += d[i] - bestDesign + u[i] - bestScenario;
            curve += d[i] * d[i] - 2 * u[i];
            offset += d[i] - bestDesign;
        }

        return Math.Pow(Math.Abs(both * curve * offset), 2.0 / 7) - 1;
    }

    private double Ridge(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
    {
        double sum = 0;
        double steepness = 1 - bestScenario / 2;
        for (int i = 0; i < d.Length; i++)
        {
            double sinc = d[i] == 0 ? 1 : Math.Sin(d[i]) / d[i];
            double ofDesign = FifthRoot((1.5 * d[i] - (Upper - bestDesign) / 2) * sinc - bestDesign / 2);
            double ofScenario = FifthRoot(1.5 * (u[i] - Cusp) * steepness);
            sum += ofDesign + ofScenario;
        }

        double scale = d.Length * (FifthRoot(Math.Sin(Upper) - bestDesign / 2) + FifthRoot(Upper * steepness));
        return 0.1 - sum / scale * Math.Pow(Math.Abs(d[0] - bestDesign) / Math.Max(Upper - bestDesign, bestDesign - Lower), 0.4);
    }
}
