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
    private const string PlainScripts = "0123456789-";
    private const string TightProducts = "·⋅×.-";
    private const string BadPower = "has a power that is no number; write it as in m^2, s^-1 or Hz^(1/2)";
    private const char End = '\0';

    // This bounds the depth of the recursion.
    private const int MaxLength = 200;

    private readonly string text;
    private int position;
    private ParsedUnit? failure;

    private UnitParser(string text) => this.text = text;

    // After a failure the text seems to end, so every rule returns.
    private char Next => failure is null && position < text.Length ? text[position] : End;

    private char AfterNext => position + 1 < text.Length ? text[position + 1] : End;

    public static ParsedUnit Parse(string text)
    {
        switch (text.Trim())
        {
            case "":
                return new(Unit.Unchecked("1"));
            case "-":
                return new(Unit.One);
        }

        if (text.Length > MaxLength)
        {
            return new(null, "is too long; use a derived unit");
        }

        var parser = new UnitParser(text);
        var unit = parser.Quotient();
        if (parser.position < text.Length)
        {
            parser.Fail($"has a stray '{text[parser.position]}'; remove it");
        }

        return parser.failure ?? new(unit);
    }

    private static bool IsLetter(char letter)
        => char.IsLetter(letter) || "%‰°℃℉".Contains(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol;

    private static bool IsDigit(char letter) => letter is >= '0' and <= '9';

    // As in C#, a/b*c is (a/b)*c. The typographer's products bind more tightly, so that W/m·K means what its writer does.
    private Unit Quotient()
    {
        var unit = Product();
        while (Next is '/' or '*')
        {
            int exponent = Advance() == '/' ? -1 : 1;
            unit = unit.Times(Product().Raised(exponent));
        }

        return unit;
    }

    private Unit Product()
    {
        var unit = Power();
        while (TakeAny(TightProducts) || IsLetter(Next) || Next is '(' or '{')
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
            string digits = string.Concat(TakeWhile(Superscripts.Contains).Select(letter => PlainScripts[Superscripts.IndexOf(letter)]));
            unit = unit.Raised(ToNumber(digits));
        }
        else if (IsDigit(Next) || (Next == '-' && IsDigit(AfterNext)))
        {
            unit = unit.Raised(ToNumber(TakeInteger()));
        }

        SkipSpaces();
        if (TakePowerSign())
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
            char closer = Advance() == '(' ? ')' : ']';
            var inner = Quotient();
            return Take(closer) ? inner : Fail($"lacks a '{closer}'; add it");
        }

        if (Take('{'))
        {
            string name = TakeWhile(letter => letter is not ('}' or End));
            return Take('}') ? Unit.Base($"{{{name}}}") : Fail("lacks a '}'; add it");
        }

        return IsDigit(Next) ? NumericFactor() : Symbol();
    }

    private Unit NumericFactor()
    {
        string digits = TakeWhile(IsDigit);
        if (digits == "1")
        {
            return Unit.One;
        }

        double factor = ToNumber(digits);
        return factor > 0 ? Unit.One.Named(digits, factor) : Fail("has the factor 0; remove it");
    }

    private Unit Symbol()
    {
        int start = position;
        string symbol = TakeWhile(IsLetter);
        if (symbol.Length > 0)
        {
            return UnitSymbols.Find(symbol) ?? FailOnUnknown(symbol, start);
        }

        return start == text.Length
            ? Fail("ends where a symbol should follow; add one")
            : Fail($"has '{text[start]}' where a symbol should stand; add one");
    }

    private double Exponent()
    {
        SkipSpaces();
        if (!Take('('))
        {
            return SignedDecimal();
        }

        double exponent = SignedDecimal();
        if (Take('/'))
        {
            exponent /= SignedDecimal();
        }

        if (Take(')') && Math.Abs(exponent) < double.MaxValue)
        {
            return exponent;
        }

        Fail(BadPower);
        return 0;
    }

    private double SignedDecimal()
    {
        string digits = TakeInteger();
        if (Next == '.' && IsDigit(AfterNext))
        {
            Advance();
            digits += "." + TakeWhile(IsDigit);
        }

        return ToNumber(digits);
    }

    private double ToNumber(string digits)
    {
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            Fail(BadPower);
        }

        return number;
    }

    private Unit FailOnUnknown(string symbol, int start)
    {
        if (SymbolSuggestions.For(symbol) is not { } meant)
        {
            return Fail($"has the unknown symbol '{symbol}'; correct it, or write '{{{symbol}}}' for a unit of your own");
        }

        bool needsParentheses = meant.Contains('/') && symbol != text;
        string correction = text.Remove(start, symbol.Length).Insert(start, needsParentheses ? $"({meant})" : meant);
        return Fail($"has the unknown symbol '{symbol}'; did you mean '{meant}'?", correction);
    }

    private Unit Fail(string flaw, string? correction = null)
    {
        failure ??= new(null, flaw, correction);
        return Unit.One;
    }

    private void SkipSpaces() => TakeWhile(char.IsWhiteSpace);

    private char Advance()
    {
        position++;
        return text[position - 1];
    }

    private bool Take(char letter)
    {
        if (Next != letter)
        {
            return false;
        }

        position++;
        return true;
    }

    private bool TakeAny(string letters) => letters.Contains(Next) && Take(Next);

    private bool TakePowerSign()
    {
        if (Next == '*' && AfterNext == '*')
        {
            position += 2;
            return true;
        }

        return Take('^');
    }

    private string TakeInteger()
    {
        string sign = TakeAny("-−") ? "-" : "";
        return sign + TakeWhile(IsDigit);
    }

    private string TakeWhile(Func<char, bool> holds)
    {
        int start = position;
        while (holds(Next))
        {
            position++;
        }

        return text.Substring(start, position - start);
    }
}
