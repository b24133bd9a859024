using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>A member that generated code can read.</summary>
/// <param name="Name">Its name or path, for messages.</param>
/// <param name="Code">An expression that reads it.</param>
/// <param name="Type">The type of that expression.</param>
/// <param name="Constant">Its value, if it is a <c>const</c> number.</param>
internal sealed record FoundMember(string Name, string Code, ITypeSymbol Type, double? Constant = null);

/// <summary>Resolves a <c>…From</c> argument to the member that it names.</summary>
internal sealed class MemberFinder(INamedTypeSymbol problem, Compilation compilation, FaultList faults)
{
    /// <returns>Null if the argument is absent, or names nothing readable, which is a fault.</returns>
    public FoundMember? Find(Annotation annotation, string argument)
    {
        if (annotation.Text(argument) is not { } name)
        {
            return null;
        }

        // nameof(Weights.Length) is just "Length" by the time it reaches the attribute, so its operand is read as written.
        var written = annotation.ArgumentSyntax(argument)?.Expression;
        var operand = written is InvocationExpressionSyntax { ArgumentList.Arguments: [var only] } ? only.Expression : null;
        var model = compilation.GetSemanticModel(annotation.Location.SourceTree!);
        if (operand is not null && model.GetSymbolInfo(operand) is { Symbol: null, CandidateReason: CandidateReason.None })
        {
            faults.MarkHalfTyped();
            return null;
        }

        var found = operand is null ? FindByName(name) : Bind(operand, model);
        if (found is null)
        {
            string? nearest = operand is null ? Misspellings.Nearest(name, InScope().Select(member => member.Name)) : null;
            string remedy = nearest is null ? "name one that it can" : $"did you mean '{nearest}'?";
            string asWritten = operand?.ToString() ?? name;
            faults.Add(FaultKind.MissingMember, annotation.LocationOf(argument), argument, asWritten, problem.Name, remedy);
        }

        return found;
    }

    private static FoundMember Read(ISymbol member, string receiver, string path = "")
    {
        string name = path + member.Name;
        string code = receiver + Names.Escape(member.Name);
        return member switch
        {
            IFieldSymbol { ConstantValue: { } value } field when field.Type.IsNumber()
                => new(name, code, field.Type, Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            IFieldSymbol field => new(name, code, field.Type),
            IPropertySymbol property => new(name, code, property.Type),
            IParameterSymbol parameter => new(name, code, parameter.Type),
            _ => new(name, code + "()", ((IMethodSymbol)member).ReturnType),
        };
    }

    private FoundMember? FindByName(string name)
        => InScope().FirstOrDefault(member => member.Name == name) is { } named ? ReadOwn(named) : null;

    private FoundMember? Bind(ExpressionSyntax expression, SemanticModel model)
    {
        var info = model.GetSymbolInfo(expression);
        var candidates = info.Symbol is null ? info.CandidateSymbols : [info.Symbol];
        if (candidates.FirstOrDefault(IsReadable) is not { } member)
        {
            return null;
        }

        if (member.IsStatic || expression is not MemberAccessExpressionSyntax access)
        {
            return ReadOwn(member);
        }

        // A property may share its type's name, so a name that binds to a type is tried as a member too.
        var owner = Bind(access.Expression, model) ?? FindByName(access.Expression.ToString());
        return owner is null ? ReadOwn(member) : Read(member, owner.Code + ".", owner.Name + ".");
    }

    /// <summary>Reads a member that needs no receiver other than the problem itself.</summary>
    private FoundMember? ReadOwn(ISymbol member)
    {
        if (member.IsStatic)
        {
            return Read(member, member.ContainingType.Code() + ".");
        }

        string receiver = member is IParameterSymbol ? "" : "this.";
        return problem.SelfAndBases().Any(member.ContainingType.IsExactly) ? Read(member, receiver) : null;
    }

    private IEnumerable<ISymbol> InScope()
        => problem.SelfAndBases().SelectMany(type => type.GetMembers())
            .Concat(problem.PrimaryParameters())
            .Concat(problem.SelfAndContainers().Skip(1).SelectMany(type => type.GetMembers()).Where(member => member.IsStatic))
            .Where(IsReadable);

    private bool IsReadable(ISymbol symbol)
    {
        if (symbol is not { CanBeReferencedByName: true, ContainingType: { } owner } || !owner.IsNameable() || symbol.IsForbidden())
        {
            return false;
        }

        return symbol switch
        {
            IParameterSymbol { RefKind: RefKind.None, Type.IsRefLikeType: false } => symbol.ContainingSymbol.IsPrimaryConstructor(),
            IPropertySymbol { IsIndexer: false, GetMethod: { } getter } => compilation.IsSymbolAccessibleWithin(getter, problem),
            IFieldSymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary, Parameters.Length: 0, Arity: 0 }
                => compilation.IsSymbolAccessibleWithin(symbol, problem),
            _ => false,
        };
    }
}
