using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Files;

/// <summary>Writes a result in the JSON format that docs/reports.md describes.</summary>
internal sealed class ResultWriter(Utf8JsonWriter json, ProblemInfo info, int maxBytes)
{
    public const string Format = "MinMaxDsl.Result";

    /// <summary>Rises only with a change that an older reader would misread. A new property is not one.</summary>
    public const int Version = 1;

    private const int BufferBytes = 1 << 16;

    /// <exception cref="IOException">The file would be too large to read back.</exception>
    public static void Write(Stream stream, Outcome outcome, int maxBytes = ProblemLimits.MaxFileBytes)
    {
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };
        using var json = new Utf8JsonWriter(stream, options);
        var writer = new ResultWriter(json, outcome.Info, maxBytes);
        writer.Write(outcome);
        writer.Flush();
        stream.Write("\n"u8);
    }

    private void Flush()
    {
        json.Flush();
        if (json.BytesCommitted >= maxBytes)
        {
            throw new IOException($"It would be larger than the {Wording.Count(maxBytes, "byte")} that ReadJson reads; call WriteCsv.");
        }
    }

    private void Write(Outcome outcome) => Object(null, () =>
    {
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        Object("problem", () =>
        {
            json.WriteString("name", info.Name);
            Objects("designVariables", info.DesignVariables, Variable);
            Objects("uncertainVariables", info.UncertainVariables, Variable);
            Objects("outputs", info.Outputs, Output);
        });
        Objects("points", outcome.Points, Point);
        Array("notes", outcome.Notes, json.WriteStringValue);
        json.WriteString("stopReason", outcome.StopReason.ToString());
        json.WriteBoolean("isChecked", outcome.IsChecked);
        json.WriteBoolean("isWorstCaseProven", outcome.IsWorstCaseProven);
        if (outcome.Status is { } status)
        {
            json.WriteString("status", status.ToString());
            json.WriteNumber("evaluations", outcome.Evaluations);
            Number("seconds", outcome.Elapsed.TotalSeconds);
            Objects("history", outcome.History, Progress);
        }

        if (outcome.Certificate is { } certificate)
        {
            Object("certificate", () => Proof(certificate));
        }
    });

    private void Variable(VariableInfo variable)
    {
        json.WriteString("name", variable.Name);
        json.WriteNumber("length", variable.Length);
        json.WriteString("unit", variable.Unit);
        Bound("lower", [.. variable.Domains.Select(domain => domain.Lower)]);
        Bound("upper", [.. variable.Domains.Select(domain => domain.Upper)]);
        if (variable.Start is { } start)
        {
            Number("start", start);
        }
    }

    // One number, unless the elements differ.
    private void Bound(string name, double[] ofElements)
    {
        if (ofElements is [var first, ..] && !ofElements.AsSpan().ContainsAnyExcept(first))
        {
            Number(name, first);
        }
        else
        {
            Array(name, ofElements, Number);
        }
    }

    private void Output(OutputInfo output)
    {
        json.WriteString("name", output.Name);
        json.WriteString("role", output.Role.ToString());
        json.WriteString("unit", output.Unit);
        json.WriteBoolean("maximize", output.Maximize);
        Number("atLeast", output.AtLeast);
        Number("atMost", output.Ceiling);
    }

    private void Point(Assessment point)
    {
        json.WriteBoolean("isFeasible", point.IsFeasible);
        Values("design", info.DesignVariables, point.DesignVector);
        Objects("worstCases", point.WorstCases, worst =>
        {
            json.WriteString("name", worst.Name);
            Number("value", worst.Value);
            Number("margin", worst.Margin);
            json.WriteBoolean("isSatisfied", worst.IsSatisfied);
            Values("scenario", info.UncertainVariables, worst.ScenarioVector);
        });
    }

    private void Progress(SolveProgress progress)
    {
        json.WriteNumber("evaluations", progress.Evaluations);
        Number("worstCase", progress.WorstCase);
        Number("violation", progress.Violation);
        json.WriteNumber("points", progress.Points);
        Number("seconds", progress.Elapsed.TotalSeconds);
    }

    private void Proof(Certificate certificate)
    {
        json.WriteString("status", certificate.Status.ToString());
        Number("lower", certificate.Lower);
        Number("upper", certificate.Upper);
        json.WriteBoolean("isFeasibilityProven", certificate.IsFeasibilityProven);
        Array("worstCaseBounds", certificate.WorstCaseBounds, Number);
    }

    private void Values(string name, IReadOnlyList<VariableInfo> variables, double[] flat) => Object(name, () =>
    {
        int offset = 0;
        foreach (var variable in variables)
        {
            if (variable.IsVector)
            {
                Array(variable.Name, flat[offset..(offset + variable.Length)], Number);
            }
            else
            {
                Number(variable.Name, flat[offset]);
            }

            offset += variable.Length;
        }
    });

    private void Number(string name, double value)
    {
        json.WritePropertyName(name);
        Number(value);
    }

    // JSON has no numbers for NaN and the infinities.
    private void Number(double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
        }
    }

    private void Object(string? name, Action members)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartObject();
        members();
        json.WriteEndObject();
    }

    private void Objects<T>(string name, IEnumerable<T> items, Action<T> members)
        => Array(name, items, item => Object(null, () => members(item)));

    private void Array<T>(string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            write(item);
            if (json.BytesPending > BufferBytes)
            {
                Flush();
            }
        }

        json.WriteEndArray();
    }
}
