using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Effects;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Finds the code behind the symbols of one compilation.</summary>
internal sealed class Sources(SemanticModel first)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = new() { [first.SyntaxTree] = first };
    private readonly Dictionary<IMethodSymbol, IOperation?> _bodies = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<INamedTypeSymbol, EffectSummary> _effects = new(SymbolEqualityComparer.Default);

    public Compilation Compilation { get; } = first.Compilation;

    public Hierarchy Hierarchy => Hierarchy.Of(Compilation);

    public Mentions Mentions => field ??= new(this);

    /// <summary>The effects of all the annotated methods of a problem, together.</summary>
    public EffectSummary EffectsOf(Declaration problem, CancellationToken cancellation)
    {
        if (!_effects.TryGetValue(problem.Type, out var effects))
        {
            // Any operation can stand for the expression that makes the arguments.
            var site = OperationOf(problem.OutputSources[0].Syntax!)!;
            _effects[problem.Type] = effects = new EffectAnalysis(this, problem.Type, cancellation).OfMethods(problem.Methods, site);
        }

        return effects;
    }

    /// <summary>Whether a property only fetches its backing field.</summary>
    public static bool IsAutomatic(IPropertySymbol property)
        => !property.IsAbstract && !property.IsExtern && property.PartialImplementationPart is null && property.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            ParameterSyntax => true,
            PropertyDeclarationSyntax { AccessorList.Accessors: var accessors } => !property.IsPartialDefinition && accessors.All(accessor => accessor is { Body: null, ExpressionBody: null }),
            _ => false,
        };

    /// <summary>An operation and all within it, except the bodies of local functions.</summary>
    public static IEnumerable<IOperation> Walk(IOperation root)
    {
        var pending = new Stack<IOperation>([root]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            yield return operation;
            foreach (var child in operation.ChildOperations.Reverse())
            {
                if (child is not ILocalFunctionOperation)
                {
                    pending.Push(child);
                }
            }
        }
    }

    /// <summary>The operations of one function in the order that they complete, without those of the functions within it.</summary>
    public static List<IOperation> PostOrder(IOperation root)
    {
        var (order, pending) = (new List<IOperation>(), new Stack<IOperation>([root]));
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            order.Add(operation);
            if (operation is not (ILocalFunctionOperation or IAnonymousFunctionOperation or INameOfOperation))
            {
                foreach (var child in operation.ChildOperations)
                {
                    pending.Push(child);
                }
            }
        }

        order.Reverse();
        return order;
    }

    /// <summary>The method that an operation itself runs, if any.</summary>
    public static IMethodSymbol? Target(IOperation operation) => (operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IPropertyReferenceOperation property => property.Property.GetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        ICompoundAssignmentOperation assignment => assignment.OperatorMethod,
        IIncrementOrDecrementOperation step => step.OperatorMethod,
        IConversionOperation conversion => conversion.OperatorMethod,
        IMethodReferenceOperation group => group.Method,
        _ => null,
    })?.OriginalDefinition;

    public bool Declares(ISymbol symbol) => SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, Compilation.Assembly);

    /// <returns>Null if the method has no body in this compilation.</returns>
    public IOperation? BodyOf(IMethodSymbol method)
    {
        method = method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;
        if (!_bodies.TryGetValue(method, out var body))
        {
            var syntax = Declares(method) ? method.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() : null;
            _bodies[method] = body = syntax is null or ParameterSyntax || (syntax is TypeDeclarationSyntax && method.MethodKind != MethodKind.Constructor) ? null : OperationOf(syntax) switch
            {
                IConstructorBodyOperation constructor => constructor,
                IMethodBodyOperation whole => whole.BlockBody ?? whole.ExpressionBody,
                ILocalFunctionOperation local => local.Body,
                IAnonymousFunctionOperation lambda => lambda.Body,
                var other => other as IBlockOperation,
            };
        }

        return body;
    }

    public IOperation? OperationOf(SyntaxNode syntax)
    {
        if (!_models.TryGetValue(syntax.SyntaxTree, out var model))
        {
            _models[syntax.SyntaxTree] = model = Compilation.GetSemanticModel(syntax.SyntaxTree);
        }

        return model.GetOperation(syntax);
    }
}
