using MinMaxDsl.Driving;
using MinMaxDsl.Evaluation;

namespace MinMaxDsl.Certificates;

/// <summary>What is proven about one design.</summary>
/// <param name="Assessment">Its worst known cases.</param>
/// <param name="Worst">The first objective's worst known value, as a criterion.</param>
/// <param name="Bounds">A bound on each criterion.</param>
/// <param name="IsFeasible">Whether those show it to be feasible.</param>
/// <param name="IsComplete">Whether they are as tight as asked.</param>
/// <param name="Doubts">Where no box was small enough, as sentences.</param>
internal sealed record DesignProof(Assessment Assessment, double Worst, double[] Bounds, bool IsFeasible, bool IsComplete, IReadOnlyList<string> Doubts)
{
    /// <summary>The bound that it gives on the optimum.</summary>
    public double Pessimistic => IsFeasible ? Bounds[0] : double.PositiveInfinity;
}

/// <summary>Proves the worst cases of single designs, and archives the scenarios that it meets.</summary>
internal sealed class DesignProver(Model model, Encloser encloser, Allowance allowance, Scenarios archive, CertifyOptions options)
{
    private const int Samples = 15;

    private readonly double?[] spreads = new double?[model.Criteria.Length];

    /// <summary>The scenarios that sampling missed.</summary>
    public List<double[]> Witnesses { get; } = [];

    /// <summary>The gap to close around a value of the first objective.</summary>
    public double Gap(double worst) => Gap(model.Criteria[0], worst);

    /// <summary>Searches for a design's worst cases, from the worst that the archive has.</summary>
    public Assessment Assess(double[] design, long? mostEvaluations = null)
    {
        var search = allowance.ForSearch with { MaxEvaluations = mostEvaluations, KnownScenarios = archive.Worst(design), Threads = mostEvaluations is null ? null : 1 };
        var solution = new Solution(Driver.Run("Assess", model, search, (evaluator, settings) => new Assessor(evaluator, settings, design), design));
        allowance.Evaluations += solution.Evaluations;
        return new(model.Info, design, [.. solution.Objectives, .. solution.Constraints], []);
    }

    public DesignProof Prove(double[] design)
    {
        var assessment = Assess(design);
        archive.Add(assessment);
        WorstCase[] worstCases = [.. assessment.Objectives, .. assessment.Constraints];
        var (bounds, doubts, isFeasible, isComplete, known, share) = (new double[model.Criteria.Length], new List<string>(), true, true, Witnesses.Count, allowance.Share);
        foreach (var criterion in model.Criteria)
        {
            // No criterion may leave the later ones nothing.
            allowance.Share = share * (1 - (0.5 * (bounds.Length - 1 - criterion.Index) / bounds.Length));
            double worst = Scenarios.Excess(criterion, worstCases[criterion.Output].Value), gap = Gap(criterion, worst);
            var search = new ScenarioSearch(model, encloser, allowance, criterion, design)
            {
                Worst = worst,
                Slack = 0.1 * gap,
                Tolerated = criterion.IsObjective ? double.NegativeInfinity : criterion.Info.Tolerance ?? Math.Max(worstCases[criterion.Output].Tolerance, 1e-3 * Gap(criterion, 0)),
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
        return new(assessment, reached, bounds, isFeasible, isComplete, [.. doubts.Distinct()]);
    }

    public double Gap(Criterion criterion, double excess)
        => options.Tolerance * Math.Max(double.IsFinite(excess) ? Math.Abs(criterion.OutputValue(excess)) : 0, 1e-3 * (spreads[criterion.Index] ??= Spread(criterion)));

    // The median change between sampled designs, which no pole or steep corner distorts.
    private double Spread(Criterion criterion)
    {
        var (region, random) = (new Region(model.Info.DesignDomains), new Random(options.Seed));
        double[] values = [.. Enumerable.Range(0, Samples + 1)
            .Select(_ => archive.Worst(criterion, [.. region.Whole.Select((range, j) => region.Snap(j, range, double.Lerp(range.Lower, range.Upper, random.NextDouble())))]).Excess)
            .Where(double.IsFinite)];
        return values.Zip(values.Skip(1), (earlier, later) => Math.Abs(later - earlier)).Order().ElementAtOrDefault((values.Length - 1) / 2);
    }
}
