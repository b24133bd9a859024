using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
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
        var operand = annotation.ArgumentSyntax(argument)?.Expression is InvocationExpressionSyntax { ArgumentList.Arguments: [var only] } ? only.Expression : null;
        var model = compilation.GetSemanticModel(annotation.Location.SourceTree!);
        if (operand is not null && model.GetSymbolInfo(operand) is { Symbol: null, CandidateReason: CandidateReason.None })
        {
            faults.IsHalfTyped = true;
            return null;
        }

        var found = operand is not null ? Bind(operand, model)
            : InScope().FirstOrDefault(member => member.Name == name) is { } named ? Own(named)
            : null;
        if (found is null)
        {
            string? nearest = operand is null ? Names.Nearest(name, InScope().Select(member => member.Name)) : null;
            string remedy = nearest is null ? "name one that it can" : $"did you mean '{nearest}'?";
            faults.Add(FaultKind.MissingMember, annotation.LocationOf(argument), argument, operand?.ToString() ?? name, problem.Name, remedy);
        }

        return found;
    }

    private static FoundMember Read(ISymbol member, string receiver, string path = "")
    {
        string name = path + member.Name, code = receiver + Names.Escape(member.Name);
        return member switch
        {
            IFieldSymbol { ConstantValue: { } value } field when field.Type.IsNumber() => new(name, code, field.Type, Convert.ToDouble(value, CultureInfo.InvariantCulture)),
            IFieldSymbol field => new(name, code, field.Type),
            IPropertySymbol property => new(name, code, property.Type),
            IParameterSymbol parameter => new(name, code, parameter.Type),
            _ => new(name, code + "()", ((IMethodSymbol)member).ReturnType),
        };
    }

    private FoundMember? Bind(ExpressionSyntax expression, SemanticModel model)
    {
        var info = model.GetSymbolInfo(expression);
        if ((info.Symbol is null ? info.CandidateSymbols : [info.Symbol]).FirstOrDefault(IsReadable) is not { } member)
        {
            return null;
        }

        // A property may share its type's name, so a name that binds to a type is tried as a member too.
        var owner = member.IsStatic || expression is not MemberAccessExpressionSyntax { Expression: var left } ? null
            : Bind(left, model) ?? InScope().Where(other => other.Name == left.ToString()).Select(Own).FirstOrDefault();
        return owner is null ? Own(member) : Read(member, owner.Code + ".", owner.Name + ".");
    }

    /// <summary>Reads a member that needs no receiver other than the problem itself.</summary>
    private FoundMember? Own(ISymbol member)
        => member.IsStatic ? Read(member, member.ContainingType.Code() + ".")
            : !OwnerReader.Bases(problem).Contains(member.ContainingType, SymbolEqualityComparer.Default) ? null
            : Read(member, member is IParameterSymbol ? "" : "this.");

    private IEnumerable<ISymbol> InScope()
        => OwnerReader.Bases(problem).SelectMany(type => type.GetMembers())
            .Concat(OwnerReader.PrimaryParameters(problem))
            .Concat(OwnerReader.Containers(problem).Skip(1).SelectMany(type => type.GetMembers()).Where(member => member.IsStatic))
            .Where(IsReadable);

    private bool IsReadable(ISymbol symbol)
        => symbol is { CanBeReferencedByName: true, ContainingType: { } owner } && owner.IsNameable() && !symbol.IsForbidden() && symbol switch
        {
            IParameterSymbol { RefKind: RefKind.None, Type.IsRefLikeType: false } => OwnerReader.IsPrimaryConstructor(symbol.ContainingSymbol),
            IPropertySymbol { IsIndexer: false, GetMethod: { } getter } => compilation.IsSymbolAccessibleWithin(getter, problem),
            IFieldSymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary, Parameters.Length: 0, Arity: 0 } => compilation.IsSymbolAccessibleWithin(symbol, problem),
            _ => false,
        };
}
