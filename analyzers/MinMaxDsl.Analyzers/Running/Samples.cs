using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>The fixed points at which a search starts, plainest first.</summary>
internal static class Samples
{
    private const int MostAxes = 12;
    private const int MostSpecialValues = 16;
    private const int CornerBits = 5;
    private const int Scattered = 24;

    private static readonly Func<Axis, double>[] Plain = [axis => axis.Low, axis => axis.High, axis => axis.Nearest(0), axis => axis.At(0.5)];

    /// <param name="axes">The axis of each coordinate.</param>
    /// <param name="free">The coordinates that matter.</param>
    /// <param name="constants">The numbers in the code: a pole often lies at one.</param>
    public static IEnumerable<double[]> Of(Axis[] axes, int[] free, IEnumerable<double> constants)
    {
        foreach (var design in Plain)
        {
            foreach (var scenario in Plain)
            {
                yield return Array.ConvertAll(axes, axis => (axis.Variable.Side == Side.Design ? design : scenario)(axis));
            }
        }

        double[] middle = [.. axes.Select(Plain[^1])];
        for (int corner = 0; corner < 1 << Math.Min(free.Length, CornerBits); corner++)
        {
            yield return With(middle, free, (axis, k) => ((corner >> (k % CornerBits)) & 1) == 0 ? axis.Low : axis.High);
        }

        foreach (int coordinate in free.Take(MostAxes))
        {
            foreach (double value in axes[coordinate].Ends.Take(MostSpecialValues).Append(axes[coordinate].Nearest(0)))
            {
                yield return With(middle, [coordinate], (_, _) => value);
            }
        }

        foreach (double value in constants.SelectMany(constant => new[] { constant, -constant }).Distinct().Where(value => Array.Exists(axes, axis => axis.Nearest(value) == value)).Take(MostSpecialValues))
        {
            yield return With(middle, free, (axis, _) => axis.Nearest(value));
        }

        // Roberts (2018): steps by the powers of the root of x^(d+1) = x + 1 fill a cube of any dimension evenly.
        double root = Enumerable.Range(0, 20).Aggregate(2.0, (x, _) => Math.Pow(1 + x, 1.0 / (free.Length + 1)));
        for (int n = 1; n <= Scattered; n++)
        {
            yield return With(middle, free, (axis, k) => axis.At((0.5 + (n / Math.Pow(root, k + 1))) % 1));
        }

        double[] With(double[] start, int[] changed, Func<Axis, int, double> value)
        {
            double[] point = [.. start];
            for (int k = 0; k < changed.Length; k++)
            {
                point[changed[k]] = value(axes[changed[k]], k);
            }

            return point;
        }
    }
}
