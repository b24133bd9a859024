using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MinMaxDsl.Solvers;

namespace OwnSolver;

/// <summary>A sub-optimiser with Math.NET behind it. The sub-problem keeps the best point, and stops it when its share is spent.</summary>
public sealed class NelderMead : ISubOptimizer
{
    // Empirical.
    private const double Penalty = 1e6;
    private const double InitialStep = 0.05;
    private const double Tolerance = 1e-12;

    public void Minimize(SubProblem problem)
    {
        // Points beyond the box are clipped, so the distance to the clipped point leads the simplex back.
        var cost = ObjectiveFunction.Value(x =>
        {
            var sample = problem.Evaluate(x.ToArray());
            return sample.Objective + (Penalty * sample.Violation) + (x - CreateVector.Dense(sample.Point)).L1Norm();
        });
        var steps = CreateVector.Dense(problem.Dimension, InitialStep);
        NelderMeadSimplex.Minimum(cost, CreateVector.Dense(problem.Start), steps, Tolerance, int.MaxValue);
    }
}
