using MinMaxDsl.Interop;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Tests.Problems;

namespace MinMaxDsl.Reports.Tests;

public class StudyTests
{
    private static readonly Beam Beam = new();

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(60)]
    [InlineData(2000)]
    public void MaxEvaluationsIsNeverExceeded(int most)
    {
        int calls = 0;
        var problem = new ProblemBuilder().Design("d", 0, 1).Uncertain("u", 0, 1, length: 2)
            .Objective("Cost", (d, u) => Counted(Math.Abs(d[0] - (u[0] * u[0])) + u[1]))
            .Assume("Sum", u => Counted(u[0] + u[1]), atMost: 0.8)
            .Build();
        var design = problem.Assess([0.3], new() { MaxEvaluations = 2000 });
        calls = 0;
        string page = Scratch.Page(problem, design, new() { MaxEvaluations = most }).Value;
        Assert.InRange(calls, most / 3, most);
        Assert.Contains("MaxEvaluations", page);

        double Counted(double value)
        {
            calls++;
            return value;
        }
    }

    [Fact]
    public void SlowModelIsCutShortByTheClock()
    {
        int delay = 0, calls = 0;
        var problem = Formulas.Of((d, u) =>
        {
            calls += delay > 0 ? 1 : 0;
            Thread.Sleep(delay);
            return Math.Abs(d - u);
        });
        var design = problem.Assess([0.3], new() { MaxEvaluations = 100 });
        delay = 20;
        var page = Scratch.Page(problem, design, new() { TimeLimit = TimeSpan.FromMilliseconds(200), CompareWithNominal = false });
        Assert.Contains("the report reached its TimeLimit", page.Value);
        Assert.InRange(calls, 0, 11);
    }

    [Fact]
    public void CancelledReportIsStillWritten()
    {
        var page = Scratch.Page(Beam, options: new() { CancellationToken = new(canceled: true) });
        Assert.Contains("no curves, because the report was cancelled", page.Section("sweeps").Value);
    }

    [Fact]
    public void ModelThatThrowsCostsOnlyWhatNeededIt()
    {
        bool isBroken = false;
        var problem = Formulas.Of((d, u) => isBroken && u < 0.6 ? throw new InvalidOperationException("No <licence>.") : d + u);
        var solution = problem.Solve();
        isBroken = true;
        var page = Scratch.Page(problem, solution);
        Assert.Equal("In doubt", page.Verdict());
        const string Expected = "Cost threw InvalidOperationException at d = 0, u = 0.5: No <licence>.";
        Assert.Contains(page.OfClass("warning"), warning => warning.Value.Contains(Expected));
        Assert.Contains("no comparison, because Formula.Cost threw", page.Section("nominal").Value);
        Assert.NotEmpty(page.Section("sweeps").OfClass("plot"));
    }

    [Fact]
    public void ModelIsNotCalledOutsideItsAssumptions()
    {
        var problem = new ProblemBuilder().Design("d", 0, 1).Uncertain("u", 0, 1)
            .Objective("Cost", (d, u) => d[0] + u[0]).Assume("Low", u => u[0], atMost: 0.25).Build();
        var study = Of(problem, problem.Solve());
        Assert.Equal(0.25, study.Comparison.Scenario[0], 1e-6);
        Assert.All(study.Sweeps.Single().Robust.Samples, sample => Assert.Equal(sample.Key > 0.25 + 1e-9, sample.Value is null));
        var refusal = Assert.Throws<ArgumentException>(() => Of(problem, study.Design, new() { NominalScenario = [0.5] }));
        Assert.Contains("breaks the assumption Low", refusal.Message);
    }

    [Fact]
    public void NominalScenarioCanBeChosen()
    {
        var comparison = Of(Beam, Beam.Solve(), new() { NominalScenario = [5e3] }).Comparison;
        Assert.Equal(Math.Sqrt(6 * 5e3 * 3 / (0.02 * 250e6)), comparison.Nominal.DesignVector[1], 1e-7);
        Assert.Equal(4 * 250e6, comparison.Nominal.Constraints[0].Value, 1e3);
    }

    [Fact]
    public void NominalDesignOfAFrontMeetsTheOtherObjectivesOnlyNominally()
    {
        var problem = new ProblemBuilder().Design("d", 0, 4).Uncertain("u", 1, 3)
            .Objective("Cost", (d, _) => d[0]).Objective("Yield", (d, u) => d[0] * u[0], maximize: true).Build();
        Assert.Equal(1.5, Of(problem, problem.Assess([3])).Comparison.Nominal.DesignVector[0], 1e-6);
    }

    [Fact]
    public void EachElementOfAVectorConstraintGetsThePlotThatMatters()
    {
        var truss = new Truss();
        var design = truss.Assess([.. Enumerable.Repeat(2.0, 150)], new() { MaxEvaluations = 20_000, Threads = 1 });
        var study = Of(truss, design, new() { CompareWithNominal = false, MaxSweeps = 22 });
        var plotted = study.Sweeps.Where(sweep => sweep.IsPlotted).Select(sweep => (sweep.Output, sweep.Coordinate.Index));
        Assert.Equal([(0, 148), (0, 149), .. Enumerable.Range(0, 20).Select(i => (i + 1, i))], plotted.Order());
    }

    [Fact]
    public void ChangedDataIsNoticed()
    {
        var study = Of(new Beam { Span = 4 }, Beam.Solve());
        Assert.Contains("Mass is now 168.51 kg in its worst scenario, but the result has 126.383 kg", study.Warnings[0]);
    }

    [Fact]
    public void BadArgumentsNameTheirCause()
    {
        var solution = Beam.Solve();
        Assert.Contains("it is for Beam", Fault(new Plant(), new()));
        Assert.Contains("it has the output 'Stress', which the problem lacks", Fault(Beam.AsTradeOff(), new()));
        Assert.Contains("has 1 values, but this one has 2", Fault(Beam, new() { NominalScenario = [1, 2] }));
        Assert.Contains("'load' is 1, outside", Fault(Beam, new() { NominalScenario = [1] }));
        Assert.Contains("MaxSweeps must be at least 0", Fault(Beam, new() { MaxSweeps = -1 }));
        Assert.Contains("MaxEvaluations must be at least 0", Fault(Beam, new() { MaxEvaluations = -1 }));
        Assert.Contains("TimeLimit must be positive", Fault(Beam, new() { TimeLimit = TimeSpan.Zero }));

        string Fault(IProblem problem, ReportOptions options)
            => Assert.ThrowsAny<ArgumentException>(() => Of(problem, solution, options)).Message;
    }

    private static Study Of(IProblem problem, Assessment design, ReportOptions options = null)
        => new(problem, Outcome.Of(design), options ?? new());
}
