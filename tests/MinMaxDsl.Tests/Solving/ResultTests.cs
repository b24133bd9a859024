using System.Globalization;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Tests.Solving;

public partial class ResultTests
{
    [Fact]
    public void SummaryReadsTheSameInEveryCulture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
        string[] lines = new Beam { Span = 3 }.Solve().ToString().Split(Environment.NewLine);
        Assert.Matches(@"^Beam: Converged after [\d,]+ evaluations in [\d.]+ m?s$", lines[0]);
        string[] expected =
        [
            "Design",
            "  width = 0.02 m",
            "  depth = 0.268328 m",
            "Worst case",
            "  Mass = 126.383 kg",
            "Constraints",
            "  Stress = 2.5e8 Pa (at most 2.5e8 Pa, margin 0 Pa) at load = 20000 N",
        ];
        Assert.Equal(expected, lines[1..8]);
    }

    [Fact]
    public void AssessmentShowsWhatBreaksAndWhere()
    {
        var assessment = new Beam().Assess(new(0.02, 0.2));
        Assert.False(assessment.IsFeasible);
        Assert.Equal([0.02, 0.2], assessment.DesignVector);
        Assert.Equal(-5e7, assessment.Constraints[0].Margin, 1e-3);
        Assert.Contains("Stress = 3e8 Pa (at most 2.5e8 Pa, VIOLATED by 5e7 Pa) at load = 20000 N", assessment.ToString());
    }

    [Fact]
    public void LongYesNoVectorListsItsTruePlaces()
    {
        var assessment = new Switches().Assess(new([.. Enumerable.Range(0, 12).Select(i => i % 9 == 1)]));
        Assert.Contains("on = true at [1, 10] of 12", assessment.ToString());
    }

    [Fact]
    public void AssessFindsTheWorstCaseOfThePublishedAbsorber()
        => Assert.Equal(2.62273, new VibrationAbsorber().Assess(new(0.1986, 0.8619)).Objectives[0].Value, 1e-5);

    [Fact]
    public void AssessGivesEachObjectiveItsOwnWorstCase()
    {
        var assessment = new TwoObjectives().Assess(new(0.5));
        Assert.Equal([(1.5, 1), (0.5, 0)], assessment.Objectives.Select(entry => (entry.Value, entry.Scenario.U)));
    }

    [Fact]
    public void AssessNamesWhatIsWrongWithADesign()
    {
        Assert.Contains("'depth' is 0.5", Assert.Throws<ArgumentException>(() => new Beam().Assess(new(0.02, 0.5))).Message);
        Assert.Contains("has 2 values", Assert.Throws<ArgumentException>(() => new Beam().Assess([0.02])).Message);
        Assert.Contains("has 1 elements", Assert.Throws<ArgumentException>(() => new Switches().Assess(new([true]))).Message);
    }

    [Fact]
    public void SeveralObjectivesCallForAFront()
        => Assert.Contains("call SolveFront", Assert.Throws<InvalidOperationException>(() => new TwoObjectives().Solve()).Message);

    [Fact]
    public void ProblemsNotesReachTheResult()
    {
        var problem = new Noted(new Beam(), "It ran slowly.");
        Assert.Equal(["It ran slowly."], problem.Assess([0.1, 0.1]).Notes);
        Assert.EndsWith("Note: It ran slowly.", problem.Solve().ToString());
    }

    private sealed partial class TwoObjectives
    {
        [Objective]
        private static double Cost([Design(0, 1)] double d, [Uncertain(0, 1)] double u) => d + u;

        [Objective(Maximize = true)]
        private static double Yield(double d, double u) => d + u;
    }

    private sealed partial class Switches
    {
        [Objective]
        private static double Cost([Design(Length = 12)] ReadOnlySpan<bool> on) => on[0] ? 1 : 0;
    }

    private sealed class Noted(IProblem inner, string note) : IProblem
    {
        public ProblemInfo Info { get; } =
            new(inner.Info.Name, inner.Info.DesignVariables, inner.Info.UncertainVariables, inner.Info.Outputs) { Notes = [note] };

        public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
            => inner.Evaluate(outputs, design, scenario, values);

        public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
            => inner.EvaluateScenarios(outputs, design, scenarios, values);

        public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
            => inner.EvaluateDesigns(outputs, designs, scenario, values);
    }
}
