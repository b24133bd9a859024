using System.Reflection;
using MinMaxDsl.CompilerServices;
using MinMaxDsl.Vectors.Tests.Programs;

namespace MinMaxDsl.Vectors.Tests;

/// <summary>Random programs with objects and state. Whatever path one takes, a batch must be the same as one point after another.</summary>
public class ObjectProgramTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int ProgramsPerBuild = 20;

    // Each path must take this share of the programs, or the campaign says little about it.
    private const double LeastShare = 0.1;

    private static readonly int[] BatchSizes = [5, 1, 19, 8];

    private enum Path { Vectorised, LaneByLane, PointByPoint }

    [Fact]
    public void EveryPathAgreesWithTheMethod()
    {
        int first = Campaign.First, count = Campaign.Count(usual: 40);
        List<string> failures = [];
        List<Path> paths = [];
        foreach (int[] seeds in Enumerable.Range(first, count).Chunk(ProgramsPerBuild))
        {
            string library = string.Concat(seeds.Select(ObjectProgram.Library));
            var build = Build.WithLibrary(library, [.. seeds.Select(ObjectProgram.Write)], skipsAnalyzers: seeds[0] != first);
            var subjects = build.LoadCopy();
            var twins = build.LoadCopy();
            foreach (int seed in seeds)
            {
                var problem = Create(subjects, seed);
                paths.Add(PathOf(problem.Info));
                if (Record.Exception(() => Check(problem, Create(twins, seed))) is { } failure)
                {
                    failures.Add($"Program {seed}: {failure.Message}\n{ObjectProgram.Write(seed)}");
                }
            }
        }

        output.WriteLine(string.Join(", ", paths.Order().CountBy(path => path)));
        Assert.True(failures.Count == 0, $"{failures.Count} of {count} failed.\n{string.Join("\n", failures.Take(10))}");
        Assert.All(Enum.GetValues<Path>(), path => Assert.InRange(paths.Count(taken => taken == path), LeastShare * count, count));
    }

    private static IProblem Create(Assembly assembly, int seed) => (IProblem)assembly.CreateInstance(ObjectProgram.Name(seed))!;

    private static Path PathOf(ProblemInfo info) => info switch
    {
        { IsVectorized: false } => Path.PointByPoint,
        { Notes.Count: > 0 } => Path.LaneByLane,
        _ => Path.Vectorised,
    };

    // A value may depend on all earlier points, so the method runs on a twin with the same history.
    private static void Check(IProblem problem, IProblem twin)
    {
        var info = problem.Info;
        var random = new Random(1);
        var initialState = StateOf(problem);
        Assert.DoesNotContain(info.Notes, note => note.Contains("the translation failed", StringComparison.Ordinal));
        foreach (int size in BatchSizes)
        {
            double[] swept = Agreement.VariableMajor(Agreement.Samples(info.DesignDomains, size, random)), batch = new double[size];
            double[] held = Agreement.Sample(info.DesignDomains, random);
            problem.EvaluateScenarios(.., held, swept, batch);
            Assert.Equal(swept.Select(scenario => twin.At(held, [scenario])[0]).ToArray(), batch);
            problem.EvaluateDesigns(.., swept, held, batch);
            Assert.Equal(swept.Select(design => twin.At([design], held)[0]).ToArray(), batch);
            Assert.True(Array.TrueForAll(batch, double.IsFinite), "An infinity or a NaN could hide a difference.");
            Assert.True(StateOf(problem) == StateOf(twin), "The batches leave other state behind than the method does.");
            Assert.True(!info.IsThreadSafe || StateOf(problem) == initialState, "It changes state, yet claims to be thread-safe.");
        }

        if (info.Outputs[0].HasGradient)
        {
            Gradients.Check(problem, points: 3);
        }

        if (problem is IIntervalProblem && info.Outputs[0].IntervalObstacle is null)
        {
            Enclosures.Check(problem, boxes: 8);
        }
    }

    // A hash of all that the problem leads to, and of the program's static fields.
    private static string StateOf(IProblem problem)
    {
        var globals = problem.GetType().Assembly.GetType($"{problem.GetType().Namespace}.Globals", throwOnError: true)!;
        var hasher = new DataHasher(problem).Add("this", owner: null, field: null);
        Array.ForEach(globals.GetFields(), field => hasher.Add(field.Name, globals, field.Name));
        Assert.DoesNotContain(null, hasher.Hashes.Values);
        return string.Concat(hasher.Hashes.Values);
    }
}
