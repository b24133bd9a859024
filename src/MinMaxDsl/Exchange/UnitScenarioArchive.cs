using MinMaxDsl.Certification;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The worst cases found so far, in the unit box and without repeats. None is ever dropped.</summary>
internal sealed class UnitScenarioArchive
{
    private const double Same = 1e-8;

    private readonly List<double[]> scenarios = [];

    public IReadOnlyList<double[]> Scenarios => scenarios;

    /// <summary>Returns whether the scenario is new.</summary>
    public bool Add(double[] scenario)
    {
        bool isNew = !scenarios.Exists(known => Points.EuclideanDistance(known, scenario) <= Same);
        if (isNew)
        {
            scenarios.Add(scenario);
        }

        return isNew;
    }

    public void Transfer(StateCodec state) => state.TransferInPlace(scenarios, state.Transfer);
}
