using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Where the translation of one annotated method stands: in which function, in which call and at which operation.</summary>
/// <remarks>The position changes only through scopes, which restore it when they end, even by an exception.</remarks>
internal sealed class LoweringContext
{
    // Empirical: they bound the time of a build, and the size of the generated code.
    private const int MaxInstructions = 10_000;
    private const int MaxBlockDepth = 128;
    private const int MaxNesting = 400;

    // Work that leaves no instruction behind, such as a failed attempt, must be bounded too.
    private const int MaxOperations = 20 * MaxInstructions;

    private readonly CancellationToken cancellation;
    private readonly List<IOperation> sites = [];
    private readonly Stack<IMethodSymbol> callStack = [];
    private int nesting;
    private int finishedInstructions;

    public LoweringContext(
        Sources sources, INamedTypeSymbol problem, IMethodSymbol method, IAnnotator? annotator, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        Sources = sources;
        Problem = problem;
        Annotator = annotator;
        Scope = new GeneratedScope(sources.Compilation, problem);
        Types = new TypeMap(sources, Scope);
        Flow = new Flow(new Builder { KeepsFaults = annotator is not null });
        Frame = new Frame(method, null);
    }

    public Sources Sources { get; }

    public INamedTypeSymbol Problem { get; }

    /// <summary>Null unless the result is for the analyzers.</summary>
    public IAnnotator? Annotator { get; }

    public GeneratedScope Scope { get; }

    public TypeMap Types { get; }

    /// <summary>The function that is being built.</summary>
    public Flow Flow { get; private set; }

    public Builder Build => Flow.Build;

    /// <summary>The call whose body is being lowered.</summary>
    public Frame Frame { get; private set; }

    /// <summary>The object whose initialiser is being lowered.</summary>
    public Place? ImplicitReceiver { get; private set; }

    /// <summary>The source of each site.</summary>
    public IReadOnlyList<IOperation> Sites => sites;

    /// <summary>The site that is being lowered or, after a failure, the innermost one that was.</summary>
    public int Site => Build.Site;

    public IOperation CurrentOperation => sites[Site];

    private bool IsTooLarge
        => nesting >= MaxNesting
            || Build.Depth > MaxBlockDepth
            || finishedInstructions + Build.Count > MaxInstructions
            || sites.Count > MaxOperations;

    public static UntranslatableException TooLarge()
    {
        string reason = $"it is too large or too deeply nested; the limits are {MaxInstructions} operations, "
            + $"{MaxBlockDepth} nested branches and loops, and {MaxNesting} nested expressions";
        return new(reason, "replace repeated code with loops, and long chains of tests with tables") { IsFinal = true };
    }

    /// <summary>Lowers something with its instructions attributed to an operation.</summary>
    public T At<T>(IOperation operation, Func<IOperation, T> lower)
    {
        cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        int outerSite = Site;
        Build.AttributeTo(sites.Count);
        sites.Add(operation);
        if (IsTooLarge)
        {
            throw TooLarge();
        }

        nesting++;
        try
        {
            var result = lower(operation);
            Build.AttributeTo(outerSite);
            return result;
        }
        finally
        {
            nesting--;
        }
    }

    public void At(IOperation operation, Action<IOperation> lower) => At(operation, _ =>
    {
        lower(operation);
        return Operand.None;
    });

    /// <summary>Whether a call of this method is already being lowered.</summary>
    public bool IsActive(IMethodSymbol method) => callStack.Any(method.Is);

    /// <summary>Makes the variables of a frame the current ones.</summary>
    public Restorer EnterFrame(Frame frame)
    {
        var outer = Frame;
        Frame = frame;
        return new(() => Frame = outer);
    }

    public Restorer EnterCall(IMethodSymbol method, Frame frame)
    {
        var frameScope = EnterFrame(frame);
        callStack.Push(method);
        return new(() =>
        {
            callStack.Pop();
            frameScope.Dispose();
        });
    }

    /// <summary>Sends the instructions to come to a new function.</summary>
    public Restorer EnterFunction(IMethodSymbol method)
    {
        var outer = Flow;
        var frameScope = EnterFrame(new Frame(method, null));
        SwitchTo(new Flow(new Builder()));
        return new(() =>
        {
            SwitchTo(outer);
            frameScope.Dispose();
        });
    }

    /// <summary>The body of the current function, which from now on counts towards the limit on size.</summary>
    public Block FinishFunction()
    {
        finishedInstructions += Build.Count;
        return Build.Current;
    }

    public Restorer EnterInitialiser(Place receiver)
    {
        var outer = ImplicitReceiver;
        ImplicitReceiver = receiver;
        return new(() => ImplicitReceiver = outer);
    }

    /// <summary>A new variable that ends with the current call.</summary>
    public Place Temporary(Operand content, string? name) => NewVariable(content, name, Frame);

    /// <summary>Ends a temporary, and returns what it held.</summary>
    public Operand Release(Place temporary)
    {
        var content = temporary.Read();
        Flow.Forget(temporary.Root!);
        return content;
    }

    /// <summary>A local variable, which is created at its first use.</summary>
    public Place Local(ISymbol local)
    {
        if (Frame.Find(local) is { } known)
        {
            return known;
        }

        var owner = Frame.Owner(local);
        var place = NewVariable(Operand.None, local.Name, owner);
        owner.Bind(local, place);
        return place;
    }

    /// <summary>A variable of an enclosing call, as a lambda or a local function within that call sees it.</summary>
    public Place Captured(ISymbol variable, Frame outer) => outer.Find(variable) ?? Local(variable);

    // The site goes along, so that a failure within a function is still reported where it arose.
    private void SwitchTo(Flow flow)
    {
        flow.Build.AttributeTo(Site);
        Flow = flow;
    }

    private Place NewVariable(Operand content, string? name, Frame owner)
    {
        var cell = new Cell(name);
        var home = Flow;
        owner.Own(cell);
        if (content != Operand.None)
        {
            home[cell] = content;
        }

        return new Place(() => cell.HasEnded ? throw Lost() : Home()[cell], written => Home()[cell] = written) { Root = cell };

        Flow Home() => Flow == home ? home : throw Lost();

        UntranslatableException Lost() => new($"the translation has lost the value of '{name ?? "a temporary"}'", "please report this");
    }
}
