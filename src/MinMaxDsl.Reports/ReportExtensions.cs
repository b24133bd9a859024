using System.Diagnostics.CodeAnalysis;
using MinMaxDsl.Reports.Files;
using MinMaxDsl.Reports.Pages;
using MinMaxDsl.Reports.Studies;

namespace MinMaxDsl.Reports;

/// <summary>Writes results as HTML pages that need no other file and no network.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter.")]
public static class ReportExtensions
{
    /// <summary>
    /// Writes a page on a solution or an assessed design. Its plots and its comparison with the nominal design evaluate the problem again.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The result or the certificate belongs to another problem or design, or an option is unusable.
    /// </exception>
    /// <exception cref="IOException">The file could not be written. An earlier file of that name is unchanged.</exception>
    public static void WriteReport(this IProblem problem, Assessment result, string path, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        Write(problem, Outcome.Of(result), path, options);
    }

    /// <summary>Writes a page on a front, with one of its designs in detail.</summary>
    /// <inheritdoc cref="WriteReport(IProblem, Assessment, string, ReportOptions?)"/>
    public static void WriteReport(this IProblem problem, Front front, string path, ReportOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(front);
        Write(problem, Outcome.Of(front), path, options);
    }

    private static void Write(IProblem problem, Outcome outcome, string path, ReportOptions? options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        AtomicFile.Write(path, Page.Of(new Study(problem, outcome, options ?? new())));
    }
}
