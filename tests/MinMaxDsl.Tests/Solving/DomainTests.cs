namespace MinMaxDsl.Tests.Solving;

public partial class DomainTests
{
    public enum Metal
    {
        Steel = 2,
        Brass = 7,
        Titanium = 40,
    }

    [Fact]
    public void GapsOfUnionsAreNeverEntered()
    {
        var solution = new Unions().Solve();
        Assert.Equal(new(1), solution.Design);
        Assert.Equal(new(-3), solution.WorstCase.Scenario);
        Assert.Equal(0.75, solution.WorstCase.Value);
    }

    [Fact]
    public void EveryKindOfVariableIsSearchedOnBothSides()
    {
        var solution = new Mixed().Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        var design = solution.Design;
        Assert.Equal((137, true, Metal.Brass, 0.7, 4.0), (design.Count, design.Coated, design.Metal, design.Gauge, design.Held));
        Assert.Equal(1.37, solution.Design.Trim, 1e-4);
        Assert.Equal(new(617, true, Metal.Titanium, 0.5, 2), solution.WorstCase.Scenario);
        Assert.Equal(0.09 + 1 + 0.05 + 4 + 3 + 2 + 2, solution.WorstCase.Value, 1e-6);
        Assert.Contains("metal  = Brass", solution.ToString());
    }

    [Fact]
    public void VectorsTakeTheirLengthAndBoundsFromData()
    {
        var solution = new Vectors { Lower = [0, 2, -9] }.Solve();
        Assert.Equal([1, 2, 1], solution.Design.X.Select(x => Math.Round(x, 4)));
        Assert.Equal([1, 2, 3], solution.Design.N);
        Assert.Equal(1 + 4 + 1, solution.WorstCase.Value, 1e-7);
    }

    [Fact]
    public void ProblemWithNothingToChooseFindsItsWorstCase() => Assert.Equal(0.25, new FixedDesign().Solve().WorstCase.Value, 1e-12);

    [Fact]
    public void ScenariosThatBreakAnAssumptionDoNotCountEvenIfUndefined()
    {
        var solution = new Triangle(1).Solve();
        Assert.Equal(SolveStatus.Converged, solution.Status);
        Assert.Equal(2, solution.WorstCase.Value, 1e-7);
        Assert.InRange(solution.WorstCase.Scenario.U + solution.WorstCase.Scenario.V, 0.999, 1);
        Assert.DoesNotContain(solution.Notes, note => note.Contains("NaN", StringComparison.Ordinal));
    }

    [Fact]
    public void AssumptionMayBeAnEquation() => Assert.Equal(0.5, new Mixture().Solve().WorstCase.Value, 1e-7);

    [Fact]
    public void AssumptionThatNothingMeetsIsNamed()
        => Assert.Contains("(Room)", Assert.Throws<InvalidOperationException>(() => new Triangle(-1).Solve()).Message);

    [Theory]
    [InlineData(new double[] { 0, 6 }, "'Lower'")]
    [InlineData(new[] { 0, double.NaN }, "'Lower'")]
    [InlineData(new double[0], "'Size'")]
    public void UnusableDataIsNamed(double[] lower, string member)
        => Assert.Contains(member, Assert.Throws<InvalidOperationException>(() => new Vectors { Lower = lower }.Solve()).Message);

    private sealed partial class Unions
    {
        [Objective]
        private static double Cost([Design(-4, -2), Design(1, 3)] double x, [Uncertain(-5, -3), Uncertain(4, 6)] double u)
            => x is > -2 and < 1 || u is > -3 and < 4 ? throw new InvalidOperationException() : x * x - Math.Pow(u / 6, 2);
    }

    private sealed partial class Mixed
    {
        [Objective]
        private static double Cost(
            [Design(1, 300)] int count,
            [Design] bool coated,
            [Design] Metal metal,
            [Design(Values = [0.5, 0.7, 1])] double gauge,
            [Design(4, 4)] double held,
            [Design(0, 3)] double trim,
            [Uncertain(0, 1000)] int day,
            [Uncertain] bool wet,
            [Uncertain] Metal neighbour,
            [Uncertain(Values = [0.5, 2, 9])] double gap,
            [Uncertain(2, 2)] double known)
        {
            double ofChoices = Math.Pow(count - 137.3, 2) + (coated ? 0 : 1) + (metal == Metal.Brass ? 1 : 2) + Math.Abs(gauge - 0.75);
            double ofDesign = ofChoices + held + Math.Pow(trim - count / 100.0, 2);
            return ofDesign - Math.Abs(day - 617) + (wet ? 3 : 0) + (neighbour == Metal.Titanium ? 0 : -1) + 1 / gap + known;
        }
    }

    private sealed partial class Vectors
    {
        public double[] Lower { get; init; }

        private int Size => Lower.Length;

        [Objective]
        private static double Cost(
            [Design(LowerFrom = nameof(Lower), UpperFrom = nameof(Upper), LengthFrom = nameof(Size))] double[] x,
            [Design(-9, 9, LengthFrom = nameof(Size))] ReadOnlySpan<int> n,
            [Uncertain(0, 2, LengthFrom = nameof(Size))] ReadOnlySpan<double> u)
        {
            double sum = 0;
            for (int i = 0; i < x.Length; i++)
            {
                sum += Math.Pow(x[i] - u[i], 2) + Math.Abs(n[i] - i - 1);
            }

            return sum;
        }

        private static double Upper => 5;
    }

    private sealed partial class FixedDesign
    {
        [Objective]
        private static double Height([Design(1, 1)] double d, [Uncertain(0, 3)] double u) => u * (d - u);
    }

    private sealed partial class Triangle(double size)
    {
        [Objective]
        private static double Cost([Design(0, 1)] double d, [Uncertain(0, 1)] double u, [Uncertain(0, 1)] double v)
            => u + v > 1.2 ? double.NaN : Math.Pow(d - 0.3, 2) + u + 2 * v;

        [Assume(AtLeast = 0)]
        private double Room(double u, double v) => size - u - v;
    }

    private sealed partial class Mixture
    {
        [Objective]
        private static double Loss([Design(0, 1)] double d, [Uncertain(0, 1)] double p, [Uncertain(0, 1)] double q) => p * d + q * (1 - d);

        [Assume(AtLeast = 1, AtMost = 1)]
        private static double Total(double p, double q) => p + q;
    }
}
