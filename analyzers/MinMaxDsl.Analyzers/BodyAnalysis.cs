using Microsoft.CodeAnalysis;
using MinMaxDsl.Analyzers.Bounds;
using MinMaxDsl.Analyzers.Declarations;
using MinMaxDsl.Analyzers.Running;
using MinMaxDsl.Analyzers.Units;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers;

/// <summary>Lowers the methods of a usable problem once, and hands them to every rule on bodies.</summary>
internal sealed class BodyAnalysis
{
    // Steps for each method, under each of three checks: units, intervals, and the search for a witness.
    private const int StepsPerCheck = 40_000;

    private readonly Declaration _declaration;
    private readonly ProblemModel _problem;
    private readonly CancellationToken _cancellation;
    private readonly Routine?[] _routines;
    private readonly Space _space;
    private readonly Suppositions _suppositions;

    private BodyAnalysis(Declaration declaration, Routine?[] routines, CancellationToken cancellation)
    {
        (_declaration, _problem, _routines, _cancellation) = (declaration, declaration.Model!, routines, cancellation);
        (_space, _suppositions) = (new Space(_problem), new Suppositions(routines.SelectMany(routine => routine?.Sizes ?? [])));
    }

    public static IEnumerable<Diagnostic> Of(Declaration declaration, Compilation compilation, CancellationToken cancellation)
    {
        var sources = Bodies.SourcesOf(declaration, compilation);
        var data = new KnownData(sources);
        Routine?[] routines = [.. declaration.Methods.Select((_, i) => AnalysedMethod.Of(declaration, i, sources, data, cancellation) is { } method ? new Routine(method) : null)];
        var analysis = new BodyAnalysis(declaration, routines, cancellation);

        // A helper is inlined many times, but each of its faults is reported once.
        var seen = new HashSet<(string Id, Location Location)>();
        return new UnreadVariables(declaration, sources).Find().Concat(routines.SelectMany(analysis.Check)).Where(found => seen.Add((found.Id, found.Location)));
    }

    private List<Diagnostic> Check(Routine? routine, int method)
    {
        if (routine is null)
        {
            return [];
        }

        var found = new UnitCheck(routine, NewBudget()).Find();
        int[] limited = [.. Enumerable.Range(0, _problem.Outputs.Count).Where(i => _problem.Outputs[i].Method == method && _problem.Outputs[i].Role != Role.Objective)];
        if (limited.Length == 0 && routine.Steps.TrueForAll(step => step.Hazard is null))
        {
            return found;
        }

        var budget = NewBudget();
        var ranges = new RangeRun(routine, budget, _space).Complete();
        var supposed = _suppositions.Typical.Length == 0 ? [ranges] : _suppositions.Typical.Select(sizes => new RangeRun(routine, budget, _space) { Sizes = sizes }.Complete());
        foreach (int output in limited)
        {
            var check = new OutputCheck(_problem, output, _declaration.OutputSources[output].Target.Locations[0]);
            if ((check.Unwritten(supposed, _suppositions.Describe()) ?? check.Limits(ranges)) is { } diagnostic)
            {
                found.Add(diagnostic);
            }
        }

        return ranges.Suspects.Count == 0 ? found : [.. found, .. new FailureCheck(_problem, _routines, method, _space, _suppositions).Find(ranges.Suspects, NewBudget())];
    }

    private Budget NewBudget() => new(StepsPerCheck, _cancellation);
}
