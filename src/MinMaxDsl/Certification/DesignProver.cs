using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Running;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Certification;

/// <summary>What is proven about one design.</summary>
/// <param name="Assessment">Its worst known cases.</param>
/// <param name="Worst">The first objective's worst known value, as a criterion.</param>
/// <param name="Bounds">A bound on each criterion.</param>
/// <param name="Gaps">For each criterion, the least difference that matters.</param>
/// <param name="IsFeasible">Whether those show it to be feasible.</param>
/// <param name="IsComplete">Whether they are as tight as asked.</param>
/// <param name="Doubts">Where no box was small enough, as sentences.</param>
internal sealed record DesignProof(Assessment Assessment, double Worst, double[] Bounds, double[] Gaps, bool IsFeasible, bool IsComplete, IReadOnlyList<string> Doubts)
{
    /// <summary>The bound that it gives on the optimum.</summary>
    public double Pessimistic => IsFeasible ? Bounds[0] : double.PositiveInfinity;
}

/// <summary>Proves the worst cases of single designs, and archives the scenarios that it meets.</summary>
internal sealed class DesignProver(Model model, InclusionFunction encloser, ProofBudget allowance, Scenarios archive, CertifyOptions options)
{
    // Variables are taken to be resolved to this share of the tolerance, and values to a share of what that changes (empirical).
    private const double ResolutionShare = 1e-3, RoundingShare = 1e-4;

    private readonly Evaluator evaluator = new(model, new(new SolveOptions(), _ => 0), 1);

    public InclusionFunction Encloser => encloser;

    /// <summary>The scenarios that sampling missed.</summary>
    public List<double[]> Witnesses { get; } = [];

    /// <summary>Searches for a design's worst cases, from the worst that the archive has.</summary>
    public Assessment Assess(double[] design, long? mostEvaluations = null)
    {
        var search = allowance.ForSearch with { MaxEvaluations = mostEvaluations, KnownScenarios = archive.Worst(design), Threads = mostEvaluations is null ? null : 1 };
        var result = SolverRunner.Run("Assess", model, search, (evaluator, settings) => new Assessor(evaluator, settings, design), design);
        allowance.Count(result);
        return result.Points[0];
    }

    public DesignProof Prove(double[] design)
    {
        var assessment = Assess(design);
        archive.Add(assessment);
        var worstCases = assessment.WorstCases;
        var feasibility = new FeasibilityTolerance(evaluator, new SolveOptions().Tolerance);
        double[] gaps = new double[model.Criteria.Length];
        var (bounds, doubts, isFeasible, isComplete, known, share) = (new double[model.Criteria.Length], new List<string>(), true, true, Witnesses.Count, allowance.Share);
        foreach (var criterion in model.Criteria)
        {
            // No criterion may leave the later ones nothing.
            allowance.Share = share * (1 - (0.5 * (bounds.Length - 1 - criterion.Index) / bounds.Length));
            double worst = Scenarios.Excess(criterion, worstCases[criterion.Output].Value);
            double[] worstScenario = worstCases[criterion.Output].ScenarioVector;
            double gap = gaps[criterion.Index] = Gap(criterion, worst, design, worstScenario);
            var search = new ScenarioBranchAndBound(model, encloser, allowance, criterion, design)
            {
                Worst = worst,
                Slack = 0.1 * gap,
                Tolerated = criterion.IsObjective ? double.NegativeInfinity : criterion.Info.Tolerance ?? feasibility.At(criterion, design, worstScenario),
            };
            double bound = bounds[criterion.Index] = Math.Max(search.Run(), search.Worst);
            (isFeasible, isComplete) = (isFeasible && (criterion.IsObjective ? double.IsFinite(bound) : bound <= search.Tolerated), isComplete && search.IsComplete);
            if (search.Witness is { } witness)
            {
                archive.Add(criterion, witness);
                Witnesses.Add(witness);
            }

            if (search.Doubt is { } scenario)
            {
                string fault = double.IsFinite(bound) ? "may jump, or is too ill-conditioned to bound more tightly," : "may be NaN or infinite, or its method may throw or loop,";
                doubts.Add($"{criterion.Info.Name} {fault} near {PointText.Exact(model.Info, design, scenario, criterion.Info.Reads)}.");
            }
        }

        if (Witnesses.Count > known)
        {
            archive.Add(assessment = Assess(design));
        }

        double reached = Scenarios.Excess(model.Criteria[0], assessment.Objectives[0].Value);
        bounds[0] = Math.Max(bounds[0], reached);
        gaps[0] = Witnesses.Count > known ? Gap(model.Criteria[0], reached, design, assessment.Objectives[0].ScenarioVector) : gaps[0];
        var termination = isComplete ? new(StopReason.Completed, IsChecked: true, IsWorstCaseProven: true) : assessment.Termination;
        return new(assessment.With(termination, []), reached, bounds, gaps, isFeasible, isComplete, [.. doubts.Distinct()]);
    }

    // A fraction of the value itself. Only a value that the last digits of the variables could turn into zero has their effect as its gap.
    private double Gap(Criterion criterion, double excess, double[] design, double[] scenario)
    {
        if (!double.IsFinite(excess))
        {
            return 0;
        }

        double size = Math.Abs(criterion.OutputValue(excess));
        double step = ResolutionShare * options.Tolerance;
        var group = model.GroupOf(criterion);
        int row = criterion.Index - group.Criteria[0].Index;
        double resolution = step * Sensitivity.TermSizes(evaluator, group, model.AllDesigns, design, scenario, step)[row];
        resolution += step * Sensitivity.TermSizes(evaluator, group, model.Scenarios, scenario, design, step)[row];
        return size <= resolution ? resolution : Math.Max(options.Tolerance * size, RoundingShare * resolution);
    }
}
