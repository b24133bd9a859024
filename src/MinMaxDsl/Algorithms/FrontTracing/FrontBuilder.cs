using MinMaxDsl.Hosting;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Takes starts down to the front, and admits those that gain enough. Every source of starts goes through it.</summary>
internal sealed class FrontBuilder : ISolverState
{
    // One search of a round gets at most about this part of the budget, so that a small budget still buys many rounds (empirical).
    private const double SearchesPerBudget = 40;

    public FrontBuilder(FrontSearchContext search)
    {
        Search = search;
        Archive = new(search);
        Exchange = new(search, Archive);
    }

    public FrontSearchContext Search { get; }

    public FrontArchive Archive { get; }

    public ScalarizedExchange Exchange { get; }

    public FrontTracerState State { get; } = new();

    public double EvaluationsPerSearch => Search.Budget.Total / SearchesPerBudget;

    public bool IsFull => Archive.Members.Count >= Search.MaxPoints;

    /// <summary>The scalarisation that lowers all objectives from those of a design, or seeks feasibility if no member has it.</summary>
    public ReferencePointScalarization ScalarizeAt(Candidate candidate)
    {
        double[] reference = Array.ConvertAll(Search.Ranking.Objectives(candidate), value => double.IsFinite(value) ? value : 0);
        return new(Search, reference, Archive.Spans) { SeeksFeasibility = !Archive.IsFeasible };
    }

    /// <summary>Descends from a point of the unit box, and returns what the end added to the front.</summary>
    public double Descend(ReferencePointScalarization scalarization, double[] point, double minGain, double radius)
    {
        var start = Search.CreateCandidate(point);
        Archive.CrossCheck(start);
        return Descend(scalarization, start, minGain, radius);
    }

    /// <summary>Descends from a design that has been cross-checked, and returns what the end added to the front.</summary>
    public double Descend(ReferencePointScalarization scalarization, Candidate start, double minGain, double radius)
    {
        var end = Exchange.Run(scalarization, start, candidate => Archive.Gain(candidate) > minGain, radius);
        return end is null ? 0 : Admit(end, minGain);
    }

    /// <summary>A routine search of a design, whose worst cases are archived.</summary>
    public void FindWorstCases(Candidate candidate)
    {
        Archive.Maximize(candidate, Archive.EvaluationsPerSearch);
        Archive.AddCuts(candidate);
    }

    /// <summary>Offers a searched design to the front, and returns what it added.</summary>
    public double Admit(Candidate candidate, double minGain)
    {
        double gain = Archive.Gain(candidate);
        if (!Archive.IsFeasible)
        {
            State.InitialDesign = candidate;
        }

        if (!(gain > minGain) || !Archive.Add(candidate))
        {
            return 0;
        }

        if (gain > State.MinGain)
        {
            State.Admitted++;
        }

        State.MaxGain = Math.Max(State.MaxGain, gain);
        return gain;
    }

    public void Transfer(StateCodec codec)
    {
        State.Transfer(codec);
        Archive.Transfer(codec);
        Exchange.Transfer(codec);
    }
}
