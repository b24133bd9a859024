namespace MinMaxDsl.Generators.Tests.Language;

public class TypeTests
{
    private const string Objective = "[Objective] static double F([Design(0, 9)] double x, [Uncertain(0, 9)] double u) => x - u;";

    [Theory]
    [InlineData("public sealed partial class Beam { $ }", "Beam")]
    [InlineData("readonly partial struct Beam { $ }", "Beam")]
    [InlineData("partial record class Beam() { $ }", "Beam")]
    [InlineData("partial class Beam : IProblem<Beam.Design, Beam.Scenario> { $ }", "Beam")]
    [InlineData("partial record struct Plant { partial class Beam { $ } }", "Plant+Beam")]
    [InlineData(
        "static partial class Site { partial interface IPlant { ref partial struct Hall { private partial record Beam { $ } } } }",
        "Site+IPlant+Hall+Beam")]
    [InlineData("namespace A.B; partial class Beam { $ }", "A.B.Beam")]
    [InlineData("namespace A { namespace B.@int { partial class Beam { $ } } }", "A.B.int.Beam")]
    [InlineData("namespace Beam.System.MinMaxDsl; partial class Beam { $ }", "Beam.System.MinMaxDsl.Beam")]
    [InlineData("partial class @event { partial class @file { partial class @record { $ } } }", "event+file+record")]
    [InlineData("partial class Träger { $ }", "Träger")]
    [InlineData("partial class Batch { $ }", "Batch")]
    [InlineData("class Plant { public int Design, Scenario, Batch; } partial class Beam : Plant { $ }", "Beam")]
    public void EveryContainerIsReopenedAsItIs(string source, string name)
        => Assert.Equal([3], Build.Of(source.Replace("$", Objective)).Create(name).At([5], [2]));

    [Fact]
    public void TypeParametersAreCarriedThrough()
    {
        var build = Build.Of($$"""
            partial class Beam<T> where T : struct { {{Objective}} }
            partial class Plant<T, @in> { public partial struct Beam { {{Objective}} } }
            class Script { static IProblem[] Run() => [new Beam<int>(), new Plant<string, int>.Beam()]; }
            """);
        Assert.All(build.Run<IProblem[]>(), problem => Assert.Equal([3], problem.At([5], [2])));
        Assert.Null(build.Compilation.GetTypeByMetadataName("Beam"));
    }

    [Fact]
    public void TypesWithOneNameEachGetAFileWhateverTheirOrder()
    {
        string[] headers =
        [
            "namespace Steel; partial class Beam",
            "namespace Timber; partial class Beam",
            "namespace Timber; partial class beam",
            "namespace Timber; partial class Beam<T>",
        ];
        string[] sources = [.. headers.Select(header => $"{header} {{ {Objective} }}")];
        var build = Build.Of(sources);
        var reversed = Build.Of([.. sources.Reverse()]);
        Assert.Equal(4, build.Files.Length);
        Assert.Equal(build.Files.Select(file => file.HintName), reversed.Files.Select(file => file.HintName).Reverse());
        Assert.Equal([3], build.Create("Timber.beam").At([5], [2]));
    }

    [Fact]
    public void ATypeAcrossFilesIsOneProblemOrderedByPath()
    {
        var project = Sources.Project(
            """
            partial class P
            {
                const double Top = 9;
                static double Twice(double x) => 2 * x;
                [Constraint] double G([Design(0, Top)] double y) => y;
                [Objective] double E(double x) => x;
            }
            """,
            """
            partial class P
            {
                [Objective] double F([Design(Lower = 0, UpperFrom = nameof(Top))] double x, double y) => Twice(x) + y * Top;
            }
            """);
        var build = new Build(project);
        var reversed = new Build(project.RemoveAllSyntaxTrees().AddSyntaxTrees(project.SyntaxTrees.Reverse()));
        Assert.Single(build.Files);
        Assert.Equal(build.Generated, reversed.Generated);
        Assert.Equal([2, 13, 1], reversed.Create().At([1, 2], []));
        Agreement.Check(reversed.Create());
    }

    [Theory]
    [InlineData("public partial class P { enum E : byte { A = 3 } $ }", "Byte")]
    [InlineData("public partial class P { protected enum E { A = 3 } $ }", "Int32")]
    [InlineData("public partial class P { public enum E : long { A = 3 } $ }", "E")]
    [InlineData("enum E { A = 3 } public partial class P { $ }", "E")]
    [InlineData("enum E { A = 3 } public partial class Site { protected partial class P { $ } }", "E")]
    [InlineData("public partial class Site { enum E { A = 3 } partial class P { $ } }", "E")]
    [InlineData("public partial class Site { enum E { A = 3 } internal partial class P { $ } }", "Int32")]
    public void AnEnumAppearsInTheRecordAsFarAsItsAccessibilityAllows(string source, string exposed)
    {
        const string Method = "[Objective] double F([Design] E e, [Uncertain(Length = 1)] E[] all) => (int)e * (int)all[0];";
        var problem = Build.Problem(source.Replace("$", Method));
        var design = problem.GetType().GetInterface("IProblem`2")!.GenericTypeArguments[0];
        Assert.Equal(exposed, design.GetProperty("E")!.PropertyType.Name);
        Assert.Equal([9], problem.At([3], [3]));
        Agreement.Check(problem);
    }
}
