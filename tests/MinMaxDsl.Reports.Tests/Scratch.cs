using System.Xml;
using System.Xml.Linq;

namespace MinMaxDsl.Reports.Tests;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("minmaxdsl-reports-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public static string Text(Action<string> write)
    {
        using var scratch = new Scratch();
        write(scratch["file"]);
        return File.ReadAllText(scratch["file"]);
    }

    /// <summary>Pages are also well-formed XML, so any markup that leaks from a name fails here.</summary>
    public static XElement Page(Action<string> write)
    {
        using var reader = XmlReader.Create(new StringReader(Text(write)), new() { DtdProcessing = DtdProcessing.Ignore });
        return XElement.Load(reader);
    }

    public static XElement Page(IProblem problem, Assessment? result = null, ReportOptions? options = null)
        => Page(path => problem.WriteReport(result ?? problem.Solve(), path, options));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
