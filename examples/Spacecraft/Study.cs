using MinMaxDsl;

namespace Spacecraft;

/// <summary>What the example and its benchmark share.</summary>
internal static class Study
{
    public const long DefaultEvaluations = 20_000_000;

    /// <summary>As many as the paper has thresholds.</summary>
    public const int Points = 30;

    /// <summary>The worst-case coverage of a point of <c>satellite.AsTradeOff()</c>, whose second objective is the shortfall.</summary>
    [return: Unit("%")]
    public static double Coverage(Satellite satellite, Assessment point) => satellite.RequiredCoverage - point.Objectives[1].Value;
}
