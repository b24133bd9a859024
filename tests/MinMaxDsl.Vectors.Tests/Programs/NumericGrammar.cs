using System.Text.RegularExpressions;
using CsCheck;

namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>
/// Expands templates at random. <c>$D</c>, <c>$I</c> and <c>$B</c> are double, int and bool expressions, <c>$V</c> is a double
/// variable, <c>$S</c> a statement, <c>$L</c> a statement in a loop, and <c>#</c> a number that makes a name unique.
/// </summary>
/// <param name="seed">Picks the program.</param>
/// <param name="isTotal">Whether to leave out whatever throws or calls another assembly.</param>
internal sealed partial class Grammar(int seed, bool isTotal)
{
    private readonly PCG _random = new(1, (ulong)seed * 0x9E3779B97F4A7C15);
    private int _names;

    public string Expand(string template, int depth)
        => Hole().Replace(template.Replace("#", $"{_names++}", StringComparison.Ordinal), hole => Fill(hole.Value[1], depth));

    [GeneratedRegex(@"\$[A-Z]")]
    private static partial Regex Hole();

    private string Fill(char kind, int depth) => kind switch
    {
        'V' => Pick(["a", "b", "c"]),
        'D' => Expression(Expressions.DoubleLeaves, Expressions.Doubles, Expressions.PartialDoubles, depth),
        'I' => Expression(Expressions.IntLeaves, Expressions.Ints, Expressions.PartialInts, depth),
        'B' => Expression(Expressions.BoolLeaves, Expressions.Bools, Expressions.Bools, depth),
        'L' => Expand(Pick(Statements.InLoops), depth),
        _ => depth > 1 && OneIn(2) ? Expand(Pick(Statements.Compound), depth - 1) : Expand(Pick(!isTotal && OneIn(12) ? Statements.Throwing : Statements.Simple), 2),
    };

    private string Expression(string[] leaves, string[] total, string[] partial, int depth)
        => depth == 0 || OneIn(4) ? Pick(leaves) : $"({Expand(Pick(!isTotal && OneIn(12) ? partial : total), Math.Min(depth, 2) - 1)})";

    private bool OneIn(uint count) => _random.Next(count) == 0;

    private string Pick(string[] choices) => choices[_random.Next((uint)choices.Length)];
}
