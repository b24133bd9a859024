using MinMaxDsl.CompilerServices;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Running;

/// <summary>Chooses where a search compares the generated code with the user's methods: at its start, and at its worst cases.</summary>
/// <remarks>The first disagreement is kept in <see cref="Model.CodeMismatch"/>, after which only the methods are called.</remarks>
internal sealed class GeneratedCodeCheck(Evaluator search, SearchOptions options)
{
    // A costly model on a small budget needs its evaluations for the search (empirical).
    private const double MaxBudgetShare = 0.1;

    // Calls of code that is known to be pure cannot be observed, so they are free of the budget, and change nothing in the search.
    private readonly Evaluator evaluator = search.Model is { Source: IReadsData, Info: { IsVectorized: true, IsThreadSafe: true } }
        ? search.WithBudget(new(options with { MaxEvaluations = null }, _ => 0, searchShare: 1))
        : search;

    private Model Model => evaluator.Model;

    private bool IsNeeded => options.ChecksGeneratedCode && Model.CodeMismatch is null && Model.Source is not IHasNoGeneratedCode;

    public void AtStart()
    {
        OutputGroup[] groups = [.. Model.Groups, .. Model.Assumptions];
        if (!IsNeeded || groups.Sum(CodeComparison.UsualCost) > MaxBudgetShare * evaluator.Budget.Total)
        {
            return;
        }

        double[] design = Model.Designs.ToFlat(CodeComparison.GenericPoint(Model.Designs, 0));
        double[] scenario = Model.Scenarios.ToFlat(CodeComparison.GenericPoint(Model.Scenarios, 1));
        try
        {
            Array.ForEach(groups, group => Compare(group, design, scenario));
        }
        catch (SearchStoppedException) when (evaluator != search)
        {
            // The search's own budget must see the clock too, since it tells the result why the search ended.
            search.Budget.ThrowIfInterrupted();
            throw;
        }
    }

    /// <summary>Checks as many worst cases as the budget still allows, and returns whether that finds a new mismatch.</summary>
    public bool AtWorstCases(IEnumerable<Assessment> points)
    {
        if (!IsNeeded)
        {
            return false;
        }

        foreach (var point in points)
        {
            var worstCases = point.WorstCases;
            foreach (var group in Model.Groups)
            {
                AtWorstCases(point.DesignVector, worstCases.AsSpan(group.Outputs), group);
            }
        }

        return Model.CodeMismatch is not null;
    }

    // Neighbours often share their worst scenario. Of a wide method, only the outputs that are worst there are compared.
    private void AtWorstCases(double[] design, ReadOnlySpan<WorstCase> worstCases, OutputGroup group)
    {
        bool isUncertain = Model.IsUncertain(group);
        int first = 0;
        while (first < worstCases.Length)
        {
            double[] scenario = worstCases[first].ScenarioVector;
            int end = first + 1;
            while (end < worstCases.Length && (!isUncertain || scenario.SequenceEqual(worstCases[end].ScenarioVector)))
            {
                end++;
            }

            if (evaluator.Budget.Remaining >= CodeComparison.UsualCost(group))
            {
                Compare(group.IsWide ? group.Part(group.First + first, end - first) : group, design, scenario);
            }

            first = end;
        }
    }

    private void Compare(OutputGroup group, double[] design, double[] scenario)
    {
        if (Model.CodeMismatch is null && new CodeComparison(evaluator, group, design, scenario).FindMismatch() is { } mismatch)
        {
            Model.CodeMismatch = $"The generated code disagrees with your method: {mismatch}. "
                + "So the search used the methods alone, which is slower, and nothing is proven. Please report this.";
        }
    }
}
