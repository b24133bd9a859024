namespace MinMaxDsl.Problems;

/// <summary>The polynomial of degree five that stays nearest to the exponential (Remez 1934). Seven worst cases tie.</summary>
internal sealed partial class ExpFit
{
    /// <summary>The error at a point, for coefficients in rising order.</summary>
    [Objective]
    public static double Error([Design(-2, 2, Length = 6)] ReadOnlySpan<double> c, [Uncertain(-1, 1)] double u)
        => Math.Abs(Math.Exp(u) - (c[0] + u * (c[1] + u * (c[2] + u * (c[3] + u * (c[4] + u * c[5]))))));
}
