using System.Collections;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MinMaxDsl.Generators.Tests.Editing;

public class CachingTests
{
    private static readonly CSharpCompilation Project = Sources.Project(Examples.Beam, Examples.Mission, "class Other { int count; }");

    [Theory]
    [InlineData(0, "partial class Beam", "// A comment.\n\npartial class Beam", 0)]
    [InlineData(1, "mass = size", "/* dry */ mass = size", 0)]
    [InlineData(2, "int count;", "double Size() => 2;", 0)]
    [InlineData(0, "0.02, 0.2,", "0.02, 0.3,", 1)]
    public void AnEditRegeneratesOnlyTheProblemThatItChanges(int file, string before, string after, int regenerated)
    {
        var tree = Project.SyntaxTrees[file];
        Assert.Contains(before, tree.ToString());
        var editedTree = CSharpSyntaxTree.ParseText(tree.ToString().Replace(before, after), Sources.Language, tree.FilePath);
        var edited = Project.ReplaceSyntaxTree(tree, editedTree);
        var result = new Build(Project).Driver.RunGenerators(edited).GetRunResult().Results[0];
        var outputs = result.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs).ToList();
        Assert.Equal(2, outputs.Count);
        Assert.Equal(regenerated, outputs.Count(output => output.Reason != IncrementalStepRunReason.Cached));
    }

    [Fact]
    public void ModelsKeepNothingOfTheCompilerAlive()
    {
        var steps = new Build(Project).Driver.GetRunResult().Results[0].TrackedSteps["Problems"];
        var models = steps.SelectMany(step => step.Outputs).Select(output => output.Value);
        var reached = new HashSet<object>(ReferenceEqualityComparer.Instance);
        Visit(models.ToArray(), reached);
        Assert.Contains("width", reached.OfType<string>());
        Assert.DoesNotContain(reached, IsCompilerObject);
    }

    private static bool IsCompilerObject(object value)
        => value is not Enum && value.GetType().Namespace?.Split('.') is ["Microsoft", ..] or [_, _, "Immutable"];

    private static void Visit(object? value, HashSet<object> reached)
    {
        bool isLeaf = value is string or ISymbol or SyntaxNode or Location or Compilation;
        if (value is null || value.GetType().IsPrimitive || !reached.Add(value) || isLeaf)
        {
            return;
        }

        IEnumerable parts = value as Array ?? Fields(value.GetType()).Select(field => field.GetValue(value)).ToArray();
        foreach (object? part in parts)
        {
            Visit(part, reached);
        }
    }

    private static IEnumerable<FieldInfo> Fields(Type? type)
    {
        const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        return type is null ? [] : type.GetFields(Declared).Concat(Fields(type.BaseType));
    }
}
