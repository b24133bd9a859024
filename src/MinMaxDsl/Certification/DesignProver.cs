using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Running;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Certification;

/// <summary>Proves the worst cases of single designs, and archives the scenarios that it meets.</summary>
internal sealed class DesignProver(Model model, InclusionFunction inclusion, ProofBudget budget, ProofCuts cuts, CertifyOptions options)
{
    /// <summary>A design's own worst case is proven to this share of the gap.</summary>
    public const double WorstCaseShare = 0.1;

    // Variables are taken to be resolved to this share of the tolerance, and values to a share of what that changes (empirical).
    private const double ResolutionShare = 1e-3;
    private const double RoundingShare = 1e-4;

    // So much of the budget is set aside in equal parts for the criteria, so that none leaves the later ones nothing (empirical).
    private const double ReservedShare = 0.5;

    public InclusionFunction Inclusion => inclusion;

    /// <summary>The scenarios that proofs found and searches had missed.</summary>
    public List<double[]> MissedScenarios { get; } = [];

    /// <summary>Searches for a design's worst cases, from the worst that the archive has.</summary>
    public Assessment Assess(double[] design, long? maxEvaluations = null)
    {
        var search = budget.ForSearch with
        {
            MaxEvaluations = maxEvaluations,
            KnownScenarios = cuts.WorstScenarios(design),
            Threads = maxEvaluations is null ? null : 1,
        };
        var result = new AssessPlan(model, search, design).Run();
        budget.Count(result);
        return result.Points[0];
    }

    public DesignProof Prove(double[] design)
    {
        var assessment = AssessAndArchive(design);
        int missedBefore = MissedScenarios.Count;
        var proofs = ProveCriteria(assessment);
        double[] bounds = Array.ConvertAll(proofs, proof => proof.Bound);
        double[] gaps = Array.ConvertAll(proofs, proof => proof.Gap);
        if (MissedScenarios.Count > missedBefore)
        {
            assessment = AssessAndArchive(design);
            gaps[0] = Gap(model.Criteria[0], design, assessment.Objectives[0]);
        }

        double worst = MethodValue.Of(model.Criteria[0], assessment.Objectives[0].Value);
        bounds[0] = Math.Max(bounds[0], worst);
        bool isFeasible = Array.TrueForAll(proofs, proof => proof.Holds);
        bool isComplete = Array.TrueForAll(proofs, proof => proof.IsComplete);
        var termination = isComplete ? new(StopReason.Completed, IsChecked: true, IsWorstCaseProven: true) : assessment.Termination;
        string[] obstacles = [.. proofs.Select(proof => proof.Obstacle).OfType<string>().Distinct()];
        return new(assessment.With(termination, []), worst, bounds, gaps, isFeasible, isComplete, obstacles);
    }

    private Assessment AssessAndArchive(double[] design)
    {
        var assessment = Assess(design);
        cuts.Add(assessment);
        return assessment;
    }

    private CriterionProof[] ProveCriteria(Assessment assessment)
    {
        var feasibility = new FeasibilityTolerance(cuts.Evaluator, new SolveOptions().Tolerance);
        var worstCases = assessment.WorstCases;
        double[] design = assessment.DesignVector;
        double share = budget.Share;
        var proofs = new CriterionProof[model.Criteria.Length];
        foreach (var criterion in model.Criteria)
        {
            int later = proofs.Length - 1 - criterion.Index;
            budget.Share = share * (1 - (ReservedShare * later / proofs.Length));
            proofs[criterion.Index] = ProveCriterion(criterion, design, worstCases[criterion.Output], feasibility);
        }

        return proofs;
    }

    private CriterionProof ProveCriterion(Criterion criterion, double[] design, WorstCase known, FeasibilityTolerance feasibility)
    {
        // Even one box for each of very many criteria would overrun the limit.
        if (model.IsLarge && budget.IsInterrupted && !budget.Permits(openBoxes: 0, variables: 0))
        {
            return new(double.PositiveInfinity, Gap: 0, Holds: false, IsComplete: false, Obstacle: null);
        }

        double gap = Gap(criterion, design, known);
        double tolerated = double.NegativeInfinity;
        if (!criterion.IsObjective)
        {
            tolerated = criterion.Info.Tolerance ?? feasibility.At(criterion, design, known.ScenarioVector);
        }

        var search = new ScenarioBranchAndBound(model, inclusion, budget, criterion, design)
        {
            Worst = MethodValue.Of(criterion, known.Value),
            Slack = WorstCaseShare * gap,
            Tolerated = tolerated,
        };
        double bound = Math.Max(search.Run(), search.Worst);
        if (search.WorseScenario is { } missed)
        {
            cuts.Add(criterion, missed);
            MissedScenarios.Add(missed);
        }

        bool holds = criterion.IsObjective ? double.IsFinite(bound) : bound <= tolerated;
        string? obstacle = search.Unresolved is { } scenario ? DescribeObstacle(criterion, design, scenario, bound) : null;
        return new(bound, gap, holds, search.IsComplete, obstacle);
    }

    private string DescribeObstacle(Criterion criterion, double[] design, double[] scenario, double bound)
    {
        string fault = double.IsFinite(bound)
            ? "may jump, or is too ill-conditioned to bound more tightly,"
            : "may be NaN or infinite, or its method may throw or loop,";
        return $"{criterion.Info.Name} {fault} near {PointText.Exact(model.Info, design, scenario, criterion.Info.Reads)}.";
    }

    // A fraction of the value itself. Only a value that the last digits of the variables could turn into zero has their effect as its gap.
    private double Gap(Criterion criterion, double[] design, WorstCase worstCase)
    {
        double excess = MethodValue.Of(criterion, worstCase.Value);
        if (!double.IsFinite(excess))
        {
            return 0;
        }

        double[] scenario = worstCase.ScenarioVector;
        double size = Math.Abs(criterion.OutputValue(excess));
        double step = ResolutionShare * options.Tolerance;
        var group = model.GroupOf(criterion);
        int row = group.RowOf(criterion);
        double resolution = step * Sensitivity.TermSizes(cuts.Evaluator, group, model.AllDesigns, design, scenario, step)[row];
        resolution += step * Sensitivity.TermSizes(cuts.Evaluator, group, model.Scenarios, scenario, design, step)[row];
        return size <= resolution ? resolution : Math.Max(options.Tolerance * size, RoundingShare * resolution);
    }

    private sealed record CriterionProof(double Bound, double Gap, bool Holds, bool IsComplete, string? Obstacle);
}
