using System.Text.RegularExpressions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.NLopt;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Interop.Tests;

public class ManualTests
{
    [Theory]
    [InlineData("other-solvers.md")]
    [InlineData("other-models.md")]
    public void EveryListingIsRunHere(string page)
    {
        var listings = Regex.Matches(Read(page), "```csharp(.*?)```");
        Assert.NotEmpty(listings);
        Assert.All(listings, listing => Assert.Contains(listing.Groups[1].Value, Read("ManualTests.cs")));
    }

    [Fact]
    public void APlainFunctionServesAnyMinimiser()
    {
        var absorber = new VibrationAbsorber();
        var worst = absorber.AsFunction();
        Func<double[], double> cost = worst.Objective;
        Func<double[], double[]> slope = worst.Gradient;
        var nominal = absorber.AsNominalFunction([1.0]);   // the frequency held at 1

        Assert.Equal(Truth.OfAbsorber([0.3, 0.7]), cost([0.3, 0.7]), 1e-6);
        Assert.Equal((cost([0.30001, 0.7]) - cost([0.29999, 0.7])) / 2e-5, slope([0.3, 0.7])[0], 1e-4);
        Assert.Equal(VibrationAbsorber.Amplitude(0.3, 0.7, 1), nominal.Objective([0.3, 0.7]));
    }

    [Fact]
    public void MathNetDrivesTheWorstCase()
    {
        var saddle = new Mwp1().AsFunction();
        var minimum = new BfgsBMinimizer(1e-6, 1e-12, 1e-12).FindMinimum(
            saddle.ToObjectiveFunction(),
            CreateVector.Dense(saddle.Lower), CreateVector.Dense(saddle.Upper), CreateVector.Dense([1.0, 1.0]));
        var assessment = new Mwp1().Assess(saddle.Nearest(minimum.MinimizingPoint.ToArray()));

        Assert.Equal(-101 / 60.0, assessment.Objectives[0].Value, 1e-7);
    }

    [Fact]
    public void MathNetSearchesLocally()
    {
        var search = new MpAidea { Local = new MathNetBfgs() };   // or MathNetNelderMead
        var solution = new VibrationAbsorber().Solve(new() { Solver = new MemeticMinMax { Outer = search, Inner = search } });

        Assert.Equal(2.62252, Truth.OfAbsorber(solution.DesignVector), 3e-5);
    }

    [NLoptFact]
    public void NLoptSearchesBothSides()
    {
        var direct = new NLoptOptimizer(NLoptAlgorithm.Direct) { Polish = new NLoptOptimizer(NLoptAlgorithm.Slsqp) };
        var solution = new VibrationAbsorber().Solve(new() { Solver = new MemeticMinMax { Outer = direct, Inner = direct } });

        Assert.Equal(2.62252, Truth.OfAbsorber(solution.DesignVector), 3e-5);
    }

    [Fact]
    public void TheBuilderNeedsNoGenerator()
    {
        IProblem beam = new ProblemBuilder("Beam")
            .Design("width", 0.02, 0.2, unit: "m")
            .Design("depth", 0.02, 0.4, unit: "m")
            .Uncertain("load", 5e3, 2e4, unit: "N")
            .Objective("Mass", (d, u) => 7850 * d[0] * d[1] * 3, unit: "kg")
            .Constraint("Stress", (d, u) => 6 * u[0] * 3 / (d[0] * d[1] * d[1]), atMost: 250e6, unit: "Pa")
            .Build();
        var solution = beam.Solve();

        Assert.Equal(Beam.MinMass, solution.WorstCase.Value, 1e-4);
    }

    [Fact]
    public void ARigAnswersQuestions()
    {
        var rig = new ProblemBuilder("Rig").Design("setting", 0, 1).Uncertain("drift", -0.1, 0.1).Objective("Error").Describe();
        using var search = new AskAndTell(rig, new() { MaxEvaluations = 500 });
        while (search.Ask() is { Count: > 0 } batch)
        {
            foreach (var question in batch)
            {
                search.Tell(question.Id, Measure(question.Design[0], question.Scenario[0]));
            }
        }

        var solution = search.Solution;

        Assert.Equal(0.4, solution.DesignVector[0], 1e-4);
        static double Measure(double setting, double drift) => Math.Pow(setting + drift - 0.4, 2);
    }

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(ManualTests).Assembly.GetManifestResourceStream(resource));
        return Regex.Replace(reader.ReadToEnd(), @"\s+", " ");
    }
}
