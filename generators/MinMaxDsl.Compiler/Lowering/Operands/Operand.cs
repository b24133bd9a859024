using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>What a C# expression stands for: a shape that is known while compiling, with IR values at its leaves.</summary>
internal abstract class Operand
{
    /// <summary>The result of a statement or a throw, and the content of an unassigned variable.</summary>
    public static Operand None { get; } = new Unusable("a value is missing on every path");

    public virtual Value[] Leaves => [];

    /// <summary>Operands of one shape can stand in for each other.</summary>
    public abstract string Shape { get; }

    /// <summary>The number, or the foreign object, that it must be.</summary>
    public Value Value => As<Scalar>().Leaves[0];

    public static implicit operator Operand(Value value) => new Scalar(value);

    /// <summary>The same shape with other leaves, which are asked for in order.</summary>
    public virtual Operand With(Func<Value, Value> replace) => this;

    /// <summary>The same shape with new parameters of the current block for leaves. The problem itself needs none.</summary>
    public Operand AsParameters(Builder build) => With(leaf => leaf.IsThis ? leaf : build.Parameter(leaf.Type, null));

    /// <summary>Gives the user's name to the leaves that have none.</summary>
    public virtual void Label(string name)
    {
        foreach (var leaf in Leaves.Where(leaf => !leaf.IsConstant))
        {
            leaf.Name ??= name;
        }
    }

    public T As<T>()
        where T : Operand
        => this as T ?? throw new UntranslatableException(ReasonOr("it needs a span, struct or lambda as an object"));

    /// <summary>Why it is unusable, if it is; otherwise the given reason.</summary>
    public virtual string ReasonOr(string otherwise) => otherwise;
}

internal sealed class Scalar(Value value) : Operand
{
    public override Value[] Leaves => [value];

    public override string Shape => value.Type.Code;

    public override Operand With(Func<Value, Value> replace) => replace(value);
}

/// <summary>Something that has no translation, which matters only if it is used.</summary>
internal sealed class Unusable(string reason) : Operand
{
    public override string Shape => "unusable";

    public override string ReasonOr(string otherwise) => reason;
}

/// <summary>An operand with the C# type of its expression, which a <c>null</c> literal lacks.</summary>
internal readonly record struct TypedOperand(Operand Content, ITypeSymbol? Type);
