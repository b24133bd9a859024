namespace MinMaxDsl.Compiler.Ir;

/// <summary>Simplifications that change no bit of any result.</summary>
internal static class Folding
{
    /// <returns>Null if the primitive must be computed.</returns>
    public static Value? Fold(Builder build, Primitive primitive, Value[] x)
    {
        if (primitive == Arithmetic.Select)
        {
            return Select(build, x[0], x[1], x[2]);
        }

        // A NaN is left to the program, since a literal cannot carry its sign.
        if (primitive.IsExact && Array.TrueForAll(x, operand => operand.IsConstant) && primitive.Evaluate(Array.ConvertAll(x, operand => operand.Number ?? 0)) is var number and not double.NaN)
        {
            bool isFault = primitive == Integers.InRange ? number == 0 : primitive == Arithmetic.Divide && x[1].Number == 0;
            return isFault && build.KeepsFaults ? null : Value.Of(primitive.Result!, number);
        }

        return primitive == Arithmetic.And ? Connective(x[0], x[1], neutral: Value.True)
            : primitive == Arithmetic.Or ? Connective(x[0], x[1], neutral: Value.False)
            : primitive == Arithmetic.Not && x[0].Primitive == Arithmetic.Not ? x[0].Source!.Operands[0]
            : primitive == Arithmetic.Any && !x[0].IsVarying ? x[0]
            : primitive == Integers.FromReal && x[0].Primitive == Integers.ToReal ? x[0].Source!.Operands[0]
            : primitive == Integers.Add ? Without(0, x[0], x[1]) ?? Without(0, x[1], x[0])
            : primitive == Integers.Subtract ? Without(0, x[0], x[1])
            : primitive == Integers.Multiply || primitive == Arithmetic.Multiply ? Without(1, x[0], x[1]) ?? Without(1, x[1], x[0])
            : primitive == Arithmetic.Divide ? Without(1, x[0], x[1])
            : null;
    }

    private static Value? Without(double neutral, Value kept, Value other) => other.Number == neutral ? kept : null;

    private static Value? Connective(Value left, Value right, Value neutral)
        => left == neutral || left == right ? right
            : right == neutral || left.Number is not null ? left
            : right.Number is not null ? right
            : null;

    private static Value? Select(Builder build, Value condition, Value whenTrue, Value whenFalse)
    {
        if (condition == Value.True || whenFalse.IsUndefined || whenTrue == whenFalse)
        {
            return whenTrue;
        }

        if (condition.IsConstant || whenTrue.IsUndefined)
        {
            return whenFalse;
        }

        return condition.Primitive == Arithmetic.Not ? build.Select(condition.Source!.Operands[0], whenFalse, whenTrue)
            : whenTrue == Value.True || whenTrue == condition ? build.Or(condition, whenFalse)
            : whenFalse == Value.False || whenFalse == condition ? build.And(condition, whenTrue)
            : whenTrue == Value.False ? build.And(build.Not(condition), whenFalse)
            : whenFalse == Value.True ? build.Or(build.Not(condition), whenTrue)
            : null;
    }
}
