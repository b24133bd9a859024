using MinMaxDsl.Checkpoints;

namespace MinMaxDsl.Solvers.Evolution;

/// <summary>The worst cases found so far, in the unit box and without repeats. None is ever dropped.</summary>
internal sealed class ScenarioArchive
{
    private const double Same = 1e-8;

    private readonly List<double[]> scenarios = [];

    public IReadOnlyList<double[]> Scenarios => scenarios;

    /// <summary>Returns whether the scenario is new.</summary>
    public bool Add(double[] scenario)
    {
        bool isNew = !scenarios.Exists(known => Points.Distance(known, scenario) <= Same);
        if (isNew)
        {
            scenarios.Add(scenario);
        }

        return isNew;
    }

    public void Sync(Snapshot state) => state.Fill(scenarios, state.Of);
}
