using Microsoft.CodeAnalysis;
using MinMaxDsl.Analyzers.Interpretation;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers.Bounds;

/// <summary>Reports the steps of one method that fail at some allowed point.</summary>
internal sealed class FailureCheck(ProblemModel problem, Routine?[] routines, int method, VariableSpace space, AssumedLengths lengths)
{
    // An index that fails alike at these fractions of every range is taken to fail everywhere.
    private static readonly double[] EndsAndMiddle = [0, 0.5, 1];

    public IEnumerable<Diagnostic> Find(HashSet<Step> suspects, StepBudget budget)
    {
        var routine = routines[method]!;
        var (assumptions, variables) = RelevantAssumptions();
        var probe = new Probe(problem, Interpreter(method)!, [.. assumptions.Select(other => (other, Interpreter(other)))], budget);

        int[] free = [.. variables.OrderBy(i => i).SelectMany(space.CoordinatesOf)];
        var constants = routine.Values.Select(value => value.Number).OfType<double>();
        var search = new WitnessSearch(probe, lengths.Primary, space.Coordinates, free);
        foreach (var (failure, point) in search.Run(routine.Steps.FindAll(suspects.Contains), constants))
        {
            if (ConfirmForOtherLengths(probe, failure, point) is { } lengthPhrase)
            {
                // A point would only distract from an index that is wrong wherever the variables are.
                bool omitsPoint = IsIndexWrongEverywhere(probe, failure);
                string pointPhrase = omitsPoint ? "" : space.Describe(point, VariablesOf(method).OrderBy(i => i));
                yield return FailureMessages.Describe(failure, lengthPhrase, pointPhrase);
            }
        }

        PointInterpreter? Interpreter(int index) => routines[index] is { } code ? new(code, budget, space) : null;
    }

    private static Failure? Rerun(Probe probe, Step step, double[] point, IReadOnlyDictionary<ISymbol, int>? assumed)
        => probe.RunAt(point, assumed)?.Failures.Find(failure => failure.Step == step);

    /// <summary>How far an index lies before the start or beyond the end.</summary>
    private static double Overshoot(Failure index) => index.Argument < 0 ? index.Argument : index.Argument - index.Other;

    /// <returns>Null if the failure rests on an assumed length; otherwise what its message must say of lengths.</returns>
    private string? ConfirmForOtherLengths(Probe probe, Failure failure, double[] point)
    {
        var others = lengths.Typical.Skip(1).Select(assumed => Rerun(probe, failure.Step, point, assumed)).ToList();
        if (others.TrueForAll(other => other == failure))
        {
            bool isIndependent = others.Count == 0 || lengths.Minimal.Any(assumed => Rerun(probe, failure.Step, point, assumed) == failure);
            return isIndependent ? "" : null;
        }

        bool overshootsAlike = others.TrueForAll(other => other is not null && Overshoot(other) == Overshoot(failure));
        return failure.Step.Hazard == Hazard.Index && overshootsAlike ? lengths.Describe() : null;
    }

    private bool IsIndexWrongEverywhere(Probe probe, Failure failure)
    {
        var points = EndsAndMiddle.Select(fraction => Array.ConvertAll(space.Coordinates, axis => axis.At(fraction)));
        return failure.Step.Hazard == Hazard.Index && points.All(point => Rerun(probe, failure.Step, point, lengths.Primary) == failure);
    }

    private IEnumerable<int> VariablesOf(int index)
        => problem.Methods[index].Arguments.OfType<VariableArgument>().Select(argument => argument.Variable);

    /// <summary>
    /// The other methods whose assumptions bear on this one's variables, directly or through each other, and the variables of them all.
    /// </summary>
    private (List<int> Methods, HashSet<int> Variables) RelevantAssumptions()
    {
        var methods = new List<int>();
        var variables = new HashSet<int>(VariablesOf(method));
        var pending = problem.Outputs
            .Where(output => output.Role == Role.Assumption && output.Method != method)
            .Select(output => output.Method)
            .Distinct()
            .ToList();
        while (true)
        {
            int next = pending.FindIndex(other => variables.Overlaps(VariablesOf(other)));
            if (next < 0)
            {
                return (methods, variables);
            }

            methods.Add(pending[next]);
            variables.UnionWith(VariablesOf(pending[next]));
            pending.RemoveAt(next);
        }
    }
}
