using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Decides how each C# type is held.</summary>
internal sealed class TypeMap(Compilation compilation, INamedTypeSymbol problem)
{
    private const int MostFields = 64;
    private const int DeepestStruct = 6;

    private readonly Dictionary<ITypeSymbol, IFieldSymbol[]?> _fields = new(SymbolEqualityComparer.Default);

    // Within an obsolete type, C# allows the use of whatever else is obsolete.
    private bool IsObsoleteItself => problem.SelfAndContainers()
        .Any(type => type.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "ObsoleteAttribute"));

    public static bool IsComplex(ITypeSymbol? type) => Is(type, "System.Numerics", "Complex");

    public static bool Is(ITypeSymbol? type, string space, string name) => type?.Name == name && type.ContainingNamespace?.ToDisplayString() == space;

    /// <summary>The type of a lane that holds it, if one can.</summary>
    public static IrType? Number(ITypeSymbol? type) => ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType switch
    {
        SpecialType.System_Double => IrType.Real,
        SpecialType.System_Int32 => IrType.Integer,
        SpecialType.System_Boolean => IrType.Boolean,
        _ => null,
    };

    /// <summary>The type as snippets see it, where an enum is not a number.</summary>
    public IrType Exact(ITypeSymbol type)
        => type.TypeKind != TypeKind.Enum && Number(type) is { } number ? number
            : CanName(type) && !type.IsRefLikeType ? new IrType(IrTypeKind.Foreign, type.Code())
            : throw new UntranslatableException($"generated code cannot hold a value of type {type.Brief()}");

    public IrType Of(ITypeSymbol type) => Number(type) ?? Exact(type);

    /// <summary>Whether generated code can spell a type.</summary>
    public bool CanName(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => CanName(array.ElementType),
        ITypeParameterSymbol parameter => problem.SelfAndContainers().Contains(parameter.ContainingSymbol, SymbolEqualityComparer.Default),
        INamedTypeSymbol { TypeKind: not TypeKind.Error, IsAnonymousType: false, IsFileLocal: false, IsExtension: false } named
            => CanReach(named) && named.TypeArguments.All(CanName) && (named.ContainingType is null || CanName(named.ContainingType)),
        _ => false,
    };

    public bool CanReach(ISymbol symbol, ITypeSymbol? through = null)
        => compilation.IsSymbolAccessibleWithin(symbol, problem, through) && (IsObsoleteItself || !symbol.IsForbidden());

    /// <summary>The fields of a tuple, or of a struct that is held field by field; null for any other type.</summary>
    public IFieldSymbol[]? FieldsOf(ITypeSymbol type)
    {
        if (!_fields.TryGetValue(type, out var fields))
        {
            _fields[type] = fields = LeafCount(type, 0) <= MostFields ? DeclaredFields(type) : null;
        }

        return fields;
    }

    /// <summary>What the parts of a composite are called.</summary>
    public string[]? PartNames(ITypeSymbol type)
        => IsComplex(type) ? ["Real", "Imaginary"] : FieldsOf(type) is { } fields ? Array.ConvertAll(fields, part => part.AssociatedSymbol?.Name ?? part.Name.Split('<', '>').First(word => word.Length > 0)) : null;

    public Composite Compose(ITypeSymbol type, params Operand[] parts) => new(PartNames(type) ?? throw new UntranslatableException($"{type.Brief()} has too many fields"), parts);

    public Operand Default(ITypeSymbol type)
        => Number(type) is { } number ? Value.Of(number, 0)
            : IsComplex(type) ? Compose(type, Value.Of(0.0), Value.Of(0.0))
            : FieldsOf(type) is { } fields ? Compose(type, Array.ConvertAll(fields, part => Default(part.Type)))
            : type.SpanElement() is not null || !CanName(type) || type.IsRefLikeType ? new Unusable($"it uses the default value of {type.Brief()}")
            : Value.Of(Exact(type), $"default({type.Code()})");

    // A struct that contains itself is an error, but half-typed code has those.
    private int LeafCount(ITypeSymbol type, int depth)
        => depth > DeepestStruct ? MostFields + 1 : DeclaredFields(type)?.Aggregate(0, (count, part) => count > MostFields ? count : count + LeafCount(part.Type, depth + 1)) ?? 1;

    private IFieldSymbol[]? DeclaredFields(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Struct } named)
        {
            return null;
        }

        if (named.IsTupleType)
        {
            return [.. named.TupleElements];
        }

        IFieldSymbol[] fields = [.. named.GetMembers().OfType<IFieldSymbol>().Where(member => !member.IsStatic)];
        bool isPlain = SymbolEqualityComparer.Default.Equals(named.ContainingAssembly, compilation.Assembly)
            && !named.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "InlineArrayAttribute")
            && !fields.Any(member => member.IsFixedSizeBuffer || member.RefKind != RefKind.None || member.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "FieldOffsetAttribute"));
        return isPlain ? fields : null;
    }
}
