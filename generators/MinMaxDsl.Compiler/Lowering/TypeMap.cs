using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Decides how each C# type is held: in a lane, field by field, or as a foreign object.</summary>
internal sealed class TypeMap(Sources sources, GeneratedScope scope)
{
    // A struct beyond either limit is held as a foreign object. Empirical.
    private const int MaxLeaves = 64;
    private const int MaxStructDepth = 6;

    private readonly Dictionary<ITypeSymbol, IFieldSymbol[]?> fieldsByType = new(SymbolEqualityComparer.Default);

    public ITypeSymbol Boolean => sources.Compilation.GetSpecialType(SpecialType.System_Boolean);

    public ITypeSymbol Int32 => sources.Compilation.GetSpecialType(SpecialType.System_Int32);

    public ITypeSymbol Double => sources.Compilation.GetSpecialType(SpecialType.System_Double);

    /// <summary>The type of a lane that holds it, if one can.</summary>
    public static IrType? LaneType(ITypeSymbol? type) => ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType switch
    {
        SpecialType.System_Double => IrType.Real,
        SpecialType.System_Int32 => IrType.Integer,
        SpecialType.System_Boolean => IrType.Boolean,
        _ => null,
    };

    public static bool FitsLane(ITypeSymbol? type) => LaneType(type) is not null;

    /// <summary>Makes up a number for code that throws on every path. No lane gets further, so any value will do.</summary>
    public static Operand OrUndefined(Operand result, ITypeSymbol? type)
        => result == Operand.None && LaneType(type) is { } number ? Value.Undefined(number) : result;

    /// <summary>The type as snippets see it, where an enum is not a number.</summary>
    public IrType Exact(ITypeSymbol type)
    {
        if (type.TypeKind != TypeKind.Enum && LaneType(type) is { } number)
        {
            return number;
        }

        return CanHold(type)
            ? IrType.Foreign(type.Code())
            : throw new UntranslatableException($"generated code cannot hold a value of type {type.Brief()}");
    }

    /// <summary>The fields of a tuple, or of a struct that is held field by field; null for any other type.</summary>
    public IFieldSymbol[]? FieldsOf(ITypeSymbol type)
    {
        if (!fieldsByType.TryGetValue(type, out var fields))
        {
            fields = CountLeaves(type, depth: 0) <= MaxLeaves ? DeclaredFields(type) : null;
            fieldsByType[type] = fields;
        }

        return fields;
    }

    /// <summary>What the parts of a composite are called.</summary>
    public string[]? PartNames(ITypeSymbol type) => type.IsComplex() ? ["Real", "Imaginary"] : FieldsOf(type)?.Select(PartName).ToArray();

    public Composite Compose(ITypeSymbol type, params Operand[] parts)
        => new(PartNames(type) ?? throw new UntranslatableException($"{type.Brief()} has too many fields"), parts);

    public Operand Default(ITypeSymbol type)
    {
        if (LaneType(type) is { } number)
        {
            return Value.Of(number, 0);
        }

        if (type.IsComplex())
        {
            return Compose(type, Value.Of(0.0), Value.Of(0.0));
        }

        if (FieldsOf(type) is { } fields)
        {
            return Compose(type, Array.ConvertAll(fields, part => Default(part.Type)));
        }

        if (type.SpanElement() is not null || !CanHold(type))
        {
            return new Unusable($"it uses the default value of {type.Brief()}");
        }

        return Value.Of(Exact(type), $"default({type.Code()})");
    }

    // The field of a captured parameter is called <name>P.
    private static string PartName(IFieldSymbol part)
        => part.AssociatedSymbol?.Name ?? part.Name.Split('<', '>').First(word => word.Length > 0);

    private static bool IsPlain(IFieldSymbol field)
        => !field.IsFixedSizeBuffer && field.RefKind == RefKind.None && !field.HasAttribute("FieldOffsetAttribute");

    private bool CanHold(ITypeSymbol type) => scope.CanName(type) && !type.IsRefLikeType;

    /// <returns>Any number above the limit, once that is passed.</returns>
    private int CountLeaves(ITypeSymbol type, int depth)
    {
        // A struct that contains itself is an error, but half-typed code has those.
        if (depth > MaxStructDepth)
        {
            return MaxLeaves + 1;
        }

        if (DeclaredFields(type) is not { } fields)
        {
            return 1;
        }

        int count = 0;
        for (int i = 0; i < fields.Length && count <= MaxLeaves; i++)
        {
            count += CountLeaves(fields[i].Type, depth + 1);
        }

        return count;
    }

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
        return sources.Declares(named) && !named.HasAttribute("InlineArrayAttribute") && fields.All(IsPlain) ? fields : null;
    }
}
