using System.Diagnostics.Metrics;

namespace MinMaxDsl.Running;

/// <summary>The metrics that searches publish. Each is tagged with the name of the problem.</summary>
internal static class Instruments
{
    private static readonly Meter Meter = new("MinMaxDsl");

    public static Counter<long> Evaluations { get; } = Meter.CreateCounter<long>("minmaxdsl.evaluations", "{evaluation}", "Evaluations spent.");

    public static Gauge<double> WorstCase { get; } = Meter.CreateGauge<double>("minmaxdsl.worst_case", null, "The worst known case of the best design so far.");

    public static Gauge<double> Violation { get; } = Meter.CreateGauge<double>("minmaxdsl.violation", null, "The most that design is known to exceed a limit by.");

    public static Gauge<double> Elapsed { get; } = Meter.CreateGauge<double>("minmaxdsl.elapsed", "s", "The time since the search began.");

    public static Counter<long> Searches { get; } = Meter.CreateCounter<long>("minmaxdsl.searches", "{search}", "Searches that have ended, by status.");

    public static bool AreWatched => Evaluations.Enabled || WorstCase.Enabled || Violation.Enabled || Elapsed.Enabled;
}
