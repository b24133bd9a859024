using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Analyzers.Running;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Analyzers.Bounds;

/// <summary>Reports the steps of one method that fail at some allowed point.</summary>
internal sealed class FailureCheck(ProblemModel problem, Routine?[] routines, int method, Space space, Suppositions suppositions)
{
    public IEnumerable<Diagnostic> Find(HashSet<Step> suspects, Budget budget)
    {
        var routine = routines[method]!;
        var (assumptions, variables) = Assumptions();
        var probe = new Probe(problem, new PointRun(routine, budget, space), [.. assumptions.Select(i => (i, routines[i] is { } other ? new PointRun(other, budget, space) : null))], budget)
        {
            Sizes = suppositions.Typical.FirstOrDefault(),
        };
        var search = new WitnessSearch(probe, space.Coordinates, [.. variables.OrderBy(i => i).SelectMany(space.CoordinatesOf)]);
        foreach (var witness in search.Run(routine.Steps.FindAll(suspects.Contains), routine.Values.Select(value => value.Number).OfType<double>()))
        {
            if (Confirm(probe, witness) is { } supposition)
            {
                yield return Describe(witness.Failure, supposition, IsEverywhere(probe, witness.Failure) ? "" : space.Describe(witness.Point, VariablesOf(method).OrderBy(i => i)));
            }
        }
    }

    private static Failure? Repeat(Probe probe, Step step, double[] point, IReadOnlyDictionary<ISymbol, int>? sizes)
    {
        probe.Sizes = sizes;
        return probe.At(point)?.Failures.Find(failure => failure.Step == step);
    }

    private static string Quote(SyntaxNode syntax) => new Obstacle(syntax, "", "").Quote();

    private static Diagnostic Describe(Failure failure, string supposition, string point)
    {
        var (site, hazard) = (failure.Step.Site, failure.Step.Hazard!);
        var location = site.Syntax.GetLocation();
        if (hazard == Hazard.Division)
        {
            return Diagnostic.Create(BodyRules.DivisionByZero, location, Quote(site.Syntax), point);
        }

        if (hazard != Hazard.Index)
        {
            string argument = failure.Argument == 0 ? "0" : failure.Argument.ToString(Math.Abs(hazard.Margin(failure.Argument)) < 1e-5 * Math.Abs(failure.Argument) ? "R" : "G6", CultureInfo.InvariantCulture);
            string function = (site as IInvocationOperation)?.TargetMethod.Brief() ?? failure.Step.Primitive!.Name;
            return Diagnostic.Create(BodyRules.OutsideDomain, location, function, hazard == Hazard.Power ? $"{argument} and {Space.Show(failure.Other)}" : argument, point, hazard.Needs);
        }

        // A slice is checked against one more than the room that is left.
        bool isSlice = site is IInvocationOperation || site.ChildOperations.Any(part => (part as IArgumentOperation)?.Value is IRangeOperation || part is IRangeOperation);
        string fault = isSlice
            ? $"The slice '{Quote(site.Syntax)}' has a start or a length of {Space.Show(failure.Argument)}, where only 0 to {Space.Show(failure.Other - 1)} fits"
            : $"Index {Space.Show(failure.Argument)} is outside '{Quote((site.ChildOperations.FirstOrDefault() ?? site).Syntax)}', which has length {Space.Show(failure.Other)}";
        return Diagnostic.Create(BodyRules.OutsideVector, location, fault + supposition, point.Length == 0 ? "" : "," + point);
    }

    /// <returns>Null if the failure rests on a supposed length; otherwise what its message must say of lengths.</returns>
    private string? Confirm(Probe probe, Witness witness)
    {
        var (failure, point) = witness;
        var others = suppositions.Typical.Skip(1).Select(sizes => Repeat(probe, failure.Step, point, sizes)).ToList();
        if (others.TrueForAll(other => other == failure))
        {
            return others.Count == 0 || suppositions.Least.Any(sizes => Repeat(probe, failure.Step, point, sizes) == failure) ? "" : null;
        }

        return failure.Step.Hazard == Hazard.Index && others.TrueForAll(other => other is not null && Overshoot(other) == Overshoot(failure)) ? suppositions.Describe() : null;

        static double Overshoot(Failure index) => index.Argument < 0 ? index.Argument : index.Argument - index.Other;
    }

    // A point would only distract from an index that is wrong wherever the variables are.
    private bool IsEverywhere(Probe probe, Failure failure)
        => failure.Step.Hazard == Hazard.Index
            && Enumerable.Range(0, 3).All(i => Repeat(probe, failure.Step, Array.ConvertAll(space.Coordinates, axis => axis.At(i / 2.0)), suppositions.Typical.FirstOrDefault()) == failure);

    private IEnumerable<int> VariablesOf(int index) => problem.Methods[index].Arguments.OfType<VariableArgument>().Select(argument => argument.Variable);

    /// <summary>The other methods whose assumptions bear on this one's variables, directly or through each other, and the variables of them all.</summary>
    private (List<int> Methods, HashSet<int> Variables) Assumptions()
    {
        var (methods, variables) = (new List<int>(), new HashSet<int>(VariablesOf(method)));
        var pending = problem.Outputs.Where(output => output.Role == Role.Assumption && output.Method != method).Select(output => output.Method).Distinct().ToList();
        while (pending.FindIndex(other => variables.Overlaps(VariablesOf(other))) is >= 0 and var next)
        {
            methods.Add(pending[next]);
            variables.UnionWith(VariablesOf(pending[next]));
            pending.RemoveAt(next);
        }

        return (methods, variables);
    }
}
