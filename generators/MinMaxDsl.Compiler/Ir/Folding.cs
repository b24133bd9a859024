namespace MinMaxDsl.Compiler.Ir;

/// <summary>Constant folding, and the algebraic identities that change no bit of any result.</summary>
internal static class Folding
{
    /// <returns>Null if the primitive must be computed.</returns>
    public static Value? Fold(Builder build, Primitive primitive, Value[] x)
    {
        if (primitive == Arithmetic.Select)
        {
            return FoldSelect(build, x[0], x[1], x[2]);
        }

        if (primitive.IsExact && Array.TrueForAll(x, operand => operand.IsConstant))
        {
            // A NaN is left to the program, since a literal cannot carry its sign.
            double number = primitive.Evaluate(Array.ConvertAll(x, operand => operand.Number ?? 0));
            if (!double.IsNaN(number))
            {
                return build.KeepsFaults && IsFault(primitive, x, number) ? null : Value.Of(primitive.Result!, number);
            }
        }

        return ApplyIdentity(primitive, x);
    }

    private static bool IsFault(Primitive primitive, Value[] x, double result)
        => (primitive == Integers.InRange && result == 0) || (primitive == Arithmetic.Divide && x[1].Number == 0);

    private static Value? ApplyIdentity(Primitive primitive, Value[] x) => primitive switch
    {
        _ when primitive == Arithmetic.And => FoldConnective(x[0], x[1], neutral: Value.True),
        _ when primitive == Arithmetic.Or => FoldConnective(x[0], x[1], neutral: Value.False),
        _ when primitive == Arithmetic.Not && x[0].Primitive == Arithmetic.Not => x[0].Source!.Operands[0],
        _ when primitive == Arithmetic.Any && !x[0].IsVarying => x[0],
        _ when primitive == Integers.FromReal && x[0].Primitive == Integers.ToReal => x[0].Source!.Operands[0],
        _ when primitive == Integers.Add => DropNeutral(0, x[0], x[1]) ?? DropNeutral(0, x[1], x[0]),
        _ when primitive == Integers.Subtract => DropNeutral(0, x[0], x[1]),
        _ when primitive == Integers.Multiply || primitive == Arithmetic.Multiply
            => DropNeutral(1, x[0], x[1]) ?? DropNeutral(1, x[1], x[0]),
        _ when primitive == Arithmetic.Divide => DropNeutral(1, x[0], x[1]),
        _ => null,
    };

    private static Value? DropNeutral(double neutral, Value kept, Value other) => other.Number == neutral ? kept : null;

    // A constant that is not neutral decides the result.
    private static Value? FoldConnective(Value left, Value right, Value neutral)
    {
        if (left == neutral || left == right)
        {
            return right;
        }

        if (right == neutral || left.Number is not null)
        {
            return left;
        }

        return right.Number is not null ? right : null;
    }

    private static Value? FoldSelect(Builder build, Value condition, Value whenTrue, Value whenFalse) => condition switch
    {
        _ when condition == Value.True || whenFalse.IsUndefined || whenTrue == whenFalse => whenTrue,
        _ when condition.IsConstant || whenTrue.IsUndefined => whenFalse,
        _ when condition.Primitive == Arithmetic.Not => build.Select(condition.Source!.Operands[0], whenFalse, whenTrue),
        _ when whenTrue == Value.True || whenTrue == condition => build.Or(condition, whenFalse),
        _ when whenFalse == Value.False || whenFalse == condition => build.And(condition, whenTrue),
        _ when whenTrue == Value.False => build.And(build.Not(condition), whenFalse),
        _ when whenFalse == Value.True => build.Or(build.Not(condition), whenTrue),
        _ => null,
    };
}
