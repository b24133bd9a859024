using MinMaxDsl.Vectors.Tests.Programs;

namespace MinMaxDsl.Vectors.Tests;

public class RandomProgramTests
{
    [Fact]
    public void RandomBodiesAgreeWithTheirBatchesGradientsAndEnclosures()
    {
        int first = Campaign.First, count = Campaign.Count(usual: 20), derivatives = 0;
        double continuous = 0;
        List<string> failures = [];
        foreach (int[] seeds in Enumerable.Range(first, count).Chunk(20))
        {
            var build = new Build(Sources.Project([.. seeds.Select(Write), RandomProgram.Library])) { SkipsAnalyzers = seeds[0] != first };
            foreach (int seed in seeds)
            {
                var problem = build.Create($"P{seed}");
                var failure = Record.Exception(() =>
                {
                    Batches.Check(problem);
                    derivatives += IsTotal(seed) && problem is IDifferentiableProblem ? Gradients.Check(problem, points: 4).NonZero : 0;
                    continuous += problem is IIntervalProblem ? Enclosures.Check(problem, boxes: 16) : 0;
                });
                if (failure is not null)
                {
                    failures.Add($"Program {seed}: {failure.Message}\n{Write(seed)}");
                }
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} of {count} failed.\n{string.Join("\n", failures.Take(10))}");
        Assert.True(derivatives >= 2 * count, $"Only {derivatives} derivatives were compared.");
        Assert.True(continuous >= 0.2 * count, $"Only {continuous / count} of the enclosures were continuous.");
    }

    // In these an arm that throws is the only one left, or leaves a plain number behind.
    [Theory]
    [InlineData(2999)]
    [InlineData(5075)]
    [InlineData(9355)]
    [InlineData(9507)]
    public void ProgramsThatOnceFailedAreVectorised(int seed)
        => Batches.Check(new Build(Sources.Project(Write(seed), RandomProgram.Library)).Create($"P{seed}"));

    private static bool IsTotal(int seed) => seed % 2 == 0;

    // A long campaign meets more combinations in many small programs than in a few large ones.
    private static string Write(int seed) => RandomProgram.Write(seed, IsTotal(seed), isLarge: seed < 20 || seed % 25 == 0);
}
