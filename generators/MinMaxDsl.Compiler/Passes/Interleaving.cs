using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Decides how many vectors of points a kernel keeps in flight.</summary>
internal static class Interleaving
{
    private const int LargestInterleaved = 400;

    /// <remarks>The processor overlaps successive vectors by itself, unless each spends long in a loop whose rounds wait for each other.</remarks>
    public static int Choose(Function main)
    {
        var work = main.Reach().ToList();
        bool waits = work.Exists(loop => loop.Op == Op.Loop && Array.Exists(loop.Blocks[0].Parameters, carried => carried is { IsVarying: true, Type.Sort: Sort.Real }));
        return waits && work.Count <= LargestInterleaved ? 2 : 1;
    }
}
