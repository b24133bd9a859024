using MinMaxDsl.NLopt;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Interop.Tests;

public class SubOptimizerTests
{
    [Fact]
    public void MathNetBfgsServesInEveryRole() => AssertServes(new MathNetBfgs(), 1e-5);

    [Fact]
    public void MathNetNelderMeadServesInEveryRole() => AssertServes(new MathNetNelderMead(), 1e-3);

    [Theory]
    [InlineData(1e-24)]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void MathNetNelderMeadDoesNotDependOnUnits(double unit)
    {
        var bowl = new ProblemBuilder().Design("x", -1, 1, length: 2).Uncertain("u", -1, 1)
            .Objective("f", (d, u) => unit * (d.Sum(x => (x - 0.3) * (x - 0.3)) + (0.1 * u[0]))).Build();
        Assert.All(bowl.Solve(With(new MathNetNelderMead())).DesignVector, x => Assert.Equal(0.3, x, 1e-4));
    }

    [NLoptTheory]
    [InlineData(NLoptAlgorithm.Slsqp, 1e-5)]
    [InlineData(NLoptAlgorithm.Cobyla, 1e-5)]
    [InlineData(NLoptAlgorithm.Direct, 0.05)]
    [InlineData(NLoptAlgorithm.Crs, 0.05)]
    [InlineData(NLoptAlgorithm.Isres, 0.1)]
    public void NLoptServesInEveryRole(NLoptAlgorithm algorithm, double error) => AssertServes(new NLoptOptimizer(algorithm), error);

    [NLoptTheory]
    [InlineData(NLoptAlgorithm.Direct)]
    [InlineData(NLoptAlgorithm.Crs)]
    [InlineData(NLoptAlgorithm.Isres)]
    public void APolishedGlobalMethodSolvesTheAbsorber(NLoptAlgorithm algorithm)
    {
        var optimizer = new NLoptOptimizer(algorithm) { Polish = new NLoptOptimizer(NLoptAlgorithm.Slsqp) };
        Assert.Equal(2.62252, Truth.OfAbsorber(new VibrationAbsorber().Solve(With(optimizer)).DesignVector), 1e-4);
    }

    [Fact]
    public void MathNetNeedsAPenaltyForConstraints()
    {
        var function = new Mixed().AsFunction();
        Assert.Contains("give a penalty", Assert.Throws<ArgumentException>(() => function.ToObjectiveFunction()).Message);
        var objective = function.ToObjectiveFunction(penalty: 10);
        objective.EvaluateAt(MathNet.Numerics.LinearAlgebra.CreateVector.Dense([2.0, 3]));
        Assert.Equal(2 + (10 * 0.5), objective.Value, 1e-6);
        Assert.Equal(4.5 + 10, objective.Gradient[0], 1e-6);
    }

    private static SolveOptions With(ISubOptimizer optimizer)
        => new() { Solver = new MemeticMinMax { Outer = optimizer, Inner = optimizer, MaxIterations = 25 } };

    private static void AssertServes(ISubOptimizer optimizer, double error)
    {
        var options = With(optimizer);
        var beam = new Beam().Solve(options);
        Assert.InRange(Beam.Stress(beam.Design.Width, beam.Design.Depth, 2e4), 0, 250e6 * (1 + error));
        Assert.Equal(1, Beam.Mass(beam.Design.Width, beam.Design.Depth) / Beam.MinMass, error);
        Assert.Equal(beam.DesignVector, new Beam().Solve(options).DesignVector);

        // Two worst cases tie at the optimum, in any unit.
        foreach (double unit in new[] { 1e-9, 1e9 })
        {
            var solver = new MemeticMinMax { Outer = optimizer, Inner = new MpAidea { Local = optimizer } };
            var tie = Line((d, u) => unit * Math.Pow(d[0] - u[0], 2)).Solve(new() { Solver = solver });
            Assert.Equal(0.5, tie.DesignVector[0], error);
        }

        var limited = new VibrationAbsorber().Solve(options with { MaxEvaluations = 150 });
        Assert.InRange(limited.Evaluations, 1, 150);

        int calls = 0;
        var faulty = Line((d, u) =>
        {
            calls++;
            return calls > 12 ? throw new ArgumentException("Broken rig.") : Math.Cos(3 * (d[0] - u[0]));
        });
        Assert.Equal("Broken rig.", Assert.Throws<EvaluationException>(() => faulty.Solve(options)).InnerException.Message);

        var partial = Line((d, u) => d[0] < -0.5 ? double.NaN : d[0] + u[0]).Solve(options);
        Assert.InRange(partial.DesignVector[0], -0.5, 2);
        Assert.Equal(partial.DesignVector[0] + 1, partial.WorstCase.Value, 1e-6);
    }

    private static IProblem Line(Func<double[], double[], double> cost)
        => new ProblemBuilder().Design("x", -1, 3).Uncertain("u", 0, 1).Objective("f", cost).Build();
}
