using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using MinMaxDsl.Analyzers;

namespace MinMaxDsl.Generators.Tests.Harness;

/// <summary>A user's project after the generator has run. It is compiled and loaded when first asked for a type.</summary>
internal sealed class Build
{
    private byte[]? image;
    private Assembly? assembly;

    public Build(Compilation project)
    {
        Driver = NewDriver(project).RunGeneratorsAndUpdateCompilation(project, out var compilation, out var crashes);
        Assert.Empty(crashes);
        Compilation = compilation;
    }

    public GeneratorDriver Driver { get; }

    /// <summary>Whether loading saves the time of looking for our own errors first.</summary>
    public bool SkipsAnalyzers { get; init; }

    /// <summary>The user's files and the generated ones.</summary>
    public Compilation Compilation { get; }

    public ImmutableArray<GeneratedSourceResult> Files => Driver.GetRunResult().Results[0].GeneratedSources;

    /// <summary>The text of all generated files.</summary>
    public string Generated => string.Concat(Files.Select(file => file.SourceText.ToString()));

    private byte[]? Library { get; init; }

    public static Build Of(params string[] files) => new(Sources.Project(files));

    /// <summary>Builds these files against a class library, of which the generator sees no bodies.</summary>
    public static Build WithLibrary(string library, string[] files, bool skipsAnalyzers = false)
    {
        byte[] vendor = new Build(Sources.Project(library).WithAssemblyName("Vendor")) { SkipsAnalyzers = true }.Emit();
        var project = Sources.Project(files).AddReferences(MetadataReference.CreateFromImage(vendor));
        return new(project) { Library = vendor, SkipsAnalyzers = skipsAnalyzers };
    }

    /// <summary>Builds these files, and creates the only problem in them.</summary>
    public static IProblem Problem(params string[] files) => Of(files).Create();

    public static GeneratorDriver NewDriver(Compilation project) => CSharpGeneratorDriver.Create(
        [new ProblemGenerator().AsSourceGenerator()],
        parseOptions: (CSharpParseOptions)project.SyntaxTrees.First().Options,
        driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    /// <summary>Creates the problem with this metadata name, or the only one.</summary>
    public IProblem Create(string? name = null, params object?[] arguments)
    {
        const BindingFlags AnyConstructor = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        var type = name is null ? Assert.Single(Load().GetTypes(), IsProblem) : Type(name);
        return (IProblem)Activator.CreateInstance(type, AnyConstructor, null, arguments, null)!;

        static bool IsProblem(Type type) => !type.IsAbstract && type.IsAssignableTo(typeof(IProblem));
    }

    /// <summary>Loads the project once more, so that the copy has static data of its own.</summary>
    public Assembly LoadCopy()
    {
        var context = new AssemblyLoadContext(null, isCollectible: true);
        if (Library is not null)
        {
            context.LoadFromStream(new MemoryStream(Library));
        }

        image ??= Emit();
        return context.LoadFromStream(new MemoryStream(image));
    }

    public Type Type(string name) => Load().GetType(name, throwOnError: true)!;

    /// <summary>Calls a static method of the user's class <c>Script</c>, for what only typed code can do.</summary>
    public T Run<T>(string method = "Run", params object?[] arguments)
        => (T)Type("Script").GetMethod(method, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)!
            .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null)!;

    /// <summary>What our analyzers report, in source order. A crash shows as AD0001.</summary>
    public List<Diagnostic> Analyze()
    {
        var types = typeof(ProblemAnalyzer).Assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(DiagnosticAnalyzer)));
        var analyzers = types.Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)!);
        var options = new CompilationWithAnalyzersOptions(
            new AnalyzerOptions([]), null, concurrentAnalysis: false, logAnalyzerExecutionTime: false);
        var found = Compilation.WithAnalyzers([.. analyzers], options).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult();
        var ordered = found
            .OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal)
            .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start);
        return [.. ordered];
    }

    /// <summary>The assembly's bytes. Fails on any error, and on a warning in generated code.</summary>
    public byte[] Emit()
    {
        if (!SkipsAnalyzers)
        {
            AssertNone(Analyze().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error || diagnostic.Id == "AD0001"));
        }

        using var stream = new MemoryStream();
        var diagnostics = Compilation.Emit(stream).Diagnostics;
        AssertNone(diagnostics.Where(found => found.Severity == DiagnosticSeverity.Error || IsComplaintInGeneratedCode(found)));
        return stream.ToArray();
    }

    public bool IsComplaintInGeneratedCode(Diagnostic diagnostic)
        => diagnostic.Severity >= DiagnosticSeverity.Warning && Files.Any(file => file.SyntaxTree == diagnostic.Location.SourceTree);

    /// <summary>Fails with each diagnostic and the line that it points at.</summary>
    public static void AssertNone(IEnumerable<Diagnostic> diagnostics)
    {
        var lines = diagnostics.Take(8).Select(diagnostic => $"{diagnostic}\n    {LineOf(diagnostic.Location)}").ToList();
        Assert.True(lines.Count == 0, string.Join("\n", lines));

        static string? LineOf(Location location)
            => location.SourceTree?.GetText().Lines.GetLineFromPosition(location.SourceSpan.Start).ToString().Trim();
    }

    private Assembly Load() => assembly ??= LoadCopy();
}
