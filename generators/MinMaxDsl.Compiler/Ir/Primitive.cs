namespace MinMaxDsl.Compiler.Ir;

/// <summary>An operation on numbers that never throws, in each of its forms.</summary>
/// <remarks>
/// In a template, <c>{0}</c> and so on are the operands, <c>$V</c> is the framework's vector class, <c>$L</c> our lane class and
/// <c>$S</c> our scalar class.
/// </remarks>
/// <param name="name">What messages call it.</param>
/// <param name="result">Its type; null for that of its last operand.</param>
/// <param name="scalar">Its template for one number.</param>
/// <param name="vector">Its template for whole vectors.</param>
/// <param name="evaluate">Its value, computed in the compiler.</param>
internal sealed class Primitive(string name, IrType? result, string scalar, string vector, Func<double[], double> evaluate)
{
    public string Name { get; } = name;

    public IrType? Result { get; } = result;

    public string Scalar { get; } = scalar;

    public string Vector { get; } = vector;

    /// <summary>A template that takes the last operand as a scalar.</summary>
    public string? VectorByScalar { get; init; }

    public Func<double[], double> Evaluate { get; } = evaluate;

    /// <summary>Whether <see cref="Evaluate"/> gives the very bits that the program would, wherever the compiler runs.</summary>
    public bool IsExact { get; init; } = true;

    /// <summary>Roughly its time, in vector additions, when nothing waits for it.</summary>
    public int Cost { get; init; } = 1;

    public override string ToString() => Name;
}
