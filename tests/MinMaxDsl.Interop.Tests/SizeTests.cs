namespace MinMaxDsl.Interop.Tests;

public class SizeTests
{
    private const int Many = 100_000;
    private const int Most = 1_000_000;

    private static readonly Domain Unit = new([(0, 1)]);

    [Fact]
    public void ManyVariablesAndOutputsAreBuiltAndEvaluatedOneByOne()
    {
        var builder = new ProblemBuilder();
        for (int i = 0; i < Many; i++)
        {
            builder.Design($"x{i}", 0, 1).Uncertain($"u{i}", 0, 1).Assume($"a{i}", u => u[0]);
        }

        var problem = builder.Objective("f", (d, u) => d.Length + u.Length).Build();
        double[] value = new double[1];
        problem.Evaluate(0..1, new double[Many], new double[Many], value);
        Assert.Equal((2 * Many, Many + 1), (value[0], problem.Info.OutputCount));
    }

    [Fact]
    public void ALambdaRunsOnceForARangeThatHoldsAnyOfItsOutputs()
    {
        List<string> calls = [];
        double[] Called(string name, params double[] values)
        {
            calls.Add(name);
            return values;
        }

        var problem = new ProblemBuilder().Design("x", 0, 1)
            .Constraint("g", (_, _) => Called("g", 2)[0])
            .Simulation([new("h", OutputRole.Constraint), new("f", OutputRole.Objective)], (_, _) => Called("both", 3, 1))
            .Build();
        double[] all = new double[3], last = new double[1];
        problem.Evaluate(.., [0], [], all);
        problem.Evaluate(2.., [0], [], last);
        Assert.Equal([1, 2, 3, 3], [.. all, .. last]);
        Assert.Equal(["both", "both", "g"], calls.Order());
    }

    [Fact]
    public void MoreThanTheLimitsIsRefusedWithTheCause()
    {
        static string Refusal(Func<object> make) => Assert.Throws<ArgumentException>(make).Message;
        var full = new ProblemBuilder().Design("x", 0, 1, length: Most).Uncertain("u", 0, 1, length: Most);
        var outputs = Enumerable.Repeat(new OutputInfo("g", OutputRole.Constraint), int.MaxValue);
        Assert.Contains("With 'y', Problem is too large", Refusal(() => full.Design("y", 0, 1)));
        Assert.Contains("at most 1,000,000 uncertain values", Refusal(() => full.Uncertain("v", 0, 1)));
        Assert.Contains("'y' has the length 2147483647", Refusal(() => new ProblemBuilder().Design("y", length: int.MaxValue)));
        Assert.Contains("at most 1,000,000 outputs", Refusal(() => full.Simulation(outputs)));
        Assert.Contains("at most 1,000,000 outputs", Refusal(() => new ProblemInfo("P", [], [], outputs)));
        Assert.Contains("'y' is too long", Refusal(() => new VariableInfo("y", Enumerable.Repeat(Unit, int.MaxValue))));
        Assert.Contains("at most 4,000,000 values", Refusal(() => new Domain(Enumerable.Repeat((0.0, 0.0), int.MaxValue))));
        Assert.Equal(Most, full.Objective("g").Describe().DesignCount);
    }

    [Fact]
    public void ALargeSetKnowsItsMembersAndPrintsBriefly()
    {
        var evens = new Domain(Enumerable.Range(0, Many).Select(i => (2.0 * i, 2.0 * i)));
        Assert.Equal(Enumerable.Range(0, Many).Select(i => 2 * i), Enumerable.Range(-5, (2 * Many) + 10).Where(i => evens.Contains(i)));
        Assert.EndsWith("196, 198, ..., 199998}", evens.ToString());
    }
}
