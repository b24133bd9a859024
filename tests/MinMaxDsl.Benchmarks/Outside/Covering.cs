using MinMaxDsl.Tests.Auditing;
using static MinMaxDsl.Benchmarks.Outside.Arithmetic;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>Stations in the unit square, placed so that the farthest point is as near to one as possible.</summary>
internal sealed partial class Covering(int stations) : IKnowsWorstCase
{
    private int Stations => stations;

    /// <summary>The farthest point is where two lines cross, each a side of the square or the bisector of two stations.</summary>
    public double WorstCaseOf(double[] design)
    {
        double[] x = design[..stations], y = design[stations..];
        Line Bisector(int i, int j) => new(x[i] - x[j], y[i] - y[j], (Square(x[i]) + Square(y[i]) - Square(x[j]) - Square(y[j])) / 2);
        var bisectors = Enumerable.Range(0, stations).SelectMany(i => Enumerable.Range(0, i).Select(j => Bisector(i, j)));
        Line[] lines = [new(1, 0, 0), new(1, 0, 1), new(0, 1, 0), new(0, 1, 1), .. bisectors];
        var distances =
            from p in lines
            from q in lines
            let determinant = p.A * q.B - p.B * q.A
            where determinant != 0
            let east = Math.Clamp((p.C * q.B - p.B * q.C) / determinant, 0, 1)
            let north = Math.Clamp((p.A * q.C - p.C * q.A) / determinant, 0, 1)
            select Distance(x, y, east, north);
        return distances.Max();
    }

    [Objective]
    private double Distance(
        [Design(0, 1, LengthFrom = nameof(Stations))] ReadOnlySpan<double> x,
        [Design(0, 1, LengthFrom = nameof(Stations))] ReadOnlySpan<double> y,
        [Uncertain(0, 1)] double east,
        [Uncertain(0, 1)] double north)
    {
        double nearest = 2;
        for (int k = 0; k < stations; k++)
        {
            nearest = Math.Min(nearest, Square(east - x[k]) + Square(north - y[k]));
        }

        return Math.Sqrt(nearest);
    }

    /// <summary>The points with A x + B y = C.</summary>
    private readonly record struct Line(double A, double B, double C);
}
