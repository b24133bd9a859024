using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>Guesses what an unknown symbol was meant to be.</summary>
internal static class SymbolSuggestions
{
    private static readonly string[] CommonPrefixes = ["k", "m", "M", "G", "c", "u"];
    private static readonly string[] CommonStems = ["g", "m", "s", "N", "Pa", "J", "W", "Wh", "Hz", "V", "A", "L"];

    private static readonly (string Symbol, string[] Names)[] SpelledOut =
    [
        ("m", ["meter", "metre"]), ("mm", ["millimeter", "millimetre"]), ("cm", ["centimeter", "centimetre"]),
        ("km", ["kilometer", "kilometre"]), ("um", ["micron"]), ("g", ["gram"]), ("kg", ["kilogram", "kilo", "kg"]),
        ("s", ["second", "sec"]), ("N", ["newton"]), ("Pa", ["pascal"]), ("J", ["joule"]), ("W", ["watt"]), ("kW", ["kilowatt"]),
        ("V", ["volt"]), ("A", ["amp", "ampere"]), ("K", ["kelvin"]), ("°C", ["celsius", "centigrade"]), ("°F", ["fahrenheit"]),
        ("Hz", ["hertz"]), ("L", ["liter", "litre"]), ("ft", ["foot", "feet"]), ("mi", ["mile"]), ("lb", ["pound"]),
        ("%", ["percent", "pct"]), ("USD", ["dollar"]), ("EUR", ["euro"]), ("km/h", ["kph", "kmh"]), ("m/s", ["mps"]), ("t", ["ton"]),
    ];

    private static IEnumerable<string> KnownSymbols
        => CommonPrefixes.SelectMany(_ => CommonStems, (prefix, stem) => prefix + stem).Concat(UnitSymbols.Unprefixed);

    public static string? For(string symbol) => ByName(symbol) ?? ByCase(symbol) ?? ByEditDistance(symbol);

    private static string? ByName(string symbol)
    {
        string lower = symbol.ToLowerInvariant();
        return SymbolNamed(name => name == lower || name + "s" == lower);
    }

    // The same first letter wins: nobody means millipascals by "Mpa".
    private static string? ByCase(string symbol)
        => KnownSymbols.Where(known => known.Equals(symbol, StringComparison.OrdinalIgnoreCase))
            .OrderBy(known => known[0] != symbol[0])
            .FirstOrDefault();

    private static string? ByEditDistance(string symbol)
    {
        string? nearest = Misspellings.Nearest(symbol, KnownSymbols.Concat(SpelledOut.SelectMany(entry => entry.Names)));
        return SymbolNamed(name => name == nearest) ?? nearest;
    }

    private static string? SymbolNamed(Predicate<string> matches)
        => Array.Find(SpelledOut, entry => Array.Exists(entry.Names, matches)).Symbol;
}
