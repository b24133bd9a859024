using MinMaxDsl.Evaluation;
using MinMaxDsl.Interop;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Running;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl;

/// <summary>Turns a problem into a function of the design alone, for any minimiser to drive.</summary>
public static class FunctionExtensions
{
    /// <summary>The worst cases of a design as a plain function. Each new design is searched, starting from the last one's peaks.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="options">The settings of the inner search. Its limits hold for all calls together.</param>
    /// <exception cref="ArgumentException">An option is unusable.</exception>
    /// <exception cref="InvalidOperationException">The problem has unusable bounds.</exception>
    public static PlainFunction AsFunction(this IProblem problem, SolveOptions? options = null)
    {
        options ??= new();
        var evaluator = CreateEvaluator(problem, options);

        // Setting up the oracle takes evaluations, so it waits for the first call.
        WarmStartedOracle? oracle = null;
        double[][] WorstScenarios(double[] design)
        {
            oracle ??= new(evaluator, new(evaluator, new(evaluator.Budget), new(options.Seed), options.Tolerance, options.KnownScenarios));
            var candidate = oracle.CreateCandidate(design);
            oracle.Maximize(candidate, evaluator.Budget.Remaining / 2.0);
            return candidate.Scenarios;
        }

        return new(evaluator, options, WorstScenarios);
    }

    /// <summary>The outputs of a design in one fixed scenario, as a plain function.</summary>
    /// <exception cref="ArgumentException">
    /// The scenario has the wrong length or a value outside its bounds, or an option is unusable.
    /// </exception>
    /// <exception cref="InvalidOperationException">The problem has unusable bounds.</exception>
    public static PlainFunction AsNominalFunction(this IProblem problem, ReadOnlySpan<double> scenario, SolveOptions? options = null)
    {
        options ??= new();
        var evaluator = CreateEvaluator(problem, options);
        double[] held = PointCheck.Scenario(evaluator.Model.Info, scenario.ToArray(), nameof(scenario));
        double[][] scenarios = Array.ConvertAll(evaluator.Model.Criteria, _ => held);
        return new(evaluator, options, _ => scenarios);
    }

    private static Evaluator CreateEvaluator(IProblem problem, SolveOptions options)
    {
        const string Unset = "unset, since the state of a search over a plain function is its caller's";
        ArgumentNullException.ThrowIfNull(problem);
        Argument.Require(options.Checkpoint, options.Checkpoint is null, Unset, nameof(options.Checkpoint));
        var model = new Model(problem);
        EvaluatorSetup.Validate(model, options);
        return EvaluatorSetup.Create(model, options, new(options, _ => 0, searchShare: 1));
    }
}
