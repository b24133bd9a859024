using System.Reflection;
using System.Xml.Linq;

namespace MinMaxDsl.Tests.Architecture;

/// <summary>Each folder of a project may use only the folders before it.</summary>
public class LayerTests
{
    // The layer of the files that a project compiles from another, which come before all of its own.
    private const string Linked = "Shared";

    private static readonly string RepositoryRoot
        = typeof(LayerTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value;

    [Theory]
    [InlineData(
        "src/MinMaxDsl",
        "Numerics Modeling Results Evaluation Optimizers WorstCases Scaling Exchange Hosting Algorithms Running Certification Interop Api",
        "MinMaxDsl.Core")]
    [InlineData(
        "generators/MinMaxDsl.Compiler",
        "Text Semantics Ir Model Declarations Effects Data Passes Derivatives Intervals Lowering Analysis")]
    public void NoFolderUsesALaterOne(string project, string layers, params string[] references)
    {
        var files = SourceFiles(Path.Combine(RepositoryRoot, project));
        Assert.NotEmpty(files);
        files.AddRange(LinkedFiles(Path.Combine(RepositoryRoot, project)));
        var faults = new LayerCheck([Linked, .. layers.Split(' ')], references).FindFaults(Path.GetFileName(project), files);
        Assert.True(faults.Count == 0, string.Join(Environment.NewLine, faults));
    }

    [Theory]
    [InlineData("class Low { High field; }", "High")]
    [InlineData("class Low { List<High[]> field; }", "High")]
    [InlineData("class Low : High;", "High")]
    [InlineData("class Low { int Value => High.Constant; }", "High")]
    [InlineData("class Low { string Name => nameof(High); }", "High")]
    [InlineData("class Low { int Value => 1.Twice(); }", "Extensions")]
    [InlineData("using static Shared.High; class Low;", "High")]
    [InlineData("[Mark] class Low;", "MarkAttribute")]
    public void AReferenceToALaterFolderIsNamed(string source, string type)
        => Assert.Equal([$"Lower/Low.cs uses {type} of Upper"], FaultsWith("Lower/Low.cs", source));

    [Theory]
    [InlineData("Lower/Low.cs", """/** <see cref="High"/> */ class Low;""")]
    [InlineData("Lower/Low.cs", "class Low { int High => 1; int Value => High; }")]
    [InlineData("Upper/Nested/Peer.cs", "class Peer : High;")]
    [InlineData("Top/User.cs", "class User : High;")]
    public void OtherMentionsPass(string path, string source) => Assert.Empty(FaultsWith(path, source));

    [Fact]
    public void AFolderThatIsNotListedIsNamed()
        => Assert.Equal(["Stray/Low.cs is in Stray, which is not among the layers"], FaultsWith("Stray/Low.cs", "class Low;"));

    [Fact]
    public void ANameThatDoesNotResolveIsAFault()
        => Assert.Contains("Missing", Assert.Single(FaultsWith("Lower/Low.cs", "class Low : Missing;")), StringComparison.Ordinal);

    private static List<string> FaultsWith(string path, string source)
    {
        const string Upper = """
            namespace Shared;
            class High { public const int Constant = 1; }
            class MarkAttribute : Attribute;
            static class Extensions { public static int Twice(this int value) => 2 * value; }
            """;
        var check = new LayerCheck(["Lower", "Upper", "Top"]);
        return check.FindFaults("Example", [("Upper/High.cs", Upper), (path, "namespace Shared;\n" + source)]);
    }

    private static IEnumerable<(string Path, string Text)> LinkedFiles(string folder)
        => from item in XDocument.Load(Directory.GetFiles(folder, "*.csproj").Single()).Descendants("Compile")
           from path in item.Attribute("Include").Value.Split(';')
           select ($"{Linked}/{Path.GetFileName(path)}", File.ReadAllText(Path.Combine(folder, path)));

    private static List<(string Path, string Text)> SourceFiles(string folder)
    {
        List<(string, string)> files = [];
        foreach (string file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
        {
            string path = Path.GetRelativePath(folder, file).Replace('\\', '/');
            if (path.Split('/')[0] is not ("bin" or "obj"))
            {
                files.Add((path, File.ReadAllText(file)));
            }
        }

        return files;
    }
}
