using MinMaxDsl.Modeling;

namespace MinMaxDsl.Optimizers;

/// <summary>Where one SQP step may end: in the trust region, in the current piece of each axis, and on one side of a known kink.</summary>
internal sealed class StepBounds(MinimaxProgram program)
{
    // A step that ends within this many radii of a bound is meant to end on it (empirical).
    private const double BoundTolerance = 1e-12;

    private readonly Axis[] axes = program.Space.Axes;
    private readonly double[] lower = new double[program.Space.Dimension];
    private readonly double[] upper = new double[program.Space.Dimension];
    private readonly int[] freeAxes = new int[program.Space.Dimension];
    private int freeCount;
    private double[] centre = [];

    /// <summary>The trust radius, in the maximum norm.</summary>
    public double Radius { get; private set; }

    /// <summary>The radius along each axis. On a discrete one it is a whole number of cells, and at least one.</summary>
    public double[] Radii { get; } = new double[program.Space.Dimension];

    /// <summary>The axes along which a step can move.</summary>
    public ReadOnlySpan<int> FreeAxes => freeAxes.AsSpan(0, freeCount);

    public void CentreOn(Iterate iterate, double radius, bool movesDiscrete)
    {
        centre = iterate.Point;
        Radius = radius;
        freeCount = 0;
        for (int j = 0; j < axes.Length; j++)
        {
            var axis = axes[j];
            (lower[j], upper[j]) = axis.IsDiscrete && !movesDiscrete ? (centre[j], centre[j]) : axis.LocalBounds(centre[j]);
            StopAtKink(iterate, j);
            Radii[j] = axis.IsDiscrete ? Math.Max(1, Math.Floor(radius * axis.Count)) * axis.CellWidth : radius;
            if (lower[j] < upper[j])
            {
                freeAxes[freeCount] = j;
                freeCount++;
            }
        }
    }

    /// <summary>The bounds on the step along an axis, in units of its radius.</summary>
    public (double Lower, double Upper) Scaled(int j)
        => (Math.Max(-1, (lower[j] - centre[j]) / Radii[j]), Math.Min(1, (upper[j] - centre[j]) / Radii[j]));

    /// <summary>The most that a linear function can change within the trust region: Σ |g[j]| radius[j].</summary>
    public double MaxChange(double[] gradient)
    {
        double change = 0;
        foreach (int j in FreeAxes)
        {
            change += Math.Abs(gradient[j]) * Radii[j];
        }

        return change;
    }

    /// <summary>The end of a step. A step that reaches a bound lands on it exactly.</summary>
    public double[] EndOf(double[] step)
    {
        double[] point = new double[step.Length];
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = step[j] == 0 ? centre[j] : axes[j].Snap(RoundToBounds(j, centre[j] + step[j]));
        }

        return point;
    }

    private void StopAtKink(Iterate iterate, int j)
    {
        double kink = program.KinkOn(j);
        if (kink > lower[j] && kink < upper[j])
        {
            int side = iterate.SideOfKink(j);
            bool isAbove = side == 0 ? centre[j] > kink : side > 0;
            if (isAbove)
            {
                lower[j] = Math.Min(kink, centre[j]);
            }
            else
            {
                upper[j] = Math.Max(kink, centre[j]);
            }
        }
    }

    private double RoundToBounds(int j, double x)
    {
        double tolerance = BoundTolerance * Radius;
        if (x <= lower[j] + tolerance)
        {
            return lower[j];
        }

        return x >= upper[j] - tolerance ? upper[j] : x;
    }
}
