using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Puts together the parts that translate one annotated method into the IR.</summary>
/// <remarks>
/// The translators of C#'s constructs are as mutually recursive as its grammar, so they find one another here. Every other
/// collaborator is handed to the constructors that need it, and the position in the code is kept by <see cref="LoweringContext"/>.
/// </remarks>
internal sealed class Lowerer
{
    private readonly IMethodSymbol method;
    private readonly DataReads data;
    private readonly Sequences sequences;

    /// <param name="sources">The code of the compilation.</param>
    /// <param name="problem">The type that declares the method.</param>
    /// <param name="method">The annotated method.</param>
    /// <param name="cancellation">Ends the translation.</param>
    /// <param name="createAnnotator">Given when the result is for the analyzers and not for code.</param>
    public Lowerer(
        Sources sources,
        INamedTypeSymbol problem,
        IMethodSymbol method,
        CancellationToken cancellation,
        Func<Lowerer, IAnnotator>? createAnnotator = null)
    {
        this.method = method;
        var context = new LoweringContext(sources, problem, method, createAnnotator?.Invoke(this), cancellation);
        Context = context;
        LaneCauses = new LaneCauses(context);
        CallOrder = new CallOrder(context, LaneCauses);

        var graph = new CallGraph(sources, method);
        var effects = new CallEffects(context, new EffectAnalysis(sources, problem, cancellation), CallOrder);
        data = new DataReads(context, effects, CallOrder);
        sequences = new Sequences(context, data, CallOrder, ConvertInteger);
        var foreign = new ForeignCalls(context, data, sequences, effects, LaneCauses);

        Statements = new Statements(this, context);
        Loops = new Loops(this, context, data, sequences, effects);
        Expressions = new Expressions(this, context, data);
        Places = new Places(this, context);
        Operators = new Operators(this, context, foreign);
        Conversions = new Conversions(this, context, sequences, foreign);
        Patterns = new Patterns(this, context, data);
        Structs = new Structs(this, context, foreign);
        Members = new Members(this, context, data);
        Calls = new Calls(this, context, foreign);
        Helpers = new Helpers(this, context, graph, data, effects);
        Closures = new Closures(this, context, graph);
        Indexing = new Indexing(this, context, data, sequences, CallOrder);
        LocalArrays = new LocalArrays(this, context, sequences);
        SequenceMembers = new SequenceMembers(this, context, sequences);
    }

    public LoweringContext Context { get; }

    public LaneCauses LaneCauses { get; }

    public CallOrder CallOrder { get; }

    public Statements Statements { get; }

    public Loops Loops { get; }

    public Expressions Expressions { get; }

    public Places Places { get; }

    public Operators Operators { get; }

    public Conversions Conversions { get; }

    public Patterns Patterns { get; }

    public Structs Structs { get; }

    public Members Members { get; }

    public Calls Calls { get; }

    public Helpers Helpers { get; }

    public Closures Closures { get; }

    public Indexing Indexing { get; }

    public LocalArrays LocalArrays { get; }

    public SequenceMembers SequenceMembers { get; }

    /// <summary>Lowers the method, which has this index among the model's.</summary>
    /// <exception cref="UntranslatableException">It must run point by point.</exception>
    public Function LowerMethod(ProblemModel model, int index)
        => new EntryPoint(this, Context, data, sequences, model).Lower(method, index);

    public Operand Lower(IOperation expression)
        => Context.At<Operand>(expression, Context.Annotator is { } annotator ? annotator.LowerExpression : Expressions.Lower);

    public Value ValueOf(IOperation expression) => Lower(expression).Value;

    private Operand ConvertInteger(Value number, ITypeSymbol type) => Conversions.Convert(number, Context.Types.Int32, type);
}
