using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>The state that the parts of lowering share while they translate one annotated method.</summary>
internal sealed class Lowerer
{
    public const int MostInstructions = 10_000;
    public const int MostBlocks = 128;
    public const int MostNesting = 400;

    // Work that leaves no instruction behind, such as a failed attempt, must be bounded too.
    private const int MostOperations = 20 * MostInstructions;

    private readonly CancellationToken _cancellation;
    private int _nesting;

    public Lowerer(Sources sources, INamedTypeSymbol problem, IMethodSymbol method, CancellationToken cancellation)
    {
        (Sources, Problem, Frame, _cancellation) = (sources, problem, new Frame(method, null), cancellation);
        (Types, Statements, Expressions, Places, Operators) = (new(sources.Compilation, problem), new(this), new(this), new(this), new(this));
        (Conversions, Patterns, Structs, Members, Data) = (new(this), new(this), new(this), new(this), new(this));
        (Sequences, Calls, Helpers, ForeignCalls) = (new(this), new(this), new(this, new CallGraph(sources, method)), new(this));
    }

    public Sources Sources { get; }

    public INamedTypeSymbol Problem { get; }

    /// <summary>Set when the result is for the analyzers and not for code.</summary>
    public Annotator? Analysis { get; set; }

    public Flow Flow { get; set; } = new();

    public Frame Frame { get; set; }

    public Builder Build => Flow.Build;

    /// <summary>The source of each site.</summary>
    public List<IOperation> Sites { get; } = [];

    /// <summary>How many instructions the finished functions hold.</summary>
    public int Finished { get; set; }

    public TypeMap Types { get; }

    public Statements Statements { get; }

    public Expressions Expressions { get; }

    public Places Places { get; }

    public Operators Operators { get; }

    public Conversions Conversions { get; }

    public Patterns Patterns { get; }

    public Structs Structs { get; }

    public Members Members { get; }

    public DataReads Data { get; }

    public Sequences Sequences { get; }

    public Calls Calls { get; }

    public Helpers Helpers { get; }

    public ForeignCalls ForeignCalls { get; }

    public EffectAnalysis Effects => field ??= new(Sources, Problem, _cancellation);

    public CallOrder CallOrder => field ??= new(this);

    public static UntranslatableException TooLarge()
        => new($"it is too large or too deeply nested; the limits are {MostInstructions} operations, {MostBlocks} nested branches and loops, and {MostNesting} nested expressions", "replace repeated code with loops, and long chains of tests with tables") { IsFinal = true };

    public Operand Lower(IOperation expression) => At<Operand>(expression, Analysis is null ? Expressions.Lower : Analysis.Expression);

    public Value ValueOf(IOperation expression) => Lower(expression).Value;

    /// <summary>Lowers something with its instructions attributed to an operation. On failure the builder's site is still the innermost one.</summary>
    public T At<T>(IOperation operation, Func<IOperation, T> lower)
    {
        _cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int outer = Build.Site;
        Build.AttributeTo(Sites.Count);
        Sites.Add(operation);
        if (++_nesting > MostNesting || Build.Depth > MostBlocks || Finished + Build.Count > MostInstructions || Sites.Count > MostOperations)
        {
            throw TooLarge();
        }

        var result = lower(operation);
        Build.AttributeTo(outer);
        _nesting--;
        return result;
    }

    /// <summary>Returns an action that takes back all that is lowered after this call.</summary>
    public Action Checkpoint()
    {
        var (flow, frame, nesting, undo) = (Flow, Frame, _nesting, Flow.Checkpoint());
        return () =>
        {
            undo();
            (Flow, Frame, _nesting) = (flow, frame, nesting);
        };
    }
}
