using MinMaxDsl.Numerics;

namespace MinMaxDsl.Tests.Kernels;

/// <summary>The dense method is the reference. It shares no arithmetic with these, and has tests of its own.</summary>
public class LowRankQpTests
{
    private const int N = 30;

    private readonly Rng rng = new(1);
    private readonly QuadraticProgram program = new();

    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 1)]
    [InlineData(40, 1)]
    [InlineData(3, 1e-6)]
    [InlineData(40, 1e-6)]
    public void FindsTheSolutionAndMultipliersOfTheDenseMethod(int rows, double curvature)
    {
        for (int trial = 0; trial < 20; trial++)
        {
            var hessian = Draw(rows, curvature);
            var (solution, multipliers) = SolveDensely(hessian);
            Assert.True(LowRankQp.Solve(program, hessian, new()));
            Dense.AssertClose(solution, program.Solution, 1e-7);
            Dense.AssertClose(multipliers, program.Multipliers[..rows], 1e-7);
            Assert.Equal(multipliers.Select(Math.Sign), program.Multipliers[..rows].Select(Math.Sign));
        }
    }

    [Fact]
    public void TheInteriorPointMethodNeedsNoHelp()
    {
        for (int trial = 0; trial < 20; trial++)
        {
            var hessian = Draw(rows: 10, curvature: 0.1);
            program.Lower[0] = program.Upper[0] = 0.001;
            program.Upper[1] = double.PositiveInfinity;
            var (solution, multipliers) = SolveDensely(hessian);
            var method = new InteriorPoint(program, hessian, new(hessian, program.Matrix, new()), [.. Enumerable.Range(0, 10)]);
            Assert.True(method.Solve());
            method.WriteSolution();
            Dense.AssertClose(solution, program.Solution, 1e-6);
            Dense.AssertClose(multipliers, program.Multipliers[..10], 1e-6);
        }
    }

    [Fact]
    public void HeedsARowThatIsNotAmongTheTightest()
    {
        var hessian = Draw(rows: 0, curvature: 1, room: 501);
        for (int row = 0; row < 500; row++)
        {
            program.AddRow(limit: 0.01).Clear();
        }

        Array.ConvertAll(program.Cost, cost => -cost).CopyTo(program.AddRow(limit: 0.5));
        var (solution, _) = SolveDensely(hessian);
        Assert.True(LowRankQp.Solve(program, hessian, new()));
        Assert.True(program.Multipliers[500] > 0);
        Dense.AssertClose(solution, program.Solution, 1e-9);
    }

    [Fact]
    public void BearsRowsThatRepeat()
    {
        var hessian = Draw(rows: 5, curvature: 1, room: 10);
        for (int row = 0; row < 5; row++)
        {
            program.Matrix.AsSpan(row * N, N).CopyTo(program.AddRow(program.Limits[row]));
        }

        var (solution, _) = SolveDensely(hessian);
        Assert.True(LowRankQp.Solve(program, hessian, new()));
        Dense.AssertClose(solution, program.Solution, 1e-8);
    }

    [Fact]
    public void RefusesRowsThatContradictTheBounds()
    {
        var hessian = Draw(rows: 0, curvature: 1, room: 1);
        program.AddRow(limit: -N - 1).Fill(1);
        Assert.False(LowRankQp.Solve(program, hessian, new()));
    }

    [Fact]
    public void ALongSolveCanBeStopped()
    {
        var hessian = Draw(rows: 400, curvature: 1e-6);
        var meter = new WorkMeter(() => throw new OperationCanceledException());
        Assert.Throws<OperationCanceledException>(() => LowRankQp.Solve(program, hessian, meter));
    }

    // Each subtracted vector is shorter than 1, and the diagonal is at least 2, so the matrix is positive definite.
    private LowRankMatrix Draw(int rows, double curvature, int room = 0)
    {
        program.Reset(N, Math.Max(rows, room));
        Dense.Normal(N, rng).ToArray().CopyTo(program.Cost, 0);
        Array.Fill(program.Lower, -1);
        Array.Fill(program.Upper, 1);
        for (int row = 0; row < rows; row++)
        {
            Dense.Normal(N, rng).Normalize(2).ToArray().CopyTo(program.AddRow(0.01 + (0.5 * rng.Next())));
        }

        var hessian = new LowRankMatrix(N);
        Dense.Normal(N, rng).Map(z => curvature * (2 + (z * z))).ToArray().CopyTo(hessian.Diagonal, 0);
        for (int pair = 0; pair < 2; pair++)
        {
            hessian.Added.Add([.. Math.Sqrt(curvature) * Dense.Normal(N, rng)]);
            hessian.Subtracted.Add([.. Math.Sqrt(curvature) * 0.9 * Dense.Normal(N, rng).Normalize(2)]);
        }

        return hessian;
    }

    private (double[] Solution, double[] Multipliers) SolveDensely(LowRankMatrix hessian)
    {
        for (int i = 0; i < N * N; i++)
        {
            program.Hessian[i] = hessian[i / N, i % N];
        }

        program.Factor();
        Assert.True(program.Solve());
        return ([.. program.Solution], program.Multipliers[..program.RowCount]);
    }
}
