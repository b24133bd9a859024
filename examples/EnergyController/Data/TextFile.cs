using System.Text;
using System.Text.Unicode;

namespace EnergyController.Data;

internal static class TextFile
{
    /// <summary>The lines of a file in any Unicode encoding. Other code pages agree on all that a record needs.</summary>
    public static string[] ReadLines(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        int zero = Array.IndexOf(bytes, (byte)0);
        var unmarked = zero >= 0 ? (zero % 2 == 0 ? Encoding.BigEndianUnicode : Encoding.Unicode) : Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1;
        using var reader = new StreamReader(new MemoryStream(bytes), unmarked, detectEncodingFromByteOrderMarks: true);

        // Old Windows tools end a file with Ctrl-Z.
        return reader.ReadToEnd().TrimEnd('\u001a').Split(["\r\r\n", "\r\n", "\n", "\r"], StringSplitOptions.None);
    }
}
