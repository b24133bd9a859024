using System.Text;
using System.Text.Json;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Files;

/// <summary>Reads what <see cref="ResultWriter"/> wrote. Variables are matched by name, and properties that it does not need are passed over.</summary>
internal static class ResultReader
{
    public static SavedDesign[] Read(IProblem problem, string path)
    {
        var info = problem.Info;
        try
        {
            using var document = Parse(path);
            var root = new Node(document.RootElement, "");
            RequireFormat(root);
            RequireProblem(root["problem"], info);
            return root["points"].Items is { Count: > 0 } points
                ? [.. points.Select(point => new SavedDesign(problem, Flat(point["design"], info.DesignVariables), [.. point["worstCases"].Items.Select(WorstCase)]))]
                : throw root["points"].Fault("at least one design");
        }
        catch (Exception fault) when (fault is InvalidDataException or UnauthorizedAccessException)
        {
            string message = $"Could not read '{path}'. {(Directory.Exists(path) ? "It is a folder." : fault.Message)}";
            throw fault is InvalidDataException ? new InvalidDataException(message, fault.InnerException) : new IOException(message, fault);
        }

        SavedWorstCase WorstCase(Node worst) => new(worst["name"].Text, worst["value"].Number, Flat(worst["scenario"], info.UncertainVariables));
    }

    private static JsonDocument Parse(string path)
    {
        try
        {
            // A byte-order mark overrides the encoding, so files that Windows tools saved as UTF-16 are read too.
            string text = File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
            return string.IsNullOrWhiteSpace(text) ? throw new InvalidDataException("It is empty.")
                : JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowDuplicateProperties = false });
        }
        catch (DecoderFallbackException fault)
        {
            throw new InvalidDataException("It is not UTF-8 text; save it as UTF-8.", fault);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // The parser counts lines from 0, and editors from 1.
            string where = fault is JsonException { LineNumber: { } line } ? Invariant($" at line {line + 1}") : "";
            throw new InvalidDataException($"It is damaged, or is not JSON{where}: {fault.Message.Split(" LineNumber:")[0]}", fault);
        }
    }

    private static void RequireFormat(Node root)
    {
        if (root.Element.ValueKind != JsonValueKind.Object || root.Find("format")?.Text != ResultWriter.Format)
        {
            throw new InvalidDataException($"It is not a file from WriteJson, whose format property is '{ResultWriter.Format}'.");
        }

        int version = root["version"].WholeNumber;
        if (version != ResultWriter.Version)
        {
            throw version == 0 ? root["version"].Fault("at least 1")
                : new InvalidDataException(Invariant($"It has format version {version}, and this MinMaxDsl.Reports reads up to version {ResultWriter.Version}; update the package."));
        }
    }

    private static void RequireProblem(Node saved, ProblemInfo info)
    {
        if (saved["name"].Text != info.Name)
        {
            throw new InvalidDataException($"It is for the problem {Wording.Printable(saved["name"].Text)}, not {info.Name}.");
        }

        string? difference = Shape.Difference("design variable", Shapes("designVariables"), info.DesignVariables.Select(Shape.Of))
            ?? Shape.Difference("uncertain variable", Shapes("uncertainVariables"), info.UncertainVariables.Select(Shape.Of));
        if (difference is not null)
        {
            throw new InvalidDataException($"It is for another form of {info.Name}: {Wording.Printable(difference)}.");
        }

        Shape[] Shapes(string list) => [.. saved[list].Items.Select(variable => new Shape(variable["name"].Text, variable["length"].WholeNumber, variable.Find("unit")?.Text))];
    }

    private static double[] Flat(Node values, IReadOnlyList<VariableInfo> variables) => [.. variables.SelectMany(variable =>
    {
        var node = values[variable.Name];
        var elements = variable.IsVector || node.Element.ValueKind == JsonValueKind.Array ? node.Items : [node];
        return elements.Count == variable.Length ? elements.Select(element => element.FiniteNumber) : throw node.Fault(Wording.Count(variable.Length, "number"));
    })];
}
