using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>A constant, or a quantity that is assigned once. Constants compare by content, the rest by identity.</summary>
internal sealed class Value(IrType type) : IEquatable<Value>
{
    private const string ThisCode = "this";

    public static Value True { get; } = Of(IrType.Boolean, 1);

    public static Value False { get; } = Of(IrType.Boolean, 0);

    public IrType Type { get; } = type;

    /// <summary>What the user called it.</summary>
    public string? Name { get; set; }

    /// <summary>The instruction that it is a result of, or the loop that it is a parameter of.</summary>
    public Instruction? Source { get; set; }

    /// <summary>How many blocks enclose its definition.</summary>
    public int Depth { get; init; }

    /// <summary>Whether it is a vector. Only vectorised code has such values.</summary>
    public bool IsVarying { get; set; }

    /// <summary>A constant's value; integers and truth values are held exactly.</summary>
    public double? Number { get; private init; }

    /// <summary>A foreign constant, as code.</summary>
    public string? Text { get; private init; }

    /// <summary>Whether it stands for a path on which nothing reads it.</summary>
    public bool IsUndefined { get; private init; }

    public bool IsConstant => Number is not null || Text is not null || IsUndefined;

    /// <summary>Whether it is the problem itself, which every generated method has at hand.</summary>
    public bool IsThis => Text == ThisCode;

    /// <summary>What a loop parameter turned out to be, when the loop never changes it.</summary>
    public Value? Alias { get; set; }

    public Value Resolved => Alias?.Resolved ?? this;

    /// <summary>The primitive that computes it, if one does.</summary>
    public Primitive? Primitive => Source?.Primitive;

    public static Value Of(double number) => Of(IrType.Real, number);

    public static Value Of(int number) => Of(IrType.Integer, number);

    public static Value Of(bool truth) => truth ? True : False;

    public static Value Of(IrType type, double number) => new(type) { Number = type.Kind == IrTypeKind.Real ? number : (int)number };

    public static Value Of(IrType type, string code) => new(type) { Text = code };

    public static Value This(IrType problem) => Of(problem, ThisCode);

    public static Value Undefined(IrType type) => new(type) { IsUndefined = true };

    public static IrType[] TypesOf(IEnumerable<Value> values) => [.. values.Select(value => value.Type)];

    public static bool operator ==(Value? left, Value? right) => left?.Equals(right) ?? right is null;

    public static bool operator !=(Value? left, Value? right) => !(left == right);

    public bool Equals(Value? other) => ReferenceEquals(this, other) || (other is not null && IsSameConstant(other));

    public override bool Equals(object? obj) => Equals(obj as Value);

    public override int GetHashCode() => IsConstant ? Bits().GetHashCode() : RuntimeHelpers.GetHashCode(this);

    private bool IsSameConstant(Value other)
        => IsConstant && other.IsConstant && Bits() == other.Bits() && Text == other.Text && Type == other.Type;

    private long? Bits() => Number is { } number ? BitConverter.DoubleToInt64Bits(number) : null;
}
