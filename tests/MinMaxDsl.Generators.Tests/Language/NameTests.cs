using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Generators.Tests.Language;

public class NameTests
{
    [Fact]
    public void KeywordsAreEscapedInCodeButNotInLabels()
    {
        var build = Build.Of("""
            [Uncertain("out", 0, 1)]
            partial class @event
            {
                int @int => 1;
                [Objective] double @double([Design(0, 9)] double @in, double @out,
                    [Design(0, 1, LengthFrom = nameof(@int))] double[] @this) => @in - @out * @this[0];
            }
            """);
        var problem = build.Create();
        Assert.StartsWith("event.", Assert.Single(build.Files).HintName);
        var info = problem.Info;
        string names = $"{info.Name} {info.Outputs[0].Name} {info.DesignVariables[0].Name} {info.UncertainVariables[0].Name}";
        Assert.Equal("event double in out", names);
        Agreement.Check(problem);
    }

    [Theory]
    [InlineData("i result lane t0 __t0x batch point values outputs workspace flat other")]
    [InlineData("_ var await field value nameof global dynamic scoped yield record when")]
    [InlineData("Math Vector Vector512 Batch Lanes System Declared σ _1 FByPoint")]
    public void VariablesMayTakeTheNamesThatGeneratedCodeWouldUse(string list)
    {
        string[] names = list.Split(' ');
        var parameters = names.Select((name, i) =>
        {
            string attribute = i % 2 == 0 ? "Design" : "Uncertain";
            return i % 3 == 0 ? $"[{attribute}(1, 2, Length = 1)] double[] @{name}" : $"[{attribute}(1, 2)] double @{name}";
        });
        var terms = names.Select((name, i) => $"{i + 1} * @{name}{(i % 3 == 0 ? "[0]" : "")}");
        string source = $"partial class P {{ [Objective] double F({string.Join(", ", parameters)}) => {string.Join(" + ", terms)}; }}";
        var problem = Build.Problem(source);
        double[] ones = [.. Enumerable.Repeat(1.0, names.Length / 2)];
        Assert.Equal([names.Length * (names.Length + 1) / 2], problem.At(ones, ones));
        Agreement.Check(problem);
    }

    [Theory]
    [InlineData("class Math; class Batch; class Declared; class Vector; class Vector512; class Workspace; class Lanes; class Numbers;", "")]
    [InlineData(
        """
        global using Math = System.MathF;
        global using Vector = System.Numerics.Vector3;
        global using Batch = int;
        global using Declared = System.IO;
        """,
        "")]
    [InlineData("", "int Math, Batch, Declared, Vector, Vector512, Workspace, Lanes, FByPoint, batch, design, values, outputs;")]
    public void TheUsersScopeMayTakeThemToo(string types, string members)
    {
        var problem = Build.Problem(types, $$"""
            partial class P
            {
                {{members}}
                [Objective] double F([Design(Values = [1, 4])] int n, [Uncertain(1, 9, Length = 1)] double[] u)
                    => n * System.Math.Sqrt(u[0]);
            }
            """);
        Assert.Equal([12], problem.At([4], [9]));
        Agreement.Check(problem);
    }

    [Fact]
    public void SoMayAReferencedLibrary()
    {
        const string LibrarySource = "public class Batch; namespace Acme.Math { public class Tools; }";
        var library = new Build(Sources.Project(LibrarySource).WithAssemblyName("Library"));
        var project = Sources.Project("namespace Acme.Beams; partial class P { [Objective] double F([Design(1, 4)] int n) => n; }");
        Assert.Equal([3], new Build(project.AddReferences(MetadataReference.CreateFromImage(library.Emit()))).Create().At([3], []));
    }

    [Fact]
    public void CallsAreRecognisedBySymbolAndOutputNeedsNoDirective()
    {
        var problem = new Build(Sources.WithoutUsings(Sources.Language, """
            using static System.Math;
            using static Limits;
            using M = System.Math;
            using Goal = MinMaxDsl.ObjectiveAttribute;

            static class Limits { public static double Top = 9; }

            partial class P
            {
                static class Math { public static double Sqrt(double x) => -x; }
                static double Abs(double x) => x + 100;

                [Goal] double F([MinMaxDsl.Design(Lower = 0, UpperFrom = nameof(Top))] double x)
                    => Sqrt(x) + M.Sqrt(x) + Math.Sqrt(x) + Abs(x) + Floor(PI);
            }
            """)).Create();
        Assert.Equal([103 + 3 + 3], problem.At([9], []));
        Agreement.Check(problem);
    }
}
