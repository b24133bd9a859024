using System.Globalization;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>A unit, or else why its text is none.</summary>
/// <param name="Unit">The unit.</param>
/// <param name="Flaw">The fault and the remedy, as a clause.</param>
/// <param name="Correction">The whole text with a misspelt symbol replaced.</param>
internal sealed record ParsedUnit(Unit? Unit, string? Flaw = null, string? Correction = null);

/// <summary>Reads the syntax of docs/units.md by recursive descent.</summary>
internal sealed class UnitParser
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private const string Products = "*·⋅×.-";
    private const int Longest = 200;

    private readonly string _text;
    private int _at;
    private ParsedUnit? _failure;

    private UnitParser(string text) => _text = text;

    private char Next => _failure is null && _at < _text.Length ? _text[_at] : '\0';

    public static ParsedUnit Parse(string text)
    {
        if (text.Trim() is "" or "-")
        {
            return new(text.Trim() == "" ? Unit.Unchecked("1") : Unit.One);
        }

        if (text.Length > Longest)
        {
            return new(null, "is too long; use a derived unit");
        }

        var parser = new UnitParser(text);
        var unit = parser.Quotient();
        if (parser._at < text.Length)
        {
            parser.Fail($"has a stray '{text[parser._at]}'; remove it");
        }

        return parser._failure ?? new(unit);
    }

    private static bool IsLetter(char letter) => char.IsLetter(letter) || "%‰°℃℉".Contains(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    private static bool IsDigit(char letter) => letter is >= '0' and <= '9';

    // As in C#, a/b*c is (a/b)*c. The typographer's products bind more tightly, so that W/m·K means what its writer does.
    private Unit Quotient()
    {
        var unit = Product();
        while (Next is '/' or '*')
        {
            bool divides = _text[_at++] == '/';
            unit = unit.Times(Product().Raised(divides ? -1 : 1));
        }

        return unit;
    }

    private Unit Product()
    {
        var unit = Power();
        while ((Next != '*' && Products.Contains(Next) && Take(Next)) || IsLetter(Next) || Next is '(' or '{')
        {
            unit = unit.Times(Power());
        }

        return unit;
    }

    private Unit Power()
    {
        SkipSpaces();
        var unit = Factor();
        if (Superscripts.Contains(Next))
        {
            string digits = string.Concat(While(Superscripts.Contains).Select(letter => "0123456789-"[Superscripts.IndexOf(letter)]));
            unit = unit.Raised(Number(digits));
        }
        else if (IsDigit(Next) || (Next == '-' && _at + 1 < _text.Length && IsDigit(_text[_at + 1])))
        {
            unit = unit.Raised(Number((Take('-') ? "-" : "") + While(IsDigit)));
        }

        SkipSpaces();
        if (Take('^') || (string.CompareOrdinal(_text, _at, "**", 0, 2) == 0 && Take('*') && Take('*')))
        {
            unit = unit.Raised(Exponent());
        }

        SkipSpaces();
        return unit;
    }

    private Unit Factor()
    {
        if (Next is '(' or '[')
        {
            char closer = _text[_at++] == '(' ? ')' : ']';
            var inner = Quotient();
            return Take(closer) ? inner : Fail($"lacks a '{closer}'; add it");
        }

        if (Take('{'))
        {
            string name = While(letter => letter is not ('}' or '\0'));
            return Take('}') ? Unit.Base($"{{{name}}}") : Fail("lacks a '}'; add it");
        }

        if (IsDigit(Next))
        {
            string digits = While(IsDigit);
            return digits == "1" ? Unit.One : Number(digits) is > 0 and var factor ? Unit.One.Named(digits, factor) : Fail("has the factor 0; remove it");
        }

        int start = _at;
        string symbol = While(IsLetter);
        return symbol.Length == 0 ? Fail(start == _text.Length ? "ends where a symbol should follow; add one" : $"has '{_text[start]}' where a symbol should stand; add one")
            : UnitSymbols.Find(symbol) ?? Unknown(symbol, start);
    }

    private double Exponent()
    {
        SkipSpaces();
        if (!Take('('))
        {
            return Signed();
        }

        double exponent = Signed() / (Take('/') ? Signed() : 1);
        return Take(')') && Math.Abs(exponent) < double.MaxValue ? exponent : Number("");

        double Signed()
        {
            string whole = (Take('-') || Take('−') ? "-" : "") + While(IsDigit);
            return Number(Next == '.' && _at + 1 < _text.Length && IsDigit(_text[_at + 1]) && Take('.') ? $"{whole}.{While(IsDigit)}" : whole);
        }
    }

    private double Number(string digits)
    {
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            Fail("has a power that is no number; write it as in m^2, s^-1 or Hz^(1/2)");
        }

        return number;
    }

    private Unit Unknown(string symbol, int start)
    {
        string? meant = UnitSymbols.Suggest(symbol);
        _failure = meant is null
            ? new(null, $"has the unknown symbol '{symbol}'; correct it, or write '{{{symbol}}}' for a unit of your own")
            : new(null, $"has the unknown symbol '{symbol}'; did you mean '{meant}'?", _text.Remove(start, symbol.Length).Insert(start, meant.Contains('/') && symbol != _text ? $"({meant})" : meant));
        return Unit.One;
    }

    private Unit Fail(string flaw)
    {
        _failure ??= new(null, flaw);
        return Unit.One;
    }

    private void SkipSpaces() => While(char.IsWhiteSpace);

    private bool Take(char letter)
    {
        bool isNext = Next == letter;
        _at += isNext ? 1 : 0;
        return isNext;
    }

    private string While(Func<char, bool> holds)
    {
        int start = _at;
        while (holds(Next))
        {
            _at++;
        }

        return _text.Substring(start, _at - start);
    }
}
