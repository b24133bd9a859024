using MinMaxDsl.Interop;

namespace MinMaxDsl.LongRuns.Tests;

/// <summary>Problems whose design variables lack bounds.</summary>
internal static class Tank
{
    public static IProblem WithStart(double? start) => new ProblemBuilder("Tank")
        .Design("size", lower: 0, start: start)
        .Design("offset")
        .Uncertain("load", 1, 2)
        .Objective("Cost", (d, u) => Math.Pow(d[0] - (500 * u[0]), 2) + Math.Pow(d[1] + 7, 2))
        .Build();

    public static IProblem Bottomless() => new ProblemBuilder("Tank")
        .Design("level")
        .Uncertain("load", 1, 2)
        .Objective("Cost", (d, u) => d[0] + u[0])
        .Build();
}
