using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Lowering;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Finds the places in a compilation that use a symbol. Only code that spells its name is bound.</summary>
internal sealed class Mentions(Sources sources)
{
    // The key of the constructor calls that spell no name.
    private const string Unnamed = "new";

    private static readonly ConditionalWeakTable<SyntaxTree, ILookup<string, SyntaxNode>> Names = new();

    private readonly Dictionary<ISymbol, List<IOperation>> _found = new(SymbolEqualityComparer.Default);

    /// <summary>The references to a member or a variable, or the calls of a method or a constructor.</summary>
    public List<IOperation> Of(ISymbol symbol)
    {
        symbol = symbol.OriginalDefinition;
        if (!_found.TryGetValue(symbol, out var found))
        {
            bool isLocal = symbol is ILocalSymbol or IParameterSymbol || symbol.DeclaredAccessibility == Accessibility.Private;
            _found[symbol] = found = isLocal
                ? InOwnType(symbol)
                : Find(symbol, sources.Compilation.SyntaxTrees.Select(tree => tree.GetRoot()));
        }

        return found;
    }

    public List<IOperation> InOwnType(ISymbol symbol)
        => Find(symbol, symbol.ContainingType.DeclaringSyntaxReferences.Select(part => part.GetSyntax()));

    /// <summary>The value that a declaration gives to a member or a local variable.</summary>
    public IOperation? Initialiser(ISymbol symbol)
    {
        var syntax = sources.Declares(symbol) ? symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() : null;
        var clause = (syntax as VariableDeclaratorSyntax)?.Initializer ?? (syntax as PropertyDeclarationSyntax)?.Initializer;
        return clause is null ? null : (sources.OperationOf(clause) as ISymbolInitializerOperation)?.Value;
    }

    /// <summary>Whether a mention only takes numbers out of what it names, and so neither changes it nor passes it on.</summary>
    public static bool OnlyReads(IOperation use) => !use.IsWritten() && (!use.Type.MayRefer() || use.Parent switch
    {
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation or IConversionOperation { OperatorMethod: null }
            => OnlyReads(use.Parent),
        IPropertyReferenceOperation { Property.GetMethod: { } getter } => IsQuery(getter) && OnlyReads(use.Parent),
        IInvocationOperation call => IsQuery(call.TargetMethod) && OnlyReads(call),
        IArgumentOperation { Parent: IInvocationOperation call } => IsQuery(call.TargetMethod) && OnlyReads(call),
        IForEachLoopOperation loop => loop.Locals.All(local => !local.IsRef && !local.Type.MayRefer()),
        IIsPatternOperation test
            => !test.Pattern.DescendantsAndSelf().Any(part => part is IDeclarationPatternOperation or IRecursivePatternOperation),
        var other => other is IBinaryOperation { OperatorMethod: null },
    });

    private static bool IsQuery(IMethodSymbol method) => KnownMembers.Of(method) is LibraryEffect.Reads or LibraryEffect.Forces;

    private static bool IsInNameOf(IOperation? use)
        => use is INameOfOperation || (use is not (null or IBlockOperation) && IsInNameOf(use.Parent));

    private static ILookup<string, SyntaxNode> Index(SyntaxTree tree) => tree.GetRoot().DescendantNodes()
        .Where(node => node is SimpleNameSyntax or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax
            or ImplicitObjectCreationExpressionSyntax { ArgumentList.Arguments.Count: > 0 })
        .ToLookup(node => (node as SimpleNameSyntax)?.Identifier.ValueText ?? Unnamed);

    private static SyntaxNode Whole(SyntaxNode name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name => Whole(access),
        QualifiedNameSyntax qualified when qualified.Right == name => Whole(qualified),
        AliasQualifiedNameSyntax or MemberBindingExpressionSyntax => Whole(name.Parent),
        ObjectCreationExpressionSyntax creation => creation,
        _ => name,
    };

    private static ISymbol? Referent(IOperation? use) => use switch
    {
        IMemberReferenceOperation reference => reference.Member,
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        _ => null,
    };

    private IOperation? Bind(SyntaxNode node, ISymbol symbol)
    {
        bool isCall = symbol is IMethodSymbol && node.Parent is InvocationExpressionSyntax;
        var use = sources.OperationOf(isCall ? node.Parent! : node);
        return Referent(use).Is(symbol) ? use : null;
    }

    // Our own generated part only repeats what the methods do.
    private List<IOperation> Find(ISymbol symbol, IEnumerable<SyntaxNode> scopes)
    {
        string[] keys = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            ? [symbol.ContainingType.Name, Unnamed]
            : [symbol.Name];
        var candidates =
            from scope in scopes
            where !GeneratedMark.IsOurs(scope.SyntaxTree) && sources.Compilation.ContainsSyntaxTree(scope.SyntaxTree)
            from key in keys
            from name in Names.GetValue(scope.SyntaxTree, Index)[key]
            where scope.Span.Contains(name.Span)
            select Bind(Whole(name), symbol);
        return [.. candidates.OfType<IOperation>().Where(use => !IsInNameOf(use)).Distinct()];
    }
}
