using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.HeldOut;

/// <summary>The lightest steel mast of round sections, in mm and N. Gusts raise the wind at its joints, within a budget.</summary>
internal sealed partial class SteppedMast(int sections) : IKnowsWorstCase
{
    private const double Height = 12_000;
    private const double Modulus = 210_000;
    private const double Wind = 4000;
    private const double MostSway = 150;
    private const double MostStress = 80;
    private const int Gusts = 3;

    private int Count => sections;

    private double Step => Height / Count;

    /// <summary>A load at a higher joint bends every section more, so the gusts are worst at the top.</summary>
    public double WorstCaseOf(double[] design)
    {
        double[] gust = [.. Enumerable.Range(0, Count).Select(joint => joint >= Count - Gusts ? 1.0 : 0)];
        double[] stress = new double[Count];
        Bend(design, gust, out double sway, stress);
        bool holds = Limits.IsAtMost(sway, MostSway) && stress.All(value => Limits.IsAtMost(value, MostStress));
        return holds ? Kilograms(design) : double.PositiveInfinity;
    }

    [Objective]
    private double Kilograms([Design(Lower = 10, LengthFrom = nameof(Count))] ReadOnlySpan<double> diameter)
        => 7.85e-6 * Step * Math.PI / 4 * SquaredNorm(diameter, 1);

    [Assume(AtMost = Gusts)]
    private static double Budget([Uncertain(0, 1, LengthFrom = nameof(Count))] ReadOnlySpan<double> gust) => Vectors.Sum(gust);

    private void Bend(
        ReadOnlySpan<double> diameter,
        ReadOnlySpan<double> gust,
        [Constraint(AtMost = MostSway)] out double sway,
        [Constraint(AtMost = MostStress, LengthFrom = nameof(Count))] Span<double> stress)
    {
        sway = 0;
        double shear = 0;
        double moment = 0;
        for (int i = diameter.Length - 1; i >= 0; i--)
        {
            double arm = (diameter.Length - 1 - i) * Step;
            double inertia = Math.PI * Math.Pow(diameter[i], 4) / 64;
            shear += Wind / Count * (1 + gust[i]);
            sway += Step * (moment * (arm + Step / 2) + shear * Step * (arm / 2 + Step / 3)) / (Modulus * inertia);
            moment += shear * Step;
            stress[i] = moment * diameter[i] / (2 * inertia);
        }
    }
}

/// <summary>Seven bars from a wall to one joint, of two litres in all, that give least under 50 kN from a range of directions.</summary>
internal sealed partial class FanTruss
{
    private const double Reach = 1000;

    private readonly double[] anchors = [-900, -500, -200, 0, 300, 700, 1400];

    [Objective]
    private double Millimetres([Design(1, 1e6, Length = 7)] ReadOnlySpan<double> area, [Uncertain(-1.2, 0.4)] double angle)
    {
        double xx = 0, xy = 0, yy = 0;
        for (int i = 0; i < area.Length; i++)
        {
            double stiffness = 210_000 * area[i] / Math.Pow(Square(Reach) + Square(anchors[i]), 1.5);
            xx += stiffness * Square(Reach);
            xy -= stiffness * Reach * anchors[i];
            yy += stiffness * Square(anchors[i]);
        }

        double cos = Math.Cos(angle), sin = Math.Sin(angle);
        return 5e4 * (yy * cos * cos - 2 * xy * cos * sin + xx * sin * sin) / (xx * yy - xy * xy);
    }

    [Constraint(AtLeast = 2e6, AtMost = 2e6)]
    private double Volume(ReadOnlySpan<double> area)
    {
        double volume = 0;
        for (int i = 0; i < area.Length; i++)
        {
            volume += area[i] * Math.Sqrt(Square(Reach) + Square(anchors[i]));
        }

        return volume;
    }
}

/// <summary>The cheapest tubular column of 5 m, in SI units, with a stock wall thickness and perhaps a brace at half height.</summary>
internal sealed partial class TubeColumn
{
    [Objective]
    private static double Cost(
        [Design(0.03, 0.5)] double diameter,
        [Design(Values = [0.002, 0.003, 0.004, 0.005, 0.0063, 0.008, 0.01])] double wall,
        [Design] bool braced)
        => 2.2 * 7850 * 5 * Math.PI * diameter * wall + 180 * diameter + (braced ? 45 : 0);

    private static void Check(
        double diameter,
        double wall,
        bool braced,
        [Uncertain(1e5, 3.2e5)] double load,
        [Uncertain(0.7, 1)] double fixity,
        [Uncertain(0, 0.001)] double rust,
        [Constraint(AtMost = 1.6e8)] out double stress,
        [Constraint(AtLeast = 2.5)] out double bucklingFactor,
        [Constraint(AtMost = 60)] out double slenderness)
    {
        double left = wall - rust;
        double length = fixity * (braced ? 2.5 : 5);
        stress = load / (Math.PI * diameter * left);
        bucklingFactor = 2.1e11 * Math.Pow(Math.PI * diameter, 3) * left / (8 * length * length * load);
        slenderness = diameter / left;
    }
}
