using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using MinMaxDsl.CodeFixes;

namespace MinMaxDsl.Analyzers.Tests;

public class CodeFixTests
{
    private const string Objective = "[Objective] double F([Design(1, 2)] double width) => width;";

    [Theory]
    [InlineData("Add 'partial'", $"// A beam.\n«¦partial »class P {{ {Objective} }}")]
    [InlineData("Add 'partial'", $"public readonly «¦partial »record struct P {{ {Objective} }}")]
    [InlineData("Add 'partial'", $"static «¦partial »class Outer {{ partial class P {{ {Objective} }} }}")]
    public Task ATypeIsMended(string title, string source) => Check(title, source);

    [Theory]
    [InlineData("Swap the bounds", "[Objective] double F([Design(«5, -2¦-2, 5», Unit = \"m\")] double x) => x;")]
    [InlineData("Swap the bounds", "[Objective, Design(\"x\", «upper: 2, lower: 5¦upper: 5, lower: 2»)] double F(double x) => x;")]
    [InlineData("Swap the bounds", """
        const double Top = 1;
        [Objective] double F([Design(«Lower = 3, UpperFrom¦Upper = 3, LowerFrom» = nameof(Top))] double x) => x;
        """)]
    [InlineData("Swap the bounds", $$"""
        {{Objective}}
        [Constraint(«AtLeast = 3, AtMost = 1.5¦AtLeast = 1.5, AtMost = 3»)] double G(double width) => width;
        """)]
    [InlineData("Rename to 'width'", $"{Objective} [Constraint] double G(double «widht¦width») => 1.5 - «widht¦width»;")]
    [InlineData("Declare 'load' as an uncertain variable", $$"""
        {{Objective}}
        [Constraint] double G(double width, «¦[Uncertain(0, 1)] »double load) => 2 * load - width;
        """)]
    [InlineData("Declare 'on' as a design variable", $"{Objective} [Constraint] double G(\n    «¦[Design] »bool on) => on ? 1 : -1;")]
    [InlineData("Declare 'y' as a design variable", $$"""
        {{Objective}}
        [Constraint] double G(«¦[Design(0, 1, Length = 1)] »ReadOnlySpan<double> y) => y[0];
        """)]
    [InlineData("Change to 'kg/m^3'", $"[Unit(\"«Kg¦kg»/m^3\")] const double Density = 1; {Objective}")]
    [InlineData("Change to 'MPa'", "[Objective(Unit = \"«Mpa¦MPa»\")] double F([Design(1, 2)] double x) => x;")]
    public Task AMemberIsMended(string title, string members) => Check(title, $"partial class P {{ {members} }}");

    [Theory]
    [InlineData("[Constraint(AtLeast = 1, AtMost = 2, Tolerance = -1)] double G(double width) => width;")]
    [InlineData("[Unit(\"furlongs\")] const double Far = 1;")]
    public async Task NothingIsOfferedThatWouldNotHelp(string member)
    {
        var (_, actions) = await Offers($"partial class P {{ {Objective} {member} }}");
        Assert.Empty(actions);
    }

    private static async Task Check(string title, string source)
    {
        var (document, actions) = await Offers(Marked.Wrong(source));
        var operations = await Assert.Single(actions, action => action.Title == title).GetOperationsAsync(default);
        var solution = operations.OfType<ApplyChangesOperation>().Single().ChangedSolution;
        string mended = (await solution.GetDocument(document)!.GetTextAsync()).ToString();
        Assert.Equal(Marked.Right(source), mended);
        Marked.AssertReports(mended);
    }

    private static async Task<(DocumentId Document, List<CodeAction> Actions)> Offers(string source)
    {
        var compilation = Sources.Project(source);
        using var workspace = new AdhocWorkspace();
        var project = workspace.AddProject("User", LanguageNames.CSharp)
            .WithMetadataReferences(compilation.References)
            .WithCompilationOptions(compilation.Options);
        var usings = project.AddDocument("Usings.cs", compilation.SyntaxTrees[^1].GetText());
        var document = usings.Project.AddDocument("File0.cs", source);
        var diagnostic = Assert.Single(new Build(compilation).Analyze(), found => found.Severity >= DiagnosticSeverity.Warning);
        var actions = new List<CodeAction>();
        var fix = typeof(AddPartialFix).Assembly.GetExportedTypes()
            .Where(type => !type.IsAbstract)
            .Select(type => (CodeFixProvider)Activator.CreateInstance(type)!)
            .Single(provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id));
        await fix.RegisterCodeFixesAsync(new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default));
        return (document.Id, actions);
    }
}
