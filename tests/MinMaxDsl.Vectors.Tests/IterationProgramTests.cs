using MinMaxDsl.Vectors.Tests.Programs;

namespace MinMaxDsl.Vectors.Tests;

/// <summary>Random iterative methods. However a range is contracted or cut short, it must hold every value of the method.</summary>
public class IterationProgramTests
{
    private const int ProgramsPerBuild = 20;

    [Fact]
    public void EnclosuresHoldTheMethodsValues()
    {
        int count = Campaign.Count(usual: 20), contracted = 0;
        List<string> failures = [];
        foreach (int[] seeds in Enumerable.Range(Campaign.First, count).Chunk(ProgramsPerBuild))
        {
            var build = new Build(Sources.Project([.. seeds.Select(Write)])) { SkipsAnalyzers = true };
            contracted += build.Files.Count(file => file.SourceText.ToString().Contains(".Contract(", StringComparison.Ordinal));
            foreach (int seed in seeds)
            {
                if (Record.Exception(() => Check(build.Create($"P{seed}"))) is { } failure)
                {
                    failures.Add($"Program {seed}: {failure.Message}\n{Write(seed)}");
                }
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} of {count} failed.\n{string.Join("\n", failures.Take(10))}");
        Assert.True(contracted >= count / 2, $"Only {contracted} programs were contracted.");
    }

    private static void Check(IProblem problem)
    {
        Assert.Empty(problem.Info.Notes);
        Agreement.Check(problem);
        if (problem.Info.Outputs[0].IntervalObstacle is null)
        {
            Enclosures.Check(problem, boxes: 24);
        }
    }

    private static string Write(int seed) => Bodies.Source(new IterationGrammar(seed).Body(), name: $"P{seed}");
}
