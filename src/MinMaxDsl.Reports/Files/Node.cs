using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Files;

/// <summary>A JSON value that knows its place in the file, so that a fault can name it.</summary>
internal readonly record struct Node(JsonElement Element, string Path)
{
    private const int MaxQuotedLength = 40;

    // Of a longer value, only this much at either end is decoded for a quotation.
    private const int MaxDecodedBytes = 1000;

    public Node this[string name] => Find(name) ?? throw new InvalidDataException($"It is damaged: {Child(name)} is missing.");

    /// <summary>The length of an array.</summary>
    public int Count => Element.ValueKind == JsonValueKind.Array ? Element.GetArrayLength() : throw Fault("an array");

    public IEnumerable<Node> Items => Count <= ProblemLimits.MaxValues
        ? Element.EnumerateArray().Select(At)
        : throw Fault($"a list of at most {Wording.Count(ProblemLimits.MaxValues, "item")}");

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

    /// <summary>The indexer, for an object of many properties: the document itself finds each by a linear search.</summary>
    public Func<string, Node> IndexProperties()
    {
        var whole = this;
        var properties = Element.ValueKind == JsonValueKind.Object
            ? Element.EnumerateObject().Where(property => property.Value.ValueKind != JsonValueKind.Null)
            : [];
        var byName = properties.ToDictionary(property => property.Name, property => property.Value);
        return name => byName.TryGetValue(name, out var value) ? new(value, whole.Child(name)) : whole[name];
    }

    public InvalidDataException Fault(string expected)
    {
        var raw = JsonMarshal.GetRawUtf8Value(Element);
        var ends = raw.Length <= 2 * MaxDecodedBytes ? raw : [.. raw[..MaxDecodedBytes], .. raw[^MaxDecodedBytes..]];
        string found = Wording.Shortened(Wording.Printable(Encoding.UTF8.GetString(ends)), MaxQuotedLength);
        return new($"It is damaged: {Path} should be {expected}, but is {found}.");
    }

    private string Child(string name) => Path.Length == 0 ? name : $"{Path}.{name}";

    private Node At(JsonElement item, int index) => new(item, Invariant($"{Path}[{index}]"));
}
