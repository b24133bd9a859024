using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>Turns a search's options into its evaluator.</summary>
internal static class EvaluatorSetup
{
    /// <exception cref="ArgumentOutOfRangeException">An option has an unusable value.</exception>
    public static void Validate(Model model, SearchOptions options)
    {
        options.Validate();
        int reserved = FinalCheck.Cost(model);
        if (options.MaxEvaluations < reserved)
        {
            string need = Invariant($"{model.Info.Name} needs {reserved} just to report on one design");
            throw new ArgumentOutOfRangeException(nameof(options), Invariant($"MaxEvaluations is {options.MaxEvaluations}, but {need}."));
        }
    }

    public static Evaluator Create(Model model, SearchOptions options, Budget budget, Journal? journal = null)
    {
        model.Remote?.Prepare();
        var failures = options.TreatExceptionsAsNaN ? journal?.Saved.Failures ?? new() : null;
        var differentiable = options.UseDerivatives ? model.Problem as IDifferentiableProblem : null;
        int threads = options.Threads ?? (model.Info.IsThreadSafe ? Environment.ProcessorCount : 1);
        return new(model, budget, threads)
        {
            Gradients = differentiable is null ? null : new(differentiable, model.Info, budget, failures),
            Failures = failures,
            IsWatched = options.Progress is not null || Instruments.AreWatched,
            AssumesThreadSafety = options.Threads is null,
        };
    }

    /// <summary>An evaluator on one thread and with no limits, for work that a search's budget does not cover.</summary>
    public static Evaluator Unlimited(Model model) => new(model, new(new SolveOptions(), _ => 0), 1);
}
