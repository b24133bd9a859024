using System.Text.Json;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Files;

/// <summary>
/// Reads what <see cref="ResultWriter"/> wrote. Variables are matched by name, and properties that it does not need are passed over.
/// </summary>
internal static class ResultReader
{
    public static SavedDesign[] Read(IProblem problem, string path)
    {
        var info = problem.Info;
        try
        {
            using var file = File.OpenRead(path);
            using var document = JsonFile.Parse(file);
            var root = new Node(document.RootElement, "");
            RequireFormat(root);
            RequireProblem(root["problem"], info);
            var points = root["points"];
            if (points.Count == 0)
            {
                throw points.Fault("at least one design");
            }

            return [.. points.Items.Select(ReadDesign)];
        }
        catch (Exception fault) when (fault is InvalidDataException or UnauthorizedAccessException)
        {
            string reason = Directory.Exists(path) ? "It is a folder." : fault.Message;
            string message = $"Could not read '{path}'. {reason}";
            throw fault is InvalidDataException ? new InvalidDataException(message, fault.InnerException) : new IOException(message, fault);
        }
        catch (OutOfMemoryException fault)
        {
            throw new IOException($"Could not read '{path}'. There is too little memory for it; it needs several times its size.", fault);
        }

        SavedDesign ReadDesign(Node point)
            => new(problem, ReadVector(point["design"], info.DesignVariables), [.. point["worstCases"].Items.Select(ReadWorstCase)]);

        SavedWorstCase ReadWorstCase(Node worst)
            => new(worst["name"].Text, worst["value"].Number, ReadVector(worst["scenario"], info.UncertainVariables));
    }

    private static void RequireFormat(Node root)
    {
        if (root.Element.ValueKind != JsonValueKind.Object || root.Find("format")?.Text != ResultWriter.Format)
        {
            throw new InvalidDataException($"It is not a file from WriteJson, whose format property is '{ResultWriter.Format}'.");
        }

        int version = root["version"].WholeNumber;
        if (version == 0)
        {
            throw root["version"].Fault("at least 1");
        }

        if (version != ResultWriter.Version)
        {
            throw new InvalidDataException(
                Invariant($"It has format version {version}, and this MinMaxDsl.Reports reads up to version {ResultWriter.Version}; ")
                + "update the package.");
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

        Shape[] Shapes(string list) => [.. saved[list].Items.Select(ReadShape)];
    }

    private static Shape ReadShape(Node variable)
        => new(variable["name"].Text, variable["length"].WholeNumber, variable.Find("unit")?.Text);

    private static double[] ReadVector(Node values, IReadOnlyList<VariableInfo> variables)
    {
        var property = values.IndexProperties();
        return [.. variables.SelectMany(variable => ReadVariable(property(variable.Name), variable))];
    }

    private static IEnumerable<double> ReadVariable(Node node, VariableInfo variable)
    {
        bool isList = variable.IsVector || node.Element.ValueKind == JsonValueKind.Array;
        if (isList && node.Count != variable.Length)
        {
            throw node.Fault(Wording.Count(variable.Length, "number"));
        }

        return isList ? node.Items.Select(element => element.FiniteNumber) : [node.FiniteNumber];
    }
}
