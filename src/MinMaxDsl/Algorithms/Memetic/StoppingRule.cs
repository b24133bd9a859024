using MathNet.Numerics.Statistics;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Memetic;

/// <summary>Watches the last three iterations for the point at which they stop changing.</summary>
internal sealed class StoppingRule(MemeticMinMax settings)
{
    private const int Iterations = 3;

    // Each iteration's worst case, followed by its design and scenarios.
    private readonly List<double[]> history = [];

    public void Reset() => history.Clear();

    /// <summary>Records an iteration, and returns whether the loop may stop.</summary>
    /// <param name="design">The iteration's design, after its restoration.</param>
    /// <param name="promised">Its worst case over the archive, before the restoration.</param>
    /// <param name="found">Its worst case after.</param>
    /// <param name="scale">The scale of that output near the design.</param>
    public bool Record(Contender design, double promised, double found, double scale)
    {
        history.Add([found, .. design.Point, .. design.ObjectiveScenario, .. design.ExcessScenario]);
        history.RemoveRange(0, Math.Max(history.Count - Iterations, 0));
        double Deviation(int i) => history.TrueForAll(entry => entry[i] == history[0][i]) ? 0 : history.Select(entry => entry[i]).StandardDeviation();
        double tolerance = settings.StopDeviation * scale;

        // Tied worst cases alternate for ever, and designs on a plateau have equal worst cases long before the optimum is found.
        return history.Count == Iterations && Deviation(0) <= tolerance
            && (settings.Departures.HasFlag(Departures.ValuesOnly) || Enumerable.Range(1, history[0].Length - 1).All(i => Deviation(i) <= settings.StopDeviation))
            && (!settings.Departures.HasFlag(Departures.ClosedGap) || found <= promised + tolerance);
    }

    public void Transfer(StateCodec state) => state.TransferInPlace(history, state.Transfer);
}
