namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>
/// Code that is vectorised. <c>$D</c>, <c>$I</c> and <c>$B</c> are double, int and bool expressions, <c>$V</c> is a double
/// variable, <c>$S</c> a statement, and <c>$L</c> a statement in a loop.
/// </summary>
/// <param name="seed">Picks the program.</param>
/// <param name="isTotal">Whether to leave out whatever throws or calls another assembly.</param>
internal sealed class NumericGrammar(int seed, bool isTotal) : Grammar(seed)
{
    protected override string Fill(char kind, int depth) => kind switch
    {
        'V' => Pick(["a", "b", "c"]),
        'D' => Expression(Expressions.DoubleLeaves, Expressions.Doubles, Expressions.PartialDoubles, depth),
        'I' => Expression(Expressions.IntLeaves, Expressions.Ints, Expressions.PartialInts, depth),
        'B' => Expression(Expressions.BoolLeaves, Expressions.Bools, Expressions.Bools, depth),
        'L' => Expand(Pick(Statements.InLoops), depth),
        _ when depth > 1 && OneIn(2) => Expand(Pick(Statements.Compound), depth - 1),
        _ => Expand(Pick(!isTotal && OneIn(12) ? Statements.Throwing : Statements.Simple), 2),
    };

    private string Expression(string[] leaves, string[] total, string[] partial, int depth)
    {
        if (depth == 0 || OneIn(4))
        {
            return Pick(leaves);
        }

        string template = Pick(!isTotal && OneIn(12) ? partial : total);
        return $"({Expand(template, Math.Min(depth, 2) - 1)})";
    }
}
