using System.Globalization;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>A product of powers of symbols.</summary>
internal sealed class Unit
{
    /// <summary>Exponents, logarithms of scales and ratios that differ by less than this are equal but for rounding. Empirical.</summary>
    public const double Tolerance = 1e-9;

    private readonly Power[] dimension;
    private readonly Power[] symbols;

    private Unit(Power[] dimension, Power[] symbols, double logScale, bool isUnchecked = false)
    {
        this.dimension = dimension;
        this.symbols = symbols;
        LogScale = logScale;
        IsUnchecked = isUnchecked;
    }

    public static Unit One { get; } = new([], [], 0);

    /// <summary>The logarithm of its size in base units. Sizes themselves would overflow in high powers.</summary>
    public double LogScale { get; }

    public bool IsDimensionless => dimension.Length == 0;

    /// <summary>Whether it has a part, such as dB, that follows no rule of proportion.</summary>
    public bool IsUnchecked { get; }

    public static Unit Base(string symbol) => new([new(symbol, 1)], [new(symbol, 1)], 0);

    public static Unit Unchecked(string symbol) => new([], [new(symbol, 1)], 0, isUnchecked: true);

    /// <summary>A multiple of this unit with a symbol of its own.</summary>
    public Unit Named(string symbol, double factor = 1) => new(dimension, [new(symbol, 1)], LogScale + Math.Log(factor), IsUnchecked);

    public Unit Times(Unit other) => new(
        Product(dimension, other.dimension),
        Product(symbols, other.symbols),
        LogScale + other.LogScale,
        IsUnchecked || other.IsUnchecked);

    public Unit Raised(double exponent) => new(Raised(dimension, exponent), Raised(symbols, exponent), LogScale * exponent, IsUnchecked);

    public bool HasDimensionOf(Unit other) => Product(dimension, Raised(other.dimension, -1)).Length == 0;

    public bool IsSameAs(Unit other) => HasDimensionOf(other) && Math.Abs(LogScale - other.LogScale) < Tolerance;

    /// <summary>The unit in the user's own symbols, in a form that parses.</summary>
    public override string ToString()
    {
        string[] above = [.. symbols.Where(power => power.Exponent > 0).Select(Show)];
        string[] below = [.. symbols.Where(power => power.Exponent < 0).Select(Show)];
        string numerator = above.Length == 0 ? "1" : string.Join("*", above);
        return below.Length switch
        {
            0 => numerator,
            1 => $"{numerator}/{below[0]}",
            _ => $"{numerator}/({string.Join("*", below)})",
        };
    }

    private static string Show(Power power)
    {
        string exponent = Math.Abs(power.Exponent).ToString("0.############", CultureInfo.InvariantCulture);
        return exponent == "1" ? power.Symbol : $"{power.Symbol}^{exponent}";
    }

    private static Power[] Raised(Power[] powers, double exponent)
        => exponent == 0 ? [] : Array.ConvertAll(powers, power => new Power(power.Symbol, power.Exponent * exponent));

    private static Power[] Product(Power[] left, Power[] right)
    {
        var product = new List<Power>(left);
        foreach (var power in right)
        {
            int i = product.FindIndex(other => other.Symbol == power.Symbol);
            if (i < 0)
            {
                product.Add(power);
            }
            else
            {
                product[i] = new Power(power.Symbol, product[i].Exponent + power.Exponent);
            }
        }

        product.RemoveAll(power => Math.Abs(power.Exponent) < Tolerance);
        return [.. product];
    }

    private sealed record Power(string Symbol, double Exponent);
}
