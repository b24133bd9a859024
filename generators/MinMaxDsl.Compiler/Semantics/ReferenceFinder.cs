using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MinMaxDsl.Compiler.Semantics;

/// <summary>Finds the places in a compilation that use a symbol. Only code that spells its name is bound.</summary>
internal sealed class ReferenceFinder(Sources sources)
{
    // The key of the constructor calls that spell no name.
    private const string Unnamed = "new";

    private static readonly ConditionalWeakTable<SyntaxTree, ILookup<string, SyntaxNode>> NameIndices = new();

    private readonly Dictionary<ISymbol, List<IOperation>> found = new(SymbolEqualityComparer.Default);

    /// <summary>The references to a member or a variable, or the calls of a method or a constructor.</summary>
    public List<IOperation> To(ISymbol symbol)
    {
        var definition = symbol.OriginalDefinition;
        if (!found.TryGetValue(definition, out var references))
        {
            bool isLocal = definition is ILocalSymbol or IParameterSymbol || definition.DeclaredAccessibility == Accessibility.Private;
            references = isLocal ? InOwnType(definition) : Find(definition, sources.Compilation.SyntaxTrees.Select(tree => tree.GetRoot()));
            found[definition] = references;
        }

        return references;
    }

    public List<IOperation> InOwnType(ISymbol symbol)
        => Find(symbol, symbol.ContainingType.DeclaringSyntaxReferences.Select(part => part.GetSyntax()));

    private static bool IsInNameOf(IOperation? use) => use switch
    {
        INameOfOperation => true,
        null or IBlockOperation => false,
        _ => IsInNameOf(use.Parent),
    };

    private static ILookup<string, SyntaxNode> IndexNames(SyntaxTree tree)
        => tree.GetRoot().DescendantNodes().Where(MayBeReference).ToLookup(KeyOf);

    private static bool MayBeReference(SyntaxNode node)
        => node is SimpleNameSyntax
            or ConstructorInitializerSyntax
            or PrimaryConstructorBaseTypeSyntax
            or ImplicitObjectCreationExpressionSyntax { ArgumentList.Arguments.Count: > 0 };

    private static string KeyOf(SyntaxNode node) => node is SimpleNameSyntax name ? name.Identifier.ValueText : Unnamed;

    private static SyntaxNode WholeExpression(SyntaxNode name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Name == name => WholeExpression(access),
        QualifiedNameSyntax qualified when qualified.Right == name => WholeExpression(qualified),
        AliasQualifiedNameSyntax or MemberBindingExpressionSyntax => WholeExpression(name.Parent),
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
        bool isConstructor = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor };
        string[] keys = isConstructor ? [symbol.ContainingType.Name, Unnamed] : [symbol.Name];
        var candidates =
            from scope in scopes
            where !GeneratedMark.IsOurs(scope.SyntaxTree) && sources.Compilation.ContainsSyntaxTree(scope.SyntaxTree)
            from key in keys
            from name in NameIndices.GetValue(scope.SyntaxTree, IndexNames)[key]
            where scope.Span.Contains(name.Span)
            select Bind(WholeExpression(name), symbol);
        return [.. candidates.OfType<IOperation>().Where(use => !IsInNameOf(use)).Distinct()];
    }
}
