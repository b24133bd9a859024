using MinMaxDsl.Interop;

namespace MinMaxDsl.Tests.Solving;

/// <summary>Worst cases that multistart alone would miss, each checked against trying every possibility.</summary>
public class MissedMaximumTests
{
    [Theory]
    [InlineData(16, 1)]
    [InlineData(20, 2)]
    public void TheWorstOfManyNearlyTiedCornersIsFound(int errors, int seed)
    {
        var fit = new UncertainFit(errors, seed);
        var solution = fit.Solve(new() { Seed = seed });
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(fit.WorstCorner(solution.DesignVector), solution.WorstCase.Value, 1e-7);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void EveryRowOfALongTableIsTried(int seed)
    {
        double[] loads = Table(300_000, seed);
        var solution = Feeder(loads).Solve(new() { Seed = seed });
        Assert.Equal(1.02 * loads.Max(), solution.DesignVector[0], 1e-6);
        Assert.DoesNotContain(solution.Notes, note => note.Contains("Only some", StringComparison.Ordinal));
    }

    [Fact]
    public void ARowThatIsWorstAtTheOtherEndOfAnotherVariableIsFound()
    {
        double[] offsets = Table(200_000, 4);
        offsets[123_456] = -1.5 * offsets.Max();
        var assessment = new ProblemBuilder().Design("x", 0, 1).Uncertain("row", 0, offsets.Length - 1, isInteger: true)
            .Uncertain("sign", -1, 1)
            .Objective("f", (_, u) => offsets[(int)u[0]] * u[1])
            .Build()
            .Assess([0]);
        Assert.Equal(-offsets[123_456], assessment.Objectives[0].Value);
    }

    [Fact]
    public void ATableAloneIsEnumeratedUpToAMillionRows()
    {
        double[] loads = Table(1_000_000, 5);
        var problem = new ProblemBuilder().Design("x", 0, 1).Uncertain("row", 0, loads.Length - 1, isInteger: true);
        var assessment = problem.Objective("f", (_, u) => loads[(int)u[0]]).Build().Assess([0]);
        Assert.Equal((loads.Max(), true), (assessment.Objectives[0].Value, assessment.IsWorstCaseProven));
    }

    [Fact]
    public void ATableThatWasOnlySampledIsNamed()
    {
        var limited = Feeder(Table(300_000, 1)).Solve(new() { MaxEvaluations = 200_000 });
        Assert.Contains(
            "Only some of the 300,000 values of row were tried, as MaxEvaluations leaves no room to scan them. A worse one may exist.",
            limited.Notes);

        var huge = new ProblemBuilder().Design("x", 0, 1).Uncertain("n", 1, 1e8, isInteger: true).Objective("f", (_, u) => Math.Sin(u[0]));
        Assert.Contains(huge.Build().Assess([0]).Notes, note => note.Contains("of n were tried, as they are too many to scan"));
    }

    private static double[] Table(int rows, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, rows).Select(_ => 100 - (20 * Math.Log(1 - random.NextDouble())))];
    }

    private static IProblem Feeder(double[] loads) => new ProblemBuilder().Design("rating", 100, 1000)
        .Uncertain("row", 0, loads.Length - 1, isInteger: true)
        .Uncertain("meter", 0.98, 1.02)
        .Objective("size", (d, _) => d[0])
        .Constraint("use", (d, u) => loads[(int)u[0]] * u[1] / d[0], atMost: 1)
        .Build();
}

/// <summary>Least squares with errors in the matrix. The squared residual is convex in them, so the worst case is a corner.</summary>
internal sealed partial class UncertainFit
{
    private const int Rows = 8;
    private const int Columns = 6;

    private readonly int errors;

    // One matrix for the nominal problem and one for each error, with the right-hand side as a last column.
    private readonly double[] matrices;

    public UncertainFit(int errors, int seed)
    {
        var random = new Random(seed);
        const int Size = Rows * (Columns + 1);
        this.errors = errors;
        matrices = [.. Enumerable.Range(0, (errors + 1) * Size).Select(k => (random.NextDouble() - 0.5) * (k < Size ? 2 : 0.1))];
    }

    // In the order of a Gray code, each corner differs from the last in one error.
    public double WorstCorner(double[] x)
    {
        double[][] parts = [.. Enumerable.Range(0, errors + 1).Select(k => Enumerable.Range(0, Rows).Select(i => Part(x, k, i)).ToArray())];
        double[] residual = [.. Enumerable.Range(0, Rows).Select(i => parts.Sum(part => part[i]))];
        double worst = residual.Sum(r => r * r);
        for (int corner = 1; corner < 1 << errors; corner++)
        {
            double[] flipped = parts[1 + int.TrailingZeroCount(corner)];
            double sum = 0;
            for (int i = 0; i < Rows; i++)
            {
                flipped[i] = -flipped[i];
                residual[i] += 2 * flipped[i];
                sum += residual[i] * residual[i];
            }

            worst = Math.Max(worst, sum);
        }

        return worst;
    }

    [Objective]
    private double Residual(
        [Design(-2, 3, Length = Columns)] ReadOnlySpan<double> x, [Uncertain(-1, 1, LengthFrom = nameof(errors))] ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < Rows; i++)
        {
            double residual = Part(x, 0, i);
            for (int k = 0; k < errors; k++)
            {
                residual += u[k] * Part(x, k + 1, i);
            }

            sum += residual * residual;
        }

        return sum;
    }

    private double Part(ReadOnlySpan<double> x, int matrix, int row)
    {
        int start = ((matrix * Rows) + row) * (Columns + 1);
        double sum = -matrices[start + Columns];
        for (int j = 0; j < Columns; j++)
        {
            sum += matrices[start + j] * x[j];
        }

        return sum;
    }
}
