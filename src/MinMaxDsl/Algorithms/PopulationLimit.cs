using static System.FormattableString;

namespace MinMaxDsl.Algorithms;

/// <summary>The size limit of the published methods whose populations and tables grow with the square of the dimension.</summary>
internal static class PopulationLimit
{
    // Both are empirical. Beyond this dimension they would take most of 2 GB.
    private const int MaxDimension = 4000;
    private const double BytesPerPairOfVariables = 100;

    /// <exception cref="InvalidOperationException">The dimension is too large.</exception>
    public static void Require(string method, int dimension)
    {
        if (dimension > MaxDimension)
        {
            double gigabytes = BytesPerPairOfVariables * dimension * dimension / 1e9;
            string need = Invariant($"{dimension:N0} would take about {gigabytes:N1} GB");
            throw new InvalidOperationException(Invariant($"{method} searches at most {MaxDimension:N0} variables at once, since its ")
                + $"population grows with their square: {need}. Use the default solver.");
        }
    }
}
