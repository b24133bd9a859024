namespace MinMaxDsl.LongRuns.Tests;

/// <summary>A model of whose table any one point shows only one entry.</summary>
internal sealed partial class Tariff(double[] prices)
{
    [Objective]
    private double Bill([Design(1, 2)] double use, [Uncertain(0, 3)] int band) => use * prices[band];
}
