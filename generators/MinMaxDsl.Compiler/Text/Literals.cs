using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MinMaxDsl.Compiler.Text;

/// <summary>Writes constants the same way in every culture, and exactly.</summary>
internal static class Literals
{
    public static string Of(int value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Of(bool value) => value ? "true" : "false";

    public static string Of(string? value) => value is null ? "null" : SymbolDisplay.FormatLiteral(value, quote: true);

    public static string Of(double value)
    {
        if (double.IsNaN(value))
        {
            return "double.NaN";
        }

        if (double.IsInfinity(value))
        {
            return value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity";
        }

        if (value == 0)
        {
            return 1 / value < 0 ? "-0.0" : "0.0";
        }

        string text = Show(value);
        return text.IndexOfAny(['.', 'E']) < 0 ? text + ".0" : text;
    }

    /// <summary>The placeholder for an operand in a template, such as <c>{0}</c>.</summary>
    public static string Placeholder(int index) => $"{{{Of(index)}}}";

    /// <summary>A constant of any type, as an expression of exactly that type.</summary>
    public static string Of(object? value, ITypeSymbol type) => value switch
    {
        null => $"default({type.Code()})",
        string text => type.SpecialType == SpecialType.System_String ? Of(text) : $"(({type.Code()}){Of(text)})",
        DateTime time => $"(({type.Code()})new global::System.DateTime({time.Ticks.ToString(CultureInfo.InvariantCulture)}))",
        double or float => $"(({type.Code()})({Of(Convert.ToDouble(value, CultureInfo.InvariantCulture))}))",
        decimal number => $"(({type.Code()})({number.ToString(CultureInfo.InvariantCulture)}m))",
        _ => $"(({type.Code()})({SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false)}))",
    };

    /// <summary>A number as a message shows it.</summary>
    public static string Show(double value)
    {
        // "R" alone does not always round-trip on the .NET Framework, which hosts Visual Studio's compiler.
        string text = value.ToString("R", CultureInfo.InvariantCulture);
        bool losesBits = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double back) && !back.Equals(value);
        return losesBits ? value.ToString("G17", CultureInfo.InvariantCulture) : text;
    }
}
