namespace MinMaxDsl.Analyzers.Units;

/// <summary>The symbols that units are made of. Factors follow NIST Special Publication 811.</summary>
internal static class UnitSymbols
{
    private const string BaseSymbols = "m s g A K mol cd bit";

    private const string Currencies
        = "USD,$ EUR,€ GBP,£ JPY,¥ INR,₹ CHF CNY CAD AUD NZD SEK NOK DKK PLN CZK HUF BRL MXN KRW SGD HKD TWD ZAR TRY RUB "
        + "AED SAR ILS IDR THB";

    // Rates vary, so currencies get sizes that merely differ, by this arbitrary step: any constant can convert one to another.
    private const double CurrencySizeStep = 0.0137;

    // Counts and levels have no dimension that arithmetic would preserve.
    private const string Unchecked
        = "dB dBA dBm dBW dBi dBc Np pH pu Mach count item items unit units pc pcs piece pieces part parts each ea "
        + "person persons people passengers pax customers patients staff FTE veh vehicle vehicles cycle cycles turns steps "
        + "samples jobs orders requests req packets points shares doses beds cells px";

    private static readonly (string Symbol, int Power)[] Prefixes =
    [
        ("k", 3), ("m", -3), ("M", 6), ("G", 9), ("c", -2), ("u", -6), ("µ", -6), ("μ", -6), ("n", -9), ("p", -12), ("T", 12),
        ("da", 1), ("d", -1), ("h", 2), ("f", -15), ("a", -18), ("z", -21), ("y", -24), ("r", -27), ("q", -30),
        ("P", 15), ("E", 18), ("Z", 21), ("Y", 24), ("R", 27), ("Q", 30),
    ];

    // Each row gives symbols, and their size as a multiple of a unit that is defined above it.
    private static readonly (string Symbols, double Factor, string Of)[] WithPrefixes =
    [
        ("rad sr", 1, "1"),
        ("Hz Bq", 1, "1/s"),
        ("N", 1, "kg*m/s^2"),
        ("Pa", 1, "N/m^2"),
        ("J Nm", 1, "N*m"),
        ("W VA var VAr Wp", 1, "J/s"),
        ("C", 1, "A*s"),
        ("V", 1, "W/A"),
        ("F", 1, "C/V"),
        ("Ω \u2126 ohm Ohm", 1, "V/A"),
        ("S", 1, "A/V"),
        ("Wb", 1, "V*s"),
        ("T", 1, "Wb/m^2"),
        ("H", 1, "Wb/A"),
        ("lm", 1, "cd"),
        ("lx", 1, "lm/m^2"),
        ("Gy Sv", 1, "J/kg"),
        ("kat", 1, "mol/s"),
        ("L l", 1e-3, "m^3"),
        ("t", 1e3, "kg"),
        ("bar", 1e5, "Pa"),
        ("Wh", 3600, "J"),
        ("Ah", 3600, "C"),
        ("eV", 1.602176634e-19, "J"),
        ("cal", 4.184, "J"),
        ("Ns", 1, "N*s"),
        ("B", 8, "bit"),
        ("bps", 1, "bit/s"),
        ("M", 1, "mol/L"),
        ("P", 0.1, "Pa*s"),
        ("St", 1e-4, "m^2/s"),
        ("Torr", 101325.0 / 760, "Pa"),
    ];

