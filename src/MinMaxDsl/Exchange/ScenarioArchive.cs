using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The worst cases found so far. When it is full, those that have not mattered for longest make way.</summary>
internal sealed class ScenarioArchive(Evaluator evaluator)
{
    private readonly Space designs = evaluator.Model.Designs, scenarios = evaluator.Model.Scenarios;

    public List<Cut> Cuts { get; } = [];

    public long Newest { get; private set; }

    public void Add(OutputGroup group, double[] scenario)
    {
        var peers = Cuts.FindAll(cut => ReferenceEquals(cut.Group, group));
        if (peers.Find(cut => cut.Scenario.AsSpan().SequenceEqual(scenario)) is { } same)
        {
            same.LastUsed = Newest;
            return;
        }

        if (peers.Count >= 60 + (6 * designs.Dimension) + (3 * group.Criteria.Length))
        {
            Cuts.Remove(peers.MinBy(cut => cut.LastUsed)!);
        }

        Cuts.Add(new(group, scenario, ++Newest));
    }

    /// <summary>Keeps the scenarios that followers last jumped between. Each is one face of a kink that stalled their descent.</summary>
    public void AddJumps(ReducedProblem landscape)
    {
        const double Jump = 0.1;
        int first = landscape.Cuts.Length - landscape.Followed.Count, room = 3 * designs.Dimension;
        for (int visit = landscape.Visited.Count - 1; visit > 0 && room > 0; visit--)
        {
            for (int i = 0; i < landscape.Followed.Count; i++)
            {
                var (group, scenario) = (landscape.Cuts[first + i].Group, landscape.Visited[visit].Followers![i]);
                double[] point = scenarios.ToUnit(scenario);
                if (!Cuts.Exists(cut => ReferenceEquals(cut.Group, group) && Vectors.MaxNormDistance(scenarios.ToUnit(cut.Scenario), point) < Jump))
                {
                    Add(group, scenario);
                    room--;
                }
            }
        }
    }

    /// <summary>Tries a candidate in the archived scenarios that it has not met.</summary>
    public void CrossCheck(Candidate candidate)
    {
        var design = new Space(isDesign: true, [], candidate.Design);
        if (evaluator.LooksAhead)
        {
            evaluator.Expect(design, [], 1, Cuts.Where(cut => cut.Number > candidate.CheckedUpTo).Select(cut => (cut.Group, cut.Scenario)));
        }

        foreach (var cut in Cuts)
        {
            if (cut.Number > candidate.CheckedUpTo)
            {
                double[] values = new double[cut.Group.Criteria.Length];
                evaluator.Evaluate(cut.Group, design, cut.Scenario, [], 1, values, 0);
                for (int row = 0; row < cut.Group.Criteria.Length; row++)
                {
                    candidate.Record(cut.Group.Criteria[row], values[row], cut.Scenario);
                }

                candidate.CheckedUpTo = cut.Number;
            }
        }
    }

    /// <summary>Marks the cuts that decide, or nearly decide, a visited design's score.</summary>
    public void Touch(Iterate site, MasterProblem landscape)
    {
        for (int block = 0; block < landscape.Blocks && site.Gradients.Length > 0; block++)
        {
            if (site.Gradients[landscape.BlockStarts[block]] is not null)
            {
                landscape.Cuts[block].LastUsed = Newest;
            }
        }
    }

    public void Transfer(StateCodec state)
    {
        Newest = state.Transfer(Newest);
        state.TransferInPlace(Cuts, cut => new(state.Transfer(cut?.Group), state.Transfer(cut?.Scenario), state.Transfer(cut?.Number ?? 0)) { LastUsed = state.Transfer(cut?.LastUsed ?? 0) });
    }
}
