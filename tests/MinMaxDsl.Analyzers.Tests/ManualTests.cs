using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace MinMaxDsl.Analyzers.Tests;

/// <summary>Keeps the pages on diagnostics and on the language true.</summary>
public partial class ManualTests
{
    private static readonly string Diagnostics = Page("diagnostics.md");

    private static readonly List<DiagnosticDescriptor> Rules =
    [
        .. typeof(ProblemAnalyzer).Assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(DiagnosticAnalyzer)))
            .SelectMany(type => ((DiagnosticAnalyzer)Activator.CreateInstance(type)!).SupportedDiagnostics),
    ];

    [Fact]
    public void EachRuleLinksToItsOwnSection() => Assert.All(Rules, rule =>
    {
        Assert.EndsWith("docs/diagnostics.md#" + rule.Id.ToLowerInvariant(), rule.HelpLinkUri);
        Assert.Contains($"\n### {rule.Id}\n\n**{rule.Title}.**", Diagnostics);
    });

    [Fact]
    public void EachExampleGetsTheMessageThatItQuotes()
    {
        var examples = Examples(Diagnostics);
        Assert.All(examples, example => Assert.Equal(
            string.Join("\n", example.Split('\n').Where(line => line.StartsWith("// MMX", StringComparison.Ordinal))),
            string.Join("\n", Build.Of(example).Analyze().Select(diagnostic => $"// {diagnostic.Id}: {diagnostic.GetMessage(null)}"))));

        // No source text can show an old language version.
        var shown = Rules.Where(rule => rule.Id != "MMX016");
        Assert.All(shown, rule => Assert.Contains(examples, example => example.Contains($"// {rule.Id}:")));
    }

    [Fact]
    public void TheEditAfterEachExampleMakesItRight()
    {
        var pairs = MendedBlock().Matches(Diagnostics);
        Assert.Equal(Examples(Diagnostics).Count, pairs.Count);
        Assert.All(pairs, pair =>
        {
            string mended = pair.Groups[1].Value.Replace(pair.Groups["wrong"].Value, pair.Groups["right"].Value);
            Build.AssertNone(Build.Of(mended).Analyze());
        });
    }

    [Fact]
    public void TheExampleAndTheSymbolsOfUnitsAreRight()
    {
        string page = Page("units.md");
        Build.AssertNone(Build.Of(Assert.Single(Examples(page))).Analyze());
        var tableRows = page.Split('\n').Where(line => line.StartsWith('|'));
        var units = tableRows.SelectMany(row => row.Split('`').Where((_, i) => i % 2 == 1)).ToList();
        Assert.NotEmpty(units);
        Assert.All(units, unit => Assert.Null(Units.UnitParser.Parse(unit).Flaw));
    }

    [Fact]
    public void EachExampleOfTheLanguageIsAUsableProblem()
    {
        var examples = Examples(Page("language.md"));
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.NotEqual(0, Build.Problem(example).Info.DesignCount));
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "docs", name));

    private static List<string> Examples(string page) => [.. CodeBlock().Matches(page).Select(block => block.Groups[1].Value)];

    [GeneratedRegex("```csharp\n([^`]*)```\n\nRight: (?:`(?<right>[^`]*)` for|remove) `(?<wrong>[^`]*)`")]
    private static partial Regex MendedBlock();

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
