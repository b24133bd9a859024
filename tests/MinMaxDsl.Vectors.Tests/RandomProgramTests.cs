using System.Globalization;
using MinMaxDsl.Vectors.Tests.Programs;

namespace MinMaxDsl.Vectors.Tests;

public class RandomProgramTests
{
    [Fact]
    public void RandomBodiesAreVectorisedAndAgreeBitForBit()
    {
        int count = int.Parse(Environment.GetEnvironmentVariable("MINMAXDSL_PROGRAMS") ?? "20", CultureInfo.InvariantCulture);
        List<string> failures = [];
        foreach (int[] seeds in Enumerable.Range(0, count).Chunk(20))
        {
            var build = Build.Of([.. seeds.Select(Write), RandomProgram.Library]);
            foreach (int seed in seeds)
            {
                var problem = build.Create($"P{seed}");
                if (Record.Exception(() => Batches.Check(problem)) is { } failure)
                {
                    failures.Add($"Program {seed}: {failure.Message}\n{Write(seed)}");
                }
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} of {count} failed.\n{string.Join("\n", failures.Take(10))}");
    }

    private static string Write(int seed) => RandomProgram.Write(seed, isTotal: seed % 2 == 0);
}
