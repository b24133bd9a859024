using Microsoft.CodeAnalysis;
using MinMaxDsl.Analyzers.Bounds;
using MinMaxDsl.Analyzers.Declarations;
using MinMaxDsl.Analyzers.Interpretation;
using MinMaxDsl.Analyzers.Units;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Analyzers;

/// <summary>Lowers the methods of a usable problem once, and hands them to every rule on bodies.</summary>
internal sealed class BodyAnalysis
{
    // Empirical: the steps for each method, under each of three checks: units, intervals, and the search for a witness.
    private const int StepsPerCheck = 40_000;

    private readonly Declaration declaration;
    private readonly ProblemModel problem;
    private readonly Routine?[] routines;
    private readonly CancellationToken cancellation;
    private readonly VariableSpace space;
    private readonly AssumedLengths lengths;

    private BodyAnalysis(Declaration declaration, Routine?[] routines, CancellationToken cancellation)
    {
        this.declaration = declaration;
        this.routines = routines;
        this.cancellation = cancellation;
        problem = declaration.Model!;
        space = new VariableSpace(problem);
        lengths = new AssumedLengths(routines.SelectMany(routine => routine?.LengthSettings ?? []));
    }

    public static IEnumerable<Diagnostic> Of(Declaration declaration, Compilation compilation, CancellationToken cancellation)
    {
        var sources = Sources.For(declaration.Type, compilation);
        var data = new KnownData(sources);
        var routines = new Routine?[declaration.Methods.Count];
        for (int i = 0; i < routines.Length; i++)
        {
            routines[i] = AnalysedMethod.Of(declaration, i, sources, data, cancellation) is { } method ? new Routine(method) : null;
        }

        var analysis = new BodyAnalysis(declaration, routines, cancellation);
        var diagnostics = new UnreadVariables(declaration, sources).Find().Concat(routines.SelectMany(analysis.Check));

        // A helper is inlined many times, but each of its faults is reported once.
        var seen = new HashSet<(string Id, Location Location)>();
        return diagnostics.Where(diagnostic => seen.Add((diagnostic.Id, diagnostic.Location)));
    }

    private List<Diagnostic> Check(Routine? routine, int method)
    {
        if (routine is null)
        {
            return [];
        }

        var found = new UnitCheck(routine, NewBudget()).Find();
        int[] limitedOutputs = [.. Enumerable.Range(0, problem.Outputs.Count).Where(i => IsLimited(problem.Outputs[i], method))];
        if (limitedOutputs.Length == 0 && routine.Steps.TrueForAll(step => step.Hazard is null))
        {
            return found;
        }

        var budget = NewBudget();
        var ranges = RangeInterpreter.Run(routine, budget, space, lengths: null);

        // These runs are lazy: only a vector output asks for them.
        var rangesByLength = lengths.Typical.Length == 0
            ? [ranges]
            : lengths.Typical.Select(assumed => RangeInterpreter.Run(routine, budget, space, assumed));
        foreach (int output in limitedOutputs)
        {
            var check = new OutputCheck(problem, output, declaration.OutputSources[output].Target.Locations[0]);
            var diagnostic = check.FindUnwritten(rangesByLength, lengths.Describe()) ?? check.CompareWithLimits(ranges);
            if (diagnostic is not null)
            {
                found.Add(diagnostic);
            }
        }

        if (ranges.Suspects.Count > 0)
        {
            found.AddRange(new FailureCheck(problem, routines, method, space, lengths).Find(ranges.Suspects, NewBudget()));
        }

        return found;
    }

    private static bool IsLimited(Output output, int method) => output.Method == method && output.Role != Role.Objective;

    private StepBudget NewBudget() => new(StepsPerCheck, cancellation);
}
