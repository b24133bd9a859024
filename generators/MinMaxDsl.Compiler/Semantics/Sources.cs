using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MinMaxDsl.Compiler.Semantics;

/// <summary>Finds the code behind the symbols of one compilation.</summary>
internal sealed class Sources(SemanticModel first)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> models = new() { [first.SyntaxTree] = first };
    private readonly Dictionary<IMethodSymbol, IOperation?> bodies = new(SymbolEqualityComparer.Default);

    public Compilation Compilation { get; } = first.Compilation;

    public ClassHierarchy Hierarchy => ClassHierarchy.Of(Compilation);

    public ReferenceFinder References => field ??= new(this);

    /// <summary>Starts from the file that declares a type.</summary>
    public static Sources For(INamedTypeSymbol type, Compilation compilation)
        => new(compilation.GetSemanticModel(type.Locations[0].SourceTree!));

    public bool Declares(ISymbol symbol) => symbol.ContainingAssembly.IsExactly(Compilation.Assembly);

    /// <returns>Null if the method has no body in this compilation.</returns>
    public IOperation? BodyOf(IMethodSymbol method)
    {
        var definition = method.BodyDefinition();
        if (!bodies.TryGetValue(definition, out var body))
        {
            body = FindBody(definition);
            bodies[definition] = body;
        }

        return body;
    }

    /// <summary>The value that a declaration gives to a member or a local variable.</summary>
    public IOperation? InitialiserOf(ISymbol symbol)
    {
        var clause = DeclarationOf(symbol) switch
        {
            VariableDeclaratorSyntax variable => variable.Initializer,
            PropertyDeclarationSyntax property => property.Initializer,
            _ => null,
        };
        return clause is null ? null : ValueOf(clause);
    }

    public IOperation? ValueOf(EqualsValueClauseSyntax clause) => (OperationOf(clause) as ISymbolInitializerOperation)?.Value;

    /// <returns>Null if the symbol is not declared in this compilation.</returns>
    public SyntaxNode? DeclarationOf(ISymbol symbol) => Declares(symbol) ? symbol.FirstDeclaration() : null;

    public IOperation? OperationOf(SyntaxNode syntax)
    {
        if (!models.TryGetValue(syntax.SyntaxTree, out var model))
        {
            model = Compilation.GetSemanticModel(syntax.SyntaxTree);
            models[syntax.SyntaxTree] = model;
        }

        return model.GetOperation(syntax);
    }

    private IOperation? FindBody(IMethodSymbol method)
    {
        var syntax = DeclarationOf(method);
        if (syntax is null or ParameterSyntax || (syntax is TypeDeclarationSyntax && !method.IsConstructor()))
        {
            return null;
        }

        return OperationOf(syntax) switch
        {
            IConstructorBodyOperation constructor => constructor,
            IMethodBodyOperation whole => whole.BlockBody ?? whole.ExpressionBody,
            ILocalFunctionOperation local => local.Body,
            IAnonymousFunctionOperation lambda => lambda.Body,
            IBlockOperation block => block,
            _ => null,
        };
    }
}
