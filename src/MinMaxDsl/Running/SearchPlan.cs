using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;

namespace MinMaxDsl.Running;

/// <summary>What tells one kind of call from another, for the <see cref="SolverRunner"/>.</summary>
/// <param name="call">The name by which a checkpoint knows the call, with any argument that is not in the options.</param>
/// <param name="model">The problem.</param>
/// <param name="options">The options.</param>
internal abstract class SearchPlan(string call, Model model, SearchOptions options)
{
    public string Call => call;

    public Model Model => model;

    public SearchOptions Options => options;

    /// <summary>The share of the evaluations and time for the search proper. The rest is for verifying its result.</summary>
    public virtual double SearchShare => Budget.SearchShare;

    /// <summary>The design to report if the search is stopped before it has one.</summary>
    public virtual double[] FallbackDesign => model.Designs.FixedValues;

    /// <summary>The most designs that a result has, under a given MaxEvaluations.</summary>
    public virtual int MaxPoints(long? maxEvaluations) => 1;

    /// <param name="evaluator">The problem.</param>
    /// <param name="earlier">The best designs of an earlier run whose checkpoint could not be followed.</param>
    /// <param name="restart">The result of this run's first search, if its generated code proved wrong.</param>
    public abstract ISearch CreateSearch(Evaluator evaluator, IReadOnlyList<SavedCandidate> earlier, Assessment? restart);

    /// <summary>What a result says of a search that a limit has stopped.</summary>
    /// <param name="stop">The start of a sentence that names the limit.</param>
    /// <param name="search">The search; null if it was stopped while it was being set up.</param>
    public abstract IEnumerable<string> StopNotes(string stop, ISearch? search);

    /// <summary>Adds what this kind of call says of a result, before a checkpoint stores it.</summary>
    public virtual SearchResult Annotate(SearchResult result) => result;

    /// <exception cref="InvalidOperationException">There is an objection.</exception>
    protected void Refuse(object? solver, string? objection)
    {
        if (objection is not null)
        {
            throw new InvalidOperationException($"{solver!.GetType().Name} cannot solve {model.Info.Name}. {objection}");
        }
    }

    /// <summary>Refuses a variable that lacks a bound, on behalf of a method that searches the whole box.</summary>
    /// <exception cref="InvalidOperationException">There is one.</exception>
    protected void RequireBounds(string method)
    {
        if (Array.Find(model.AllDesigns.Axes, axis => axis.LacksBound) is { } open)
        {
            string variable = PointText.NameAt(model.Info.DesignVariables, open.Index);
            throw new InvalidOperationException(
                $"{method} needs both bounds of design variable '{variable}' of {model.Info.Name}. Only the default solver does without.");
        }
    }

    protected static SearchResult WithRelaxationNote(SearchResult result) => result.Status == SolveStatus.Infeasible
        ? result with { Notes = [Summary.RelaxationNote(result.Points[0]), .. result.Notes] }
        : result;
}
