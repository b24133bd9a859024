using System.Text;
using System.Text.Unicode;

namespace EnergyController.Data;

internal static class TextFile
{
    /// <summary>The lines of a file in any Unicode encoding. Other code pages agree on all that a record needs.</summary>
    public static string[] ReadLines(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        using var reader = new StreamReader(new MemoryStream(bytes), GuessEncoding(bytes), detectEncodingFromByteOrderMarks: true);

        // Old Windows tools end a file with Ctrl-Z.
        return reader.ReadToEnd().TrimEnd('\u001a').Split(["\r\r\n", "\r\n", "\n", "\r"], StringSplitOptions.None);
    }

    // In UTF-16, one byte of each ASCII character is zero.
    private static Encoding GuessEncoding(byte[] bytes)
    {
        int zero = Array.IndexOf(bytes, (byte)0);
        if (zero >= 0)
        {
            return zero % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode;
        }

        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
    }
}
