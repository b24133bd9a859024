using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Running;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Certification;

/// <summary>The archive of a proof. Its bounds rest on the cuts, so it admits only scenarios that meet every assumption exactly.</summary>
internal sealed class ProofCuts
{
    // A scenario just outside the set is drawn inwards by 1e-15 of the way, then 1e-14, and so on up to 1e-4.
    private const int FirstExponent = -15;
    private const int Attempts = 12;

    private readonly Model model;
    private readonly BoxDomain domain;
    private double[]? lastAllowed;

    public ProofCuts(Model model)
    {
        this.model = model;
        domain = new(model.Info.ScenarioDomains);
        Evaluator = EvaluatorSetup.Unlimited(model);
        Archive = new(Evaluator, new());
    }

    public Evaluator Evaluator { get; }

    public ScenarioArchive Archive { get; }

    /// <summary>A flat design with its worst cases in the archive.</summary>
    public Candidate CrossCheck(double[] design)
    {
        var candidate = new Candidate(model, design, model.Scenarios.FixedValues);
        Archive.CrossCheck(candidate);
        return candidate;
    }

    /// <summary>The worst archived scenario of each criterion at a design, for a search to start from.</summary>
    public IReadOnlyList<double>[] WorstScenarios(double[] design)
        => [.. ProofCut.WorstOf(model, CrossCheck(design)).Select(cut => cut.Scenario)];

    public void Add(Criterion criterion, double[] scenario)
    {
        if (Admit(scenario) is { } allowed)
        {
            Archive.Add(model.GroupOf(criterion), allowed);
        }
    }

    /// <summary>Archives the scenario of each worst case of a design.</summary>
    public void Add(Assessment assessment)
    {
        foreach (var cut in AdmitWorstCases(assessment))
        {
            Archive.Add(cut.Group, cut.Scenario);
        }
    }

    /// <summary>The worst cases of a design, as cuts that a proof may rest on.</summary>
    public IEnumerable<Cut> AdmitWorstCases(Assessment assessment)
    {
        var worstCases = assessment.WorstCases;
        foreach (var group in model.Groups)
        {
            var scenarios = worstCases[group.Outputs].Select(worstCase => worstCase.ScenarioVector).Distinct(VectorComparer.Instance);
            foreach (double[] allowed in scenarios.Select(Admit).OfType<double[]>())
            {
                yield return new(group, allowed);
            }
        }
    }

    // A search may leave a scenario just outside the assumptions, and then one just inside stands for it.
    private double[]? Admit(double[] scenario)
    {
        if (!domain.Contains(scenario))
        {
            return null;
        }

        if (IsAllowed(scenario))
        {
            lastAllowed = scenario;
            return scenario;
        }

        var whole = domain.Whole;
        double[] Towards(double[] anchor, double fraction)
            => [.. scenario.Select((value, j) => domain.Snap(j, whole[j], double.Lerp(value, anchor[j], fraction)))];

        double[][] anchors = lastAllowed is null ? [domain.Centre(whole)] : [domain.Centre(whole), lastAllowed];
        var fractions = Enumerable.Range(FirstExponent, Attempts).Select(exponent => Math.Pow(10, exponent));
        return fractions.SelectMany(_ => anchors, (fraction, anchor) => Towards(anchor, fraction)).FirstOrDefault(IsAllowed);
    }

    private bool IsAllowed(double[] scenario) => model.Assumptions
        .SelectMany(group => group.Criteria)
        .All(assumption => MethodValue.Of(model, assumption, model.Designs.FixedValues, scenario) <= 0);
}

/// <summary>One criterion in one archived scenario, which is a function of the design alone.</summary>
internal readonly record struct ProofCut(Criterion Criterion, double[] Scenario)
{
    /// <summary>The cut that is worst for each criterion of a cross-checked design, where there is one.</summary>
    public static IEnumerable<ProofCut> WorstOf(Model model, Candidate candidate) => model.Criteria
        .Where(criterion => candidate.Worst[criterion.Index] > double.NegativeInfinity)
        .Select(criterion => new ProofCut(criterion, candidate.Scenarios[criterion.Index]));
}
