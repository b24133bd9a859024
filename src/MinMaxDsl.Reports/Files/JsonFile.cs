using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Files;

/// <summary>Parses a JSON file of a limited size.</summary>
internal static class JsonFile
{
    private const int BufferBytes = 1 << 16;

    private static readonly JsonDocumentOptions ParserOptions = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    // The mark of little-endian UTF-32 starts with that of UTF-16, so it comes first.
    private static readonly Encoding[] MarkedEncodings =
        [Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <exception cref="InvalidDataException">It is too large, or is not JSON.</exception>
    public static JsonDocument Parse(Stream file, int maxBytes = ProblemLimits.MaxFileBytes)
    {
        var text = ToUtf8(ReadAll(file, maxBytes));
        if (!text.Span.ContainsAnyExcept(" \t\r\n"u8))
        {
            throw new InvalidDataException("It is empty.");
        }

        try
        {
            return JsonDocument.Parse(text, ParserOptions);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // The parser counts lines from 0, and editors from 1.
            string where = fault is JsonException { LineNumber: { } line } ? Invariant($" at line {line + 1}") : "";
            throw new InvalidDataException($"It is damaged, or is not JSON{where}: {fault.Message.Split(" LineNumber:")[0]}", fault);
        }
    }

    // A pipe does not know its length, so the bytes are counted as they come too.
    private static ArraySegment<byte> ReadAll(Stream file, int maxBytes)
    {
        long length = file.CanSeek ? file.Length : 0;
        RequireRoom(length, maxBytes);
        using var bytes = new MemoryStream((int)length);
        byte[] buffer = new byte[BufferBytes];
        while (file.Read(buffer) is > 0 and var count)
        {
            RequireRoom(bytes.Length + count, maxBytes);
            bytes.Write(buffer, 0, count);
        }

        return new(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    private static void RequireRoom(long length, int maxBytes)
    {
        if (length > maxBytes)
        {
            throw new InvalidDataException($"It is too large; a result can have at most {Wording.Count(maxBytes, "byte")}.");
        }
    }

    // A byte-order mark names the encoding, so files that Windows tools saved as UTF-16 are read too.
    private static ReadOnlyMemory<byte> ToUtf8(ArraySegment<byte> bytes)
    {
        if (Array.Find(MarkedEncodings, encoding => bytes.AsSpan().StartsWith(encoding.Preamble)) is { } marked)
        {
            bytes = Encoding.Convert(marked, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
        }

        var mark = Encoding.UTF8.Preamble;
        var text = bytes.AsSpan().StartsWith(mark) ? bytes[mark.Length..] : bytes;
        return Utf8.IsValid(text) ? text : throw new InvalidDataException("It is not UTF-8 text; save it as UTF-8.");
    }
}
