using System.Globalization;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>A product of powers of symbols.</summary>
internal sealed class Unit
{
    private const double Rounding = 1e-9;

    private readonly Power[] _dimension;
    private readonly Power[] _symbols;

    private Unit(Power[] dimension, Power[] symbols, double logScale) => (_dimension, _symbols, LogScale) = (dimension, symbols, logScale);

    public static Unit One { get; } = new([], [], 0);

    /// <summary>The logarithm of its size in base units. Sizes themselves would overflow in high powers.</summary>
    public double LogScale { get; }

    public bool IsDimensionless => _dimension.Length == 0;

    /// <summary>Whether it has a part, such as dB, that follows no rule of proportion.</summary>
    public bool IsUnchecked { get; private init; }

    public static Unit Base(string symbol) => new([new(symbol, 1)], [new(symbol, 1)], 0);

    public static Unit Unchecked(string symbol) => new([], [new(symbol, 1)], 0) { IsUnchecked = true };

    /// <summary>A multiple of this unit with a symbol of its own.</summary>
    public Unit Named(string symbol, double factor = 1) => new(_dimension, [new(symbol, 1)], LogScale + Math.Log(factor)) { IsUnchecked = IsUnchecked };

    public Unit Times(Unit other)
        => new(Product(_dimension, other._dimension), Product(_symbols, other._symbols), LogScale + other.LogScale) { IsUnchecked = IsUnchecked || other.IsUnchecked };

    public Unit Raised(double exponent) => new(Raised(_dimension, exponent), Raised(_symbols, exponent), LogScale * exponent) { IsUnchecked = IsUnchecked };

    public bool HasDimensionOf(Unit other) => Product(_dimension, Raised(other._dimension, -1)).Length == 0;

    public bool IsSameAs(Unit other) => HasDimensionOf(other) && Math.Abs(LogScale - other.LogScale) < Rounding;

    /// <summary>The unit in the user's own symbols, in a form that parses.</summary>
    public override string ToString()
    {
        string[] above = [.. _symbols.Where(power => power.Exponent > 0).Select(Show)], below = [.. _symbols.Where(power => power.Exponent < 0).Select(Show)];
        return (above.Length == 0 ? "1" : string.Join("*", above)) + below.Length switch { 0 => "", 1 => "/" + below[0], _ => $"/({string.Join("*", below)})" };

        static string Show(Power power)
            => Math.Abs(power.Exponent).ToString("0.############", CultureInfo.InvariantCulture) is not "1" and var exponent ? $"{power.Symbol}^{exponent}" : power.Symbol;
    }

    private static Power[] Raised(Power[] powers, double exponent) => exponent == 0 ? [] : Array.ConvertAll(powers, power => new Power(power.Symbol, power.Exponent * exponent));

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

        product.RemoveAll(power => Math.Abs(power.Exponent) < Rounding);
        return [.. product];
    }

    private sealed record Power(string Symbol, double Exponent);
}
