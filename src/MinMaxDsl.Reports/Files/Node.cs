using System.Globalization;
using System.Text.Json;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Files;

/// <summary>A JSON value that knows its place in the file, so that a fault can name it.</summary>
internal readonly record struct Node(JsonElement Element, string Path)
{
    private const int MaxQuotedLength = 40;

    public Node this[string name] => Find(name) ?? throw new InvalidDataException($"It is damaged: {Child(name)} is missing.");

    public IReadOnlyList<Node> Items
        => Element.ValueKind == JsonValueKind.Array ? [.. Element.EnumerateArray().Select(At)] : throw Fault("an array");

    public string Text
    {
        get
        {
            try
            {
                return Element.GetString() ?? throw Fault("text");
            }
            catch (InvalidOperationException)
            {
                throw Fault("text");
            }
        }
    }

    public double Number => Element.ValueKind switch
    {
        JsonValueKind.Number => Element.GetDouble(),
        JsonValueKind.String when Text is "NaN" or "Infinity" or "-Infinity" => double.Parse(Text, CultureInfo.InvariantCulture),
        _ => throw Fault("a number"),
    };

    public double FiniteNumber => double.IsFinite(Number) ? Number : throw Fault("a finite number");

    public int WholeNumber => Number is >= 0 and <= int.MaxValue && double.IsInteger(Number) ? (int)Number : throw Fault("a whole number");

    /// <summary>A property; null if it is absent or null.</summary>
    public Node? Find(string name)
    {
        if (Element.ValueKind != JsonValueKind.Object)
        {
            throw Fault("an object");
        }

        bool hasValue = Element.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null;
        return hasValue ? new(value, Child(name)) : null;
    }

    public InvalidDataException Fault(string expected)
    {
        string found = Wording.Shortened(Wording.Printable(Element.GetRawText()), MaxQuotedLength);
        return new($"It is damaged: {Path} should be {expected}, but is {found}.");
    }

    private string Child(string name) => Path.Length == 0 ? name : $"{Path}.{name}";

    private Node At(JsonElement item, int index) => new(item, Invariant($"{Path}[{index}]"));
}
