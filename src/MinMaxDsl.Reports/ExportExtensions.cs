using MinMaxDsl.Reports.Files;

namespace MinMaxDsl.Reports;

/// <summary>Saves results with every digit, the same in every culture, and reads them back.</summary>
public static class ExportExtensions
{
    /// <summary>
    /// Writes a solution or an assessed design as CSV: a row for each design value, each worst case, and each value of its scenario.
    /// </summary>
    /// <exception cref="IOException">The file could not be written. An earlier file of that name is unchanged.</exception>
    public static void WriteCsv(this Assessment result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        AtomicFile.Write(path, stream => CsvTable.Write(stream, result));
    }

    /// <summary>Writes a front as CSV: a row for each design, with its worst values.</summary>
    /// <inheritdoc cref="WriteCsv(Assessment, string)"/>
    public static void WriteCsv(this Front front, string path)
    {
        ArgumentNullException.ThrowIfNull(front);
        AtomicFile.Write(path, stream => CsvTable.Write(stream, front));
    }

    /// <summary>Writes a solution or an assessed design as JSON, which <see cref="ReadJson"/> reads back.</summary>
    /// <inheritdoc cref="WriteCsv(Assessment, string)"/>
    public static void WriteJson(this Assessment result, string path)
    {
        ArgumentNullException.ThrowIfNull(result);
        AtomicFile.Write(path, stream => ResultWriter.Write(stream, Outcome.Of(result)));
    }

    /// <summary>Writes a front as JSON, which <see cref="ReadJson"/> reads back.</summary>
    /// <inheritdoc cref="WriteCsv(Assessment, string)"/>
    public static void WriteJson(this Front front, string path)
    {
        ArgumentNullException.ThrowIfNull(front);
        AtomicFile.Write(path, stream => ResultWriter.Write(stream, Outcome.Of(front)));
    }

    /// <summary>Reads the designs that <c>WriteJson</c> saved: one for a solution, and each point in order for a front.</summary>
    /// <remarks>The problem must have the same name and variables. Its data, bounds and outputs may have changed.</remarks>
    /// <exception cref="InvalidDataException">The file is damaged or too large, has a newer format, or is for another problem.</exception>
    /// <exception cref="IOException">The file could not be read, or there is too little memory for it.</exception>
    public static IReadOnlyList<SavedDesign> ReadJson(this IProblem problem, string path)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        return ResultReader.Read(problem, path);
    }
}
