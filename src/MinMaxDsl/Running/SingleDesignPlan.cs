using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Running;

/// <summary>What <c>Solve</c> and <c>Assess</c> share.</summary>
internal abstract class SingleDesignPlan : SearchPlan
{
    private readonly SolveOptions options;

    /// <exception cref="ArgumentException">An option is unusable.</exception>
    /// <exception cref="InvalidOperationException">The problem has no objective.</exception>
    protected SingleDesignPlan(string call, Model model, SolveOptions options)
        : base(call, model, options)
    {
        this.options = options;
        if (model.Info.ObjectiveCount == 0)
        {
            throw new InvalidOperationException($"{model.Info.Name} has no objective.");
        }

        KnownScenarios.Validate(model.Info, options.KnownScenarios);
    }

    public sealed override ISearch CreateSearch(Evaluator evaluator, IReadOnlyList<SavedCandidate> earlier, Assessment? restart)
    {
        var settings = options;
        if (earlier is [var seed, ..])
        {
            var scenarios = seed.Scenarios.DistinctBy(RunIdentity.Text);
            settings = options with { StartingDesign = seed.Design, KnownScenarios = [.. options.KnownScenarios ?? [], .. scenarios] };
        }

        return CreateSearch(evaluator, restart is null ? settings : settings with { StartingDesign = restart.DesignVector });
    }

    public sealed override IEnumerable<string> StopNotes(string stop, ISearch? search)
    {
        string doubt = search?.IsChecked == true ? "" : " and this design is unchecked,";
        yield return $"{stop},{doubt} so worse scenarios may exist.";
        if (search is null && Model.Assumptions.Length > 0)
        {
            yield return "No scenario had yet been checked against the assumptions, so the one shown may break them.";
        }
    }

    protected abstract ISearch CreateSearch(Evaluator evaluator, SolveOptions settings);
}
