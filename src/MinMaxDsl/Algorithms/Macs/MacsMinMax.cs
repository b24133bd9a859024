using MinMaxDsl.Algorithms;
using MinMaxDsl.Algorithms.Macs;
using MinMaxDsl.Numerics;
using static System.FormattableString;

namespace MinMaxDsl.Solvers;

/// <summary>MACSminmax (Ortega and Vasile 2017): minimise over an archive of scenarios for each objective and over a surrogate, then maximise the designs found.</summary>
/// <remarks>Budgets are points for each coordinate of the space searched. Without the surrogate and the refinement, it is the paper's plain relaxation.</remarks>
public sealed record MacsMinMax : IFrontSolver
{
    /// <summary>The most iterations. By default it goes on until <c>MaxEvaluations</c>, or for 20 if that is not set.</summary>
    public int? Iterations { get; init => field = Argument.Require(value, value is null or >= 1, "at least 1"); }

    /// <summary>The size of the first sample of designs. The default is 8.</summary>
    public int InitialDesigns { get; init => field = Argument.Require(value, value >= 2, "at least 2"); } = 8;

    /// <summary>The budget of MACS on the archived scenarios. The default is 100.</summary>
    public int ArchivePoints { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 100;

    /// <summary>The designs taken from that search in each iteration. The default is 5.</summary>
    public int ArchiveDesigns { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 5;

    /// <summary>Whether designs are also sought on a kriging model of the worst cases. The default is true.</summary>
    public bool UsesSurrogate { get; init; } = true;

    /// <summary>The budget of MACS on the surrogate, which costs no evaluations. The default is 800.</summary>
    public int SurrogatePoints { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 800;

    /// <summary>The designs taken from that search in each iteration, or from the archive's if there is no surrogate. The default is 5.</summary>
    public int SurrogateDesigns { get; init => field = Argument.Require(value, value >= 1, "at least 1"); } = 5;

    /// <summary>The budget of one maximisation: one number for all objectives, or one for each. The default is 500.</summary>
    public IReadOnlyList<int> ScenarioPoints { get; init => field = [.. Argument.Require(value, Argument.NotNull(value).Count > 0 && value.All(points => points >= 1), "one or more positive numbers")]; } = [500];

    /// <summary>The method that maximises. The default is one population of MP-AIDEA, with F = 0.9 and CR = 0.2.</summary>
    public ISubOptimizer Maximizer { get; init => field = Argument.NotNull(value); } = new MpAidea { Populations = 1, DifferentialWeight = 0.9, CrossoverRate = 0.2, LocalRestarts = 1 };

    /// <summary>Whether the front's worst cases are finally climbed from archived scenarios. The default is true.</summary>
    public bool Refines { get; init; } = true;

    /// <inheritdoc/>
    public string? Objection(ProblemInfo problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return ScenarioPoints.Count == 1 || ScenarioPoints.Count == problem.ObjectiveCount ? Objections.ToConstraints(problem)
            : Invariant($"{nameof(ScenarioPoints)} has {ScenarioPoints.Count} numbers for {problem.ObjectiveCount} objectives.");
    }

    /// <inheritdoc/>
    public ISolverRun Start(FrontContext context) => new MacsMinMaxRun(this, context ?? throw new ArgumentNullException(nameof(context)));
}
