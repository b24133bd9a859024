using MinMaxDsl.Interop;
using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.NLopt;

/// <summary>A method of NLopt as an outer, inner or local sub-optimiser.</summary>
public sealed record NLoptOptimizer : ISubOptimizer
{
    /// <summary>Chooses the method.</summary>
    /// <exception cref="DllNotFoundException">NLopt is missing. The message says how to install it.</exception>
    public NLoptOptimizer(NLoptAlgorithm algorithm)
    {
        Algorithm = Argument.Require(algorithm, Enum.IsDefined(algorithm), "a member of NLoptAlgorithm", nameof(algorithm));
        NLoptLibrary.Require();
    }

    /// <summary>The method.</summary>
    public NLoptAlgorithm Algorithm { get; }

    /// <summary>It stops when a step moves no variable by more than this fraction of its range. The default is 1e-9.</summary>
    /// <remarks>DIRECT and ISRES spend all their points instead.</remarks>
    public double Tolerance { get; init => field = Argument.Require(value, value is > 0 and < 1, "above 0 and below 1"); } = 1e-9;

    /// <summary>A local method that goes on from the best point, with at least a quarter of the points. By default there is none.</summary>
    public ISubOptimizer? Polish { get; init; }

    /// <inheritdoc/>
    public void Minimize(SubProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (Polish is not null)
        {
            problem.Minimize(this with { Polish = null }, Math.Max(1, problem.Remaining - (problem.Remaining / 4)));
            problem.Minimize(Polish, long.MaxValue);
        }
        else if (Algorithm is NLoptAlgorithm.Slsqp or NLoptAlgorithm.Cobyla)
        {
            Descend(problem);
        }
        else
        {
            Explore(problem);
        }
    }

    private static double[] Repeat(double value, int count) => [.. Enumerable.Repeat(value, count)];

    private void Descend(SubProblem problem)
    {
        int n = problem.Dimension;
        var form = new Epigraph(new(problem), n);
        int extra = form.HasBound ? 1 : 0;
        double[] lower = [.. Repeat(0, n), .. Repeat(double.NegativeInfinity, extra)], upper = [.. Repeat(1, n), .. Repeat(double.PositiveInfinity, extra)];
        new Minimization(Algorithm == NLoptAlgorithm.Slsqp ? "LD_SLSQP" : "LN_COBYLA", lower, upper, form.Objective)
        {
            Constraints = (form.ConstraintCount, form.Constraints),
            StepTolerance = Tolerance,
            InitialStep = 0.1,
            MaxEvaluations = problem.Remaining,
        }.Run([.. problem.Start, .. Repeat(0, extra)]);
    }

    private void Explore(SubProblem problem)
    {
        var (merit, last) = (new Merit(), problem.Best);
        bool isRanked = Algorithm == NLoptAlgorithm.Isres && problem.ConstraintCount > 0;
        double Cost(ReadOnlySpan<double> point, Span<double> gradient)
        {
            last = problem.Evaluate(point);
            return merit.Of(isRanked ? last with { Violation = 0 } : last);
        }

        // ISRES asks for a point's constraints straight after its objective.
        void Violation(ReadOnlySpan<double> point, Span<double> values, Span<double> gradients) => values[0] = Math.Min(last.Violation, 1e100);

        string name = Algorithm switch { NLoptAlgorithm.Direct => "GN_DIRECT", NLoptAlgorithm.Crs => "GN_CRS2_LM", _ => "GN_ISRES" };
        new Minimization(name, Repeat(0, problem.Dimension), Repeat(1, problem.Dimension), Cost)
        {
            Constraints = (isRanked ? 1 : 0, Violation),
            StepTolerance = Algorithm == NLoptAlgorithm.Crs ? Tolerance : 0,
            MaxEvaluations = problem.Remaining,
            Seed = problem.Random.Next(),
        }.Run(problem.Start);
    }
}
