using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>The types, constants and templates of one vector width, as C#.</summary>
/// <param name="file">The file that the code goes into.</param>
/// <param name="isWide">Whether it is <c>Vector512</c>, or the portable <c>Vector</c>.</param>
internal sealed class VectorTarget(SourceFile file, bool isWide)
{
    private readonly Dictionary<string, string> templates = [];

    /// <summary>What ends the names of this width's types and methods.</summary>
    public string Suffix { get; } = isWide ? "512" : "";

    public string LaneCount => file.Type("Doubles" + Suffix) + ".Count";

    public static string EachLane(IrType type) => $"global::MinMaxDsl.CompilerServices.EachLane<{type.Code}>";

    /// <summary>The type of the elements of a vector that holds a number.</summary>
    public static string LaneType(IrType type) => type.Kind == IrTypeKind.Integer ? "long" : "double";

    public static Expression Constant(Value value) => Expression.Literal(value switch
    {
        { Number: { } number, Type.Kind: IrTypeKind.Real } => Literals.Of(number),
        { Number: { } number, Type.Kind: IrTypeKind.Integer } => Literals.Of((int)number),
        { Number: { } number } => Literals.Of(number != 0),
        _ => value.Text ?? $"default({value.Type.Code})",
    });

    public string Type(IrType type, bool isVarying) => isVarying ? VectorType(type) : type.Code;

    public Expression Format(string template, params Expression[] operands)
    {
        if (!templates.TryGetValue(template, out string? expanded))
        {
            expanded = Expand(template);
            templates[template] = expanded;
        }

        return Expression.Format(expanded, operands);
    }

    /// <summary>A uniform value in every lane.</summary>
    public Expression Broadcast(Value value, Expression scalar) => value.Type.Kind switch
    {
        _ when value.IsUndefined => $"default({VectorType(value.Type)})",
        IrTypeKind.Real => Format("$V.Create({0})", scalar),
        IrTypeKind.Integer when value.IsConstant => Format("$V.Create({0})", scalar.Text + "L"),
        IrTypeKind.Integer => Format("$V.Create((long){0})", scalar),
        IrTypeKind.Boolean when value.IsConstant => VectorType(value.Type) + (value == Value.True ? ".AllBitsSet" : ".Zero"),
        IrTypeKind.Boolean => Format("$L.Mask({0})", scalar),
        _ => Format($"$S.Repeat<{value.Type.Code}>({{0}})", scalar),
    };

    /// <summary>One lane of a vector.</summary>
    public Expression Lane(IrType type, Expression vector, string lane) => type.Kind switch
    {
        IrTypeKind.Integer => Format("(int){0}[{1}]", vector, lane),
        IrTypeKind.Boolean => Format("$L.IsSet({0}, {1})", vector, lane),
        _ => Format("{0}[{1}]", vector, lane),
    };

    private string VectorType(IrType type) => type.Kind switch
    {
        IrTypeKind.Real or IrTypeKind.Boolean => file.Type("Doubles" + Suffix),
        IrTypeKind.Integer => file.Type("Ints" + Suffix),
        IrTypeKind.Array => file.Type("Column"),
        _ => EachLane(type),
    };

    private string Expand(string template)
    {
        string expanded = template.Replace("$Sqrt", isWide ? "Sqrt" : "SquareRoot");
        foreach (var (placeholder, type) in new[] { ("$V", "Vector" + Suffix), ("$L", "Lanes" + Suffix), ("$S", "Scalars") })
        {
            // Asking for a type's name adds its alias to the file.
            if (expanded.Contains(placeholder))
            {
                expanded = expanded.Replace(placeholder, file.Type(type));
            }
        }

        return expanded;
    }
}
