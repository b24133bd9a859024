using System.Globalization;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Analyzers;

/// <summary>How messages show numbers.</summary>
internal static class NumberText
{
    /// <summary>With all its digits, and with no sign on a zero.</summary>
    public static string Exact(double number) => number == 0 ? "0" : Literals.Show(number);

    /// <summary>To six digits.</summary>
    public static string Short(double number) => number.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>To seven digits, in the notation of <see cref="Exact"/>.</summary>
    public static string Rounded(double number)
    {
        string digits = number.ToString("G7", CultureInfo.InvariantCulture);
        return Exact(double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double rounded) ? rounded : number);
    }
}