    private static readonly (string Symbols, double Factor, string Of)[] WithoutPrefixes =
    [
        ("%", 0.01, "1"),
        ("‰", 1e-3, "1"),
        ("ppm", 1e-6, "1"),
        ("ppb", 1e-9, "1"),
        ("radian radians", 1, "1"),
        ("deg ° degree degrees", Math.PI / 180, "1"),
        ("arcmin", 1.0 / 60, "deg"),
        ("arcsec", 1.0 / 3600, "deg"),
        ("rev", 360, "deg"),
        ("min minute minutes", 60, "s"),
        ("h hr hour hours", 3600, "s"),
        ("d day days", 24, "h"),
        ("wk week weeks", 7, "d"),
        ("yr y a year years", 365.25, "d"),
        ("mo month months", 1.0 / 12, "yr"),
        ("rpm RPM", 1, "rev/min"),
        ("°C ℃ degC", 1, "K"),
        ("°F ℉ degF °R degR", 5.0 / 9, "K"),
        ("in inch inches", 0.0254, "m"),
        ("ft", 12, "in"),
        ("yd", 3, "ft"),
        ("mi", 5280, "ft"),
        ("nmi NM", 1852, "m"),
        ("Å", 1e-10, "m"),
        ("au AU", 149597870700, "m"),
        ("mph", 1, "mi/h"),
        ("kn knot knots", 1, "nmi/h"),
        ("ha", 1e4, "m^2"),
        ("acre", 43560, "ft^2"),
        ("gal", 231, "in^3"),
        ("bbl", 42, "gal"),
        ("cc", 1, "cm^3"),
        ("gpm", 1, "gal/min"),
        ("cfm", 1, "ft^3/min"),
        ("tonne tonnes", 1, "t"),
        ("lb lbs lbm", 0.45359237, "kg"),
        ("oz", 1.0 / 16, "lb"),
        ("lbf", 9.80665, "lb*m/s^2"),
        ("kgf", 9.80665, "N"),
        ("kip", 1e3, "lbf"),
        ("slug", 1, "lbf*s^2/ft"),
        ("psi", 1, "lbf/in^2"),
        ("ksi", 1e3, "psi"),
        ("psf", 1, "lbf/ft^2"),
        ("atm", 101325, "Pa"),
        ("mmHg", 133.322387415, "Pa"),
        ("hp", 550, "ft*lbf/s"),
        ("Btu BTU", 1055.05585262, "J"),
        ("Nmm", 1, "N*mm"),
    ];

    private static readonly Dictionary<string, Unit> BySymbol = [];
    private static readonly HashSet<string> TakePrefixes = [];

    static UnitSymbols()
    {
        foreach (string symbol in BaseSymbols.Split(' '))
        {
            Define(symbol, Unit.Base(symbol), takesPrefixes: true);
        }

        DefineDerived(WithPrefixes, takesPrefixes: true);
        DefineDerived(WithoutPrefixes, takesPrefixes: false);
        DefineCurrencies();
        foreach (string symbol in Unchecked.Split(' '))
        {
            Define(symbol, Unit.Unchecked(symbol), takesPrefixes: false);
        }
    }

    public static IEnumerable<string> Unprefixed => BySymbol.Keys;

    /// <summary>A whole symbol wins over a prefixed one: <c>min</c> is a minute, and <c>ft</c> a foot.</summary>
    public static Unit? Find(string symbol)
    {
        if (BySymbol.TryGetValue(symbol, out var unit))
        {
            return unit;
        }

        foreach (var (prefix, power) in Prefixes.Where(prefix => symbol.StartsWith(prefix.Symbol, StringComparison.Ordinal)))
        {
            string stem = symbol.Substring(prefix.Length);
            if (TakePrefixes.Contains(stem))
            {
                return BySymbol[stem].Named(symbol, Math.Pow(10, power));
            }
        }

        return null;
    }

    private static void DefineDerived((string Symbols, double Factor, string Of)[] rows, bool takesPrefixes)
    {
        foreach (var (symbols, factor, of) in rows)
        {
            var unit = UnitParser.Parse(of).Unit!;
            foreach (string symbol in symbols.Split(' '))
            {
                Define(symbol, unit.Named(symbol, factor), takesPrefixes);
            }
        }
    }

    private static void DefineCurrencies()
    {
        double size = 1;
        foreach (string currency in Currencies.Split(' '))
        {
            foreach (string symbol in currency.Split(','))
            {
                Define(symbol, Unit.Base("money").Named(symbol, size), takesPrefixes: true);
            }

            size += CurrencySizeStep;
        }
    }

    private static void Define(string symbol, Unit unit, bool takesPrefixes)
    {
        BySymbol[symbol] = unit;
        if (takesPrefixes)
        {
            TakePrefixes.Add(symbol);
        }
    }
}
