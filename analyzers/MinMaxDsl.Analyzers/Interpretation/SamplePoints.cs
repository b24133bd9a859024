namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>The fixed points at which a search starts, plainest first.</summary>
/// <param name="axes">The axis of each coordinate.</param>
/// <param name="free">The coordinates that matter.</param>
internal sealed class SamplePoints(Axis[] axes, int[] free)
{
    // Empirical limits on the number of samples of each kind.
    private const int MaxAxes = 12;
    private const int MaxSpecialValues = 16;
    private const int CornerBits = 5;
    private const int QuasiRandomCount = 24;

    private const int FixedPointIterations = 20;

    private static readonly Func<Axis, double>[] PlainValues =
        [axis => axis.Low, axis => axis.High, axis => axis.Nearest(0), axis => axis.At(0.5)];

    public double[] Middle { get; } = Array.ConvertAll(axes, axis => axis.At(0.5));

    /// <param name="constants">The numbers in the code: a pole often lies at one.</param>
    public IEnumerable<double[]> All(IEnumerable<double> constants)
        => Plain().Concat(Corners()).Concat(AlongAxes()).Concat(AtConstants(constants)).Concat(QuasiRandom());

    private IEnumerable<double[]> Plain()
    {
        foreach (var design in PlainValues)
        {
            foreach (var scenario in PlainValues)
            {
                yield return Array.ConvertAll(axes, axis => axis.IsDesign ? design(axis) : scenario(axis));
            }
        }
    }

    private IEnumerable<double[]> Corners()
    {
        int count = 1 << Math.Min(free.Length, CornerBits);
        for (int corner = 0; corner < count; corner++)
        {
            yield return MiddleWith(free, (axis, k) => ((corner >> (k % CornerBits)) & 1) == 0 ? axis.Low : axis.High);
        }
    }

    private IEnumerable<double[]> AlongAxes()
    {
        foreach (int coordinate in free.Take(MaxAxes))
        {
            var axis = axes[coordinate];
            foreach (double value in axis.Ends.Take(MaxSpecialValues).Append(axis.Nearest(0)))
            {
                yield return MiddleWith([coordinate], (_, _) => value);
            }
        }
    }

    private IEnumerable<double[]> AtConstants(IEnumerable<double> constants)
        => constants.SelectMany(constant => new[] { constant, -constant })
            .Distinct()
            .Where(value => Array.Exists(axes, axis => axis.Nearest(value) == value))
            .Take(MaxSpecialValues)
            .Select(value => MiddleWith(free, (axis, _) => axis.Nearest(value)));

    // Roberts (2018): steps by the powers of the root of x^(d+1) = x + 1 fill a cube of any dimension evenly.
    private IEnumerable<double[]> QuasiRandom()
    {
        double root = 2;
        for (int i = 0; i < FixedPointIterations; i++)
        {
            root = Math.Pow(1 + root, 1.0 / (free.Length + 1));
        }

        for (int n = 1; n <= QuasiRandomCount; n++)
        {
            yield return MiddleWith(free, (axis, k) => axis.At((0.5 + (n / Math.Pow(root, k + 1))) % 1));
        }
    }

    private double[] MiddleWith(int[] changed, Func<Axis, int, double> value)
    {
        double[] point = [.. Middle];
        for (int k = 0; k < changed.Length; k++)
        {
            point[changed[k]] = value(axes[changed[k]], k);
        }

        return point;
    }
}
