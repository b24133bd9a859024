using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Certification;

/// <summary>The allowed scenarios that have turned out worst for some design, by criterion. Any of them bounds every design's worst case from below.</summary>
internal sealed class Scenarios(Model model)
{
    private readonly BoxDomain region = new(model.Info.ScenarioDomains);
    private readonly List<ProofCut>[] cuts = Array.ConvertAll(model.Criteria, _ => new List<ProofCut>());

    // Each criterion's scenarios as a batch, with room for their values; rebuilt when one is added.
    private readonly (double[] Points, double[] Values)?[] batches = new (double[], double[])?[model.Criteria.Length];
    private double[]? inside;

    /// <summary>A criterion by the user's own method; infinite for NaN.</summary>
    public static double Excess(Model model, Criterion criterion, double[] design, double[] scenario)
    {
        Span<double> value = [0];
        try
        {
            model.Problem.Evaluate(criterion.Output..(criterion.Output + 1), design, scenario, value);
        }
        catch (Exception failure)
        {
            throw new EvaluationException(model.Info, criterion.Info, design, scenario, failure);
        }

        return Excess(criterion, value[0]);
    }

    public static double Excess(Criterion criterion, double value) => double.IsNaN(value) ? double.PositiveInfinity : criterion.Sign * (value - criterion.Limit);

    /// <summary>Keeps a scenario. A search may leave one just outside the assumptions, and then one just inside is kept.</summary>
    public void Add(Criterion criterion, double[] scenario)
    {
        if (region.Contains(scenario) && Admitted(scenario) is { } allowed && !cuts[criterion.Index].Exists(cut => cut.Scenario.AsSpan().SequenceEqual(allowed)))
        {
            cuts[criterion.Index].Add(new(criterion, allowed));
            batches[criterion.Index] = null;
        }
    }

    /// <summary>Keeps the scenario of each worst case of a design.</summary>
    public void Add(Assessment assessment)
    {
        var worstCases = assessment.WorstCases;
        Array.ForEach(model.Criteria, criterion => Add(criterion, worstCases[criterion.Output].ScenarioVector));
    }

    /// <summary>The scenario in which a criterion is worst at a design, if any is kept.</summary>
    public (ProofCut? Cut, double Excess) Worst(Criterion criterion, double[] design)
    {
        var all = cuts[criterion.Index];
        var (points, values) = batches[criterion.Index] ??= ([.. Enumerable.Range(0, region.Count).SelectMany(j => all.Select(cut => cut.Scenario[j]))], new double[all.Count]);
        try
        {
            model.Problem.EvaluateScenarios(criterion.Output..(criterion.Output + 1), design, points, values);
        }
        catch (Exception)
        {
            // One at a time, the exception comes with its point.
            all.ForEach(cut => Excess(model, criterion, design, cut.Scenario));
            throw;
        }

        (ProofCut? Cut, double Excess) worst = (null, double.NegativeInfinity);
        for (int k = 0; k < values.Length; k++)
        {
            worst = Excess(criterion, values[k]) is var excess && excess >= worst.Excess ? (all[k], excess) : worst;
        }

        return worst;
    }

    /// <summary>The worst scenario of each criterion at a design, for a search to start from.</summary>
    public IReadOnlyList<double>[] Worst(double[] design) => [.. model.Criteria.Select(criterion => Worst(criterion, design).Cut?.Scenario).OfType<double[]>()];

    private bool IsAllowed(double[] scenario) => model.Assumptions.All(group => group.Criteria.All(rule => Excess(model, rule, model.Designs.FixedValues, scenario) <= 0));

    private double[]? Admitted(double[] scenario)
    {
        if (IsAllowed(scenario))
        {
            return inside = scenario;
        }

        var whole = region.Whole;
        double[][] anchors = [region.Centre(whole), .. new[] { inside }.OfType<double[]>()];
        return Enumerable.Range(0, 12)
            .SelectMany(_ => anchors, (step, anchor) => scenario.Select((value, j) => region.Snap(j, whole[j], double.Lerp(value, anchor[j], Math.Pow(10, step - 15)))).ToArray())
            .FirstOrDefault(IsAllowed);
    }
}

/// <summary>A criterion in one fixed scenario, which is a function of the design alone.</summary>
internal sealed class ProofCut(Criterion criterion, double[] scenario)
{
    public Criterion Criterion => criterion;

    public double[] Scenario => scenario;

    public Interval[] Point { get; } = BoxDomain.At(scenario);
}
