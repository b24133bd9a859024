using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>How values and templates are spelled for one vector width.</summary>
/// <param name="file">The file that the code goes into.</param>
/// <param name="isWide">Whether it is <c>Vector512</c>, or the portable <c>Vector</c>.</param>
internal sealed class Dialect(SourceFile file, bool isWide)
{
    private readonly Dictionary<string, string> _templates = [];

    /// <summary>What ends the names of this width's types and methods.</summary>
    public string Suffix { get; } = isWide ? "512" : "";

    public string LaneCount => file.Type("Doubles" + Suffix) + ".Count";

    public static string EachLane(IrType type) => $"global::MinMaxDsl.CompilerServices.EachLane<{type.Code}>";

    /// <summary>The type of the elements of a vector that holds a number.</summary>
    public static string LaneType(IrType type) => type.Kind == IrTypeKind.Integer ? "long" : "double";

    public static Expression Constant(Value value) => Expression.Literal(value switch
    {
        { Number: { } number } => value.Type.Kind == IrTypeKind.Real ? Literals.Of(number) : value.Type.Kind == IrTypeKind.Integer ? Literals.Of((int)number) : Literals.Of(number != 0),
        _ => value.Text ?? $"default({value.Type.Code})",
    });

    public string Type(IrType type, bool isVarying) => !isVarying ? type.Code : type.Kind switch
    {
        IrTypeKind.Real or IrTypeKind.Boolean => file.Type("Doubles" + Suffix),
        IrTypeKind.Integer => file.Type("Ints" + Suffix),
        IrTypeKind.Array => file.Type("Column"),
        _ => EachLane(type),
    };

    public Expression Format(string template, params Expression[] operands)
    {
        if (!_templates.TryGetValue(template, out string? spelled))
        {
            spelled = template.Replace("$Sqrt", isWide ? "Sqrt" : "SquareRoot");
            foreach (var (mark, type) in new[] { ("$V", "Vector" + Suffix), ("$L", "Lanes" + Suffix), ("$S", "Scalars") })
            {
                spelled = spelled.Contains(mark) ? spelled.Replace(mark, file.Type(type)) : spelled;
            }

            _templates[template] = spelled;
        }

        return Expression.Format(spelled, operands);
    }

    /// <summary>A uniform value in every lane.</summary>
    public Expression Broadcast(Value value, Expression scalar) => value.IsUndefined ? $"default({Type(value.Type, true)})" : value.Type.Kind switch
    {
        IrTypeKind.Real => Format("$V.Create({0})", scalar),
        IrTypeKind.Integer => value.IsConstant ? Format("$V.Create({0})", scalar.Text + "L") : Format("$V.Create((long){0})", scalar),
        IrTypeKind.Boolean => value.IsConstant ? Type(value.Type, true) + (value == Value.True ? ".AllBitsSet" : ".Zero") : Format("$L.Mask({0})", scalar),
        _ => Format($"$S.Repeat<{value.Type.Code}>({{0}})", scalar),
    };

    /// <summary>One lane of a vector.</summary>
    public Expression Lane(IrType type, Expression vector, string lane)
        => Format(type.Kind switch { IrTypeKind.Integer => "(int){0}[{1}]", IrTypeKind.Boolean => "$L.IsSet({0}, {1})", _ => "{0}[{1}]" }, vector, lane);
}
