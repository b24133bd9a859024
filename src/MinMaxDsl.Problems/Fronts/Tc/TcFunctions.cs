namespace MinMaxDsl.Problems;

/// <summary>
/// The functions of TC1 to TC6. Formulas and scenario sets follow the authors' own code where the printed ones contradict their results.
/// </summary>
internal static class TcFunctions
{
    public static double Mv1(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += d[i] * u[i] * u[i];
        }

        return sum;
    }

    public static double Mv2(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += Math.Pow(d[i] - u[i], 2);
        }

        return sum;
    }

    public static double Mv3(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += (5 - d[i]) * (1 + Math.Cos(u[i])) + (d[i] - 1) * (1 + Math.Sin(u[i]));
        }

        return sum;
    }

    public static double Mv8(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += (2 * Math.PI - u[i]) * Math.Cos(u[i] - d[i]);
        }

        return sum;
    }

    public static double Mv9(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += (d[i] - u[i]) * Math.Cos(3 * d[i] - 5 * u[i]);
        }

        return sum;
    }

    public static double Em1(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
    {
        double sum = 0;
        for (int i = 0; i < d.Length; i++)
        {
            sum += (u[i] - 3 * d[i]) * Math.Sin(u[i]) + Math.Pow(d[i] - 2, 2);
        }

        return sum;
    }

    // It is only ever used with one variable a side.
    public static double Mv10(ReadOnlySpan<double> d, ReadOnlySpan<double> u)
        => (d[0] + u[0]) * Math.Cos(3 * d[0] - u[0] * (5 * Math.Abs(d[0]) + 5));
}
