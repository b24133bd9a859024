using System.Runtime.InteropServices;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The worst cases found so far, as cuts of the methods that they were worst for.</summary>
internal sealed class ScenarioArchive(Evaluator evaluator, ArchivePolicy policy) : ISolverState
{
    private readonly CrossChecker crossChecker = new(evaluator);

    // The same cuts, by the first output of their method.
    [Transient]
    private readonly Dictionary<int, List<ArchivedCut>> byGroup = [];

    /// <summary>The oldest first.</summary>
    public List<ArchivedCut> Cuts { get; } = [];

    /// <summary>The number of the newest cut.</summary>
    public long Newest { get; private set; }

    /// <summary>The scenarios of all cuts, in the unit box.</summary>
    public List<double[]> UnitScenarios => Cuts.ConvertAll(cut => cut.Point);

    private Space Scenarios => evaluator.Model.Scenarios;

    public List<ArchivedCut> CutsOf(OutputGroup group) => [.. PeersOf(group)];

    /// <summary>Adds a flat scenario, and returns whether it is new.</summary>
    public bool Add(OutputGroup group, double[] scenario) => Add(group, scenario, Scenarios.ToUnit(scenario));

    /// <summary>Adds a scenario of the unit box, and returns whether it is new.</summary>
    public bool AddUnitScenario(OutputGroup group, double[] point) => Add(group, Scenarios.ToFlat(point), point);

    /// <summary>Marks cuts as in use, so that they are the last to make way.</summary>
    public void Touch(IEnumerable<Cut> cuts)
    {
        foreach (var cut in cuts.OfType<ArchivedCut>())
        {
            cut.LastUsed = Newest;
        }
    }

    /// <summary>Tries a candidate in the archived scenarios that it has not met.</summary>
    /// <param name="candidate">The design.</param>
    /// <param name="isUseful">If given, it is asked before each method, and ends the cross-check by saying no.</param>
    public void CrossCheck(Candidate candidate, Func<Candidate, bool>? isUseful = null)
    {
        if (candidate.CheckedUpTo == Newest)
        {
            return;
        }

        foreach (var group in evaluator.Model.Groups)
        {
            if (isUseful?.Invoke(candidate) == false)
            {
                return;
            }

            var unmet = PeersOf(group).FindAll(cut => cut.Number > candidate.CheckedUpTo);
            crossChecker.InScenarios(candidate, group, unmet.ConvertAll(cut => cut.Scenario));
        }

        candidate.CheckedUpTo = Newest;
    }

    public void Transfer(StateCodec codec)
    {
        Newest = codec.Transfer(Newest);
        codec.TransferInPlace(Cuts, cut =>
        {
            var group = codec.Transfer(cut?.Group);
            double[] scenario = codec.Transfer(cut?.Scenario);
            double[] point = codec.Transfer(cut?.Point);
            long number = codec.Transfer(cut?.Number ?? 0);
            return new(group, scenario, point, number) { LastUsed = codec.Transfer(cut?.LastUsed ?? 0) };
        });
        byGroup.Clear();
        Cuts.ForEach(cut => PeersOf(cut.Group).Add(cut));
    }

    private List<ArchivedCut> PeersOf(OutputGroup group) => CollectionsMarshal.GetValueRefOrAddDefault(byGroup, group.First, out _) ??= [];

    private void Remove(ArchivedCut cut)
    {
        Cuts.Remove(cut);
        PeersOf(cut.Group).Remove(cut);
    }

    private bool Add(OutputGroup group, double[] scenario, double[] point)
    {
        // Flat scenarios can differ in bits that the unit box does not resolve.
        bool IsSame(ArchivedCut cut) => policy.MergeDistance == 0
            ? cut.IsAt(group, scenario)
            : cut.IsOf(group) && Vectors.MaxNormDistance(cut.Point, point) <= policy.MergeDistance;

        var peers = PeersOf(group);
        if (policy.KeepsNewer)
        {
            peers.FindAll(IsSame).ForEach(Remove);
        }
        else if (peers.Find(IsSame) is { } same)
        {
            same.LastUsed = Newest;
            return false;
        }

        if (peers.Count >= policy.Capacity(group))
        {
            Remove(peers.MinBy(cut => cut.LastUsed)!);
        }

        Newest++;
        Cuts.Add(new(group, scenario, point, Newest));
        peers.Add(Cuts[^1]);
        return true;
    }
}
