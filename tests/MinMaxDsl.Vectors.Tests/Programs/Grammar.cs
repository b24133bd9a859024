using System.Text.RegularExpressions;
using CsCheck;

namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>Expands templates at random. <c>$</c> and a capital make a hole, and <c>#</c> is a number that makes a name unique.</summary>
/// <param name="seed">Picks the program.</param>
internal abstract partial class Grammar(int seed)
{
    private readonly PCG random = new(1, (ulong)seed * 0x9E3779B97F4A7C15);
    private int nameCount;

    public string Expand(string template, int depth)
        => Hole().Replace(template.Replace("#", $"{nameCount++}", StringComparison.Ordinal), hole => Fill(hole.Value[1], depth));

    public bool OneIn(uint count) => random.Next(count) == 0;

    public T Pick<T>(T[] choices) => choices[random.Next((uint)choices.Length)];

    protected abstract string Fill(char kind, int depth);

    [GeneratedRegex(@"\$[A-Z]")]
    private static partial Regex Hole();
}
