using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Manual.Tests;

/// <summary>
/// Compiles each listing as a program that may use the README's beam and the tutorial's water main, and runs those that quote their output.
/// </summary>
public class ListingTests
{
    // The tests of the analyzers and of other solvers check the first five more closely. The last holds a directive for the SDK.
    private static readonly string[] Elsewhere = ["diagnostics", "language", "units", "other-solvers", "other-models", "installing"];

    private static readonly string[] PackageNames = ["MinMaxDsl", "MinMaxDsl.Orleans", "MinMaxDsl.Problems", "MinMaxDsl.Reports"];

    private static readonly MetadataReference[] Packages =
        [.. PackageNames.Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location))];

    public static TheoryData<string, int> Listings
    {
        get
        {
            TheoryData<string, int> listings = [];
            foreach (string page in Pages.All.Where(page => !Elsewhere.Contains(Path.GetFileNameWithoutExtension(page))))
            {
                Enumerable.Range(0, Blocks(page).Count).ToList().ForEach(number => listings.Add(page, number));
            }

            return listings;
        }
    }

    [Theory]
    [MemberData(nameof(Listings))]
    public void AListingCompilesAndPrintsWhatThePageSays(string page, int number)
    {
        var block = Blocks(page)[number];
        var build = Compile(block.Groups["code"].Value);
        Build.AssertNone(build.Analyze().Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
        byte[] program = build.Emit();
        if (block.Groups["output"].Success)
        {
            string printed = Run(program);
            var quoted = block.Groups["output"].Value.Split('\n').Where(line => !line.Contains(" evaluations in "));
            Assert.All(quoted, line => Assert.Contains(line, printed));
        }
    }

    [Fact]
    public void TheTutorialsMistakeGetsTheMessageThatItQuotes()
    {
        string code = Blocks("docs/tutorial.md")[0].Groups["code"].Value;
        var mistake = Assert.Single(Compile(code.Replace("PipePrice * diameter", "PipePrice * diameter * diameter")).Analyze());
        Assert.Contains($"> {mistake.Id}: {mistake.GetMessage(null).Replace("*", "\\*")}\n", Pages.Read("docs/tutorial.md"));
    }

    private static MatchCollection Blocks(string page)
        => Regex.Matches(Pages.Read(page), "```csharp\n(?<code>.*?)```(\n\n```text\n(?<output>.*?)```)?", RegexOptions.Singleline);

    private static Build Compile(string code)
    {
        IEnumerable<string> Borrowed(string page, string type, string use)
        {
            string first = Blocks(page)[0].Groups["code"].Value;
            bool isNeeded = Regex.IsMatch(code, use) && !code.Contains($"class {type}");
            return isNeeded ? [first[first.IndexOf("partial class", StringComparison.Ordinal)..]] : [];
        }

        string context = "global using System.IO; global using System.Threading; global using System.Threading.Tasks;";
        if (Regex.IsMatch(code, @"\bbeam\b"))
        {
            context += "global using static Context; static class Context { internal static readonly Beam beam = new(); }";
        }

        var beam = Borrowed("README.md", "Beam", @"\b[Bb]eam\b");
        var waterMain = Borrowed("docs/tutorial.md", "WaterMain", "WaterMain");
        var project = Sources.Project([code, context, .. beam, .. waterMain]);
        var program = project.AddReferences(Packages).WithOptions(project.Options.WithOutputKind(OutputKind.ConsoleApplication));
        return new(program) { SkipsAnalyzers = true };
    }

    private static string Run(byte[] program)
    {
        var console = Console.Out;
        using var output = new StringWriter();
        Console.SetOut(output);
        try
        {
            Assembly.Load(program).EntryPoint!.Invoke(null, [Array.Empty<string>()]);
        }
        finally
        {
            Console.SetOut(console);
        }

        return output.ToString();
    }
}
