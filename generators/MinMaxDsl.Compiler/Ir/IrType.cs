namespace MinMaxDsl.Compiler.Ir;

internal enum IrTypeKind
{
    Real,
    Integer,
    Boolean,

    /// <summary>Any other C# type. Only snippets work on it, lane by lane where it varies.</summary>
    Foreign,

    /// <summary>A view of the problem's data, which is never written.</summary>
    Table,

    /// <summary>A local array.</summary>
    Array,
}

/// <summary>The type of a value.</summary>
/// <param name="Kind">What can be done with it.</param>
/// <param name="Code">The C# type of one lane.</param>
/// <param name="Element">What a table or an array holds.</param>
internal sealed record IrType(IrTypeKind Kind, string Code, IrType? Element = null)
{
    public static IrType Real { get; } = new(IrTypeKind.Real, "double");

    public static IrType Integer { get; } = new(IrTypeKind.Integer, "int");

    public static IrType Boolean { get; } = new(IrTypeKind.Boolean, "bool");

    /// <summary>Whether it fits a vector lane.</summary>
    public bool IsNumber => Kind <= IrTypeKind.Boolean;

    public static IrType Foreign(string code) => new(IrTypeKind.Foreign, code);

    public static IrType TableOf(IrType element) => new(IrTypeKind.Table, $"global::System.Span<{element.Code}>", element);

    public static IrType ArrayOf(IrType element) => TableOf(element) with { Kind = IrTypeKind.Array };
}
