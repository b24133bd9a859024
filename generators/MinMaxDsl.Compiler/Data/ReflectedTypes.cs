using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Data;

/// <summary>The types whose fields the hash of a problem's data reads. Native code has the fields only of types that it names.</summary>
internal sealed class ReflectedTypes(Sources sources, INamedTypeSymbol problem)
{
    private readonly GeneratedScope scope = new(sources.Compilation, problem);
    private readonly HashSet<ITypeSymbol> seen = new(SymbolEqualityComparer.Default);
    private readonly SortedSet<string> listed = new(StringComparer.Ordinal);

    public IEnumerable<string> Listed => listed;

    public bool IsOwn(INamedTypeSymbol type) => sources.Declares(type);

    /// <summary>Code that gives a type's <c>Type</c>, in a form that the trimmer understands.</summary>
    public string Expression(INamedTypeSymbol type)
        => scope.CanName(type) ? $"typeof({type.Code()})" : $"global::System.Type.GetType({Literals.Of(type.RuntimeName())})";

    /// <summary>Lists the types that a value of some static type may lead to.</summary>
    public void Add(ITypeSymbol? type)
    {
        if (type is null)
        {
            return;
        }

        foreach (var part in type.Constituents().OfType<INamedTypeSymbol>())
        {
            if (part.TypeKind is TypeKind.Class or TypeKind.Struct or TypeKind.Interface && seen.Add(part.OriginalDefinition))
            {
                AddDefinition(part);
            }
        }
    }

    private void AddDefinition(INamedTypeSymbol type)
    {
        bool isPrimitive
            = type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String and not SpecialType.System_Decimal;
        bool isFramework = KnownMembers.IsFramework(type);
        bool hasFields = isFramework ? !isPrimitive && (type.IsValueType || type.Name == "Tuple") : type.TypeKind != TypeKind.Interface;
        if (hasFields && (IsOwn(type) || scope.CanName(type)))
        {
            listed.Add(Expression(type));
        }

        if (!isFramework)
        {
            var memberTypes = type.SelfAndBases().SelectMany(part => part.Storage()).Select(member => member.ValueType());
            foreach (var reached in memberTypes.Concat(sources.Hierarchy.Subtypes(type)).Append(type.BaseType))
            {
                Add(reached);
            }
        }
    }
}
