using Xunit.Sdk;

namespace MinMaxDsl.Generators.Tests.Harness;

public class AgreementTests
{
    [Fact]
    public void TheBeamAgreesWithItself()
    {
        var beam = Build.Problem(Examples.Beam);
        Assert.Equal([7850 * 0.125 * 0.25 * 2, 6 * 1e4 * 2 / (0.125 * 0.0625)], beam.At([0.125, 0.25], [1e4]));
        Agreement.Check(beam, ulps: 4);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void OneUlpInTheTailOfEitherShapeIsNoticed(bool inDesigns)
    {
        Assert.Throws<FailException>(() => Agreement.Check(new OffInTheTail(inDesigns)));
        Agreement.Check(new OffInTheTail(inDesigns), ulps: 1);
    }

    private sealed class OffInTheTail(bool inDesigns) : IProblem
    {
        public ProblemInfo Info { get; } =
            new("Constant", [new("x", new Domain([(0, 1)]))], [new("u", new Domain([(0, 1)]))], [new("f", OutputRole.Objective)]);

        public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
            => Fill(values, isOff: false);

        public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
            => Fill(values, !inDesigns);

        public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
            => Fill(values, inDesigns);

        private static void Fill(Span<double> values, bool isOff)
        {
            values.Fill(1);
            values[^1] = isOff && values.Length == 9 ? Math.BitIncrement(1) : 1;
        }
    }
}
