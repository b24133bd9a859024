using MathNet.Numerics.LinearAlgebra;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

public class BranchAndBoundTests
{
    private const int Trials = 100;
    private const double Spacing = 0.5;

    private static readonly double[] Multiples = [-1, -0.5, 0, 0.5, 1];

    [Fact]
    public void FindsTheBestPointOfALattice()
    {
        var rng = new Rng(1);
        for (int trial = 0; trial < Trials; trial++)
        {
            int n = 1 + rng.Next(4);
            var qp = new RandomQp(new(), n, maxRows: 3, rng);
            qp.AddRandomRows(3);
            double expected = Lattice(n).Select(CreateVector.Dense).Where(qp.MeetsRows).Min(qp.Objective);

            Assert.True(new BranchAndBound(qp.Program, [.. Enumerable.Repeat(Spacing, n)]).Solve());
            Assert.All(qp.Solution, x => Assert.Equal(Math.Round(x / Spacing) * Spacing, x, 1e-9));
            Assert.True(qp.MeetsRows(qp.Solution));
            Assert.Equal(expected, qp.Objective(qp.Solution), 1e-8);
        }
    }

    [Fact]
    public void ContinuousVariablesAdaptToTheBestWholeOnes()
    {
        for (int seed = 0; seed < Trials; seed++)
        {
            RandomQp Create()
            {
                var qp = new RandomQp(new(), 5, maxRows: 4, new(seed));
                qp.AddRandomRows(4);
                return qp;
            }

            var program = Create().Program;
            double expected = Lattice(2).Min(point => MinimumWithFixed(program, point[0], point[1]));

            var mixed = Create();
            Assert.True(new BranchAndBound(mixed.Program, [Spacing, 0, Spacing]).Solve());
            Assert.Equal(expected, mixed.Objective(mixed.Solution), 1e-8);
        }
    }

    private static double MinimumWithFixed(QuadraticProgram program, double first, double third)
    {
        program.Lower[0] = first;
        program.Upper[0] = first;
        program.Lower[2] = third;
        program.Upper[2] = third;
        return program.Solve() ? program.Value : double.PositiveInfinity;
    }

    private static IEnumerable<double[]> Lattice(int n)
        => n == 0 ? [[]] : Lattice(n - 1).SelectMany(point => Multiples.Select(x => (double[])[.. point, x]));
}
