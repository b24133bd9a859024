using MinMaxDsl.Modeling;

namespace MinMaxDsl.WorstCases;

/// <summary>A design with the worst that is known of it. Its values only ever rise, and are kept up to date even within a search.</summary>
internal sealed class Candidate : ISolverState
{
    // The share of a search tolerance that rounding in the unit box takes up: about 1e-14 of the working box by default.
    private const double ResolutionShare = 1e-5;

    /// <param name="model">The problem.</param>
    /// <param name="design">The flat design.</param>
    /// <param name="anyScenario">An allowed flat scenario, which stands in until worse ones are known.</param>
    public Candidate(Model model, double[] design, double[] anyScenario)
    {
        int count = model.Criteria.Length;
        Design = design;
        Point = model.Designs.ToUnit(design);
        Worst = new double[count];
        Scenarios = new double[count][];
        Tolerances = new double[count];
        FeasibilityTolerances = new double[count];
        LocalMaxima = Array.ConvertAll(model.Criteria, _ => new List<LocalMaximum>());
        Array.Fill(Worst, double.NegativeInfinity);
        Array.Fill(Scenarios, anyScenario);
    }

    /// <summary>The flat design.</summary>
    public double[] Design { get; }

    /// <summary>The design in the unit box.</summary>
    [field: Transient]
    public double[] Point { get; set; }

    /// <summary>Each criterion's largest known value; infinite for NaN.</summary>
    public double[] Worst { get; }

    /// <summary>The flat scenario of each of those values.</summary>
    public double[][] Scenarios { get; }

    /// <summary>For each criterion, the least difference that the search pursues at this design. It depends on the working box.</summary>
    public double[] Tolerances { get; }

    /// <summary>For each constraint, its <see cref="FeasibilityTolerance"/> at this design.</summary>
    public double[] FeasibilityTolerances { get; }

    /// <summary>Each criterion's local maxima from the last search, highest first.</summary>
    public List<LocalMaximum>[] LocalMaxima { get; }

    /// <summary>The number of the newest archived scenario that has been tried on it.</summary>
    public long CheckedUpTo { get; set; }

    /// <summary>Whether a thorough search found nothing worse than was known.</summary>
    public bool IsVerified { get; set; }

    /// <summary>Whether every scenario has been tried, so that the worst cases are exact.</summary>
    public bool IsEnumerated { get; set; }

    /// <summary>Whether no output was NaN or infinitely bad.</summary>
    public bool IsUsable => Array.IndexOf(Worst, double.PositiveInfinity) < 0;

    /// <summary>How far beyond its limit a constraint still counts as met in a result.</summary>
    public double AcceptedExcess(Criterion criterion) => criterion.Info.Tolerance ?? FeasibilityTolerances[criterion.Index];

    /// <summary>The same within a search, which cannot ask for more than its working box resolves.</summary>
    public double ToleratedExcess(Criterion criterion)
        => criterion.Info.Tolerance ?? Math.Max(FeasibilityTolerances[criterion.Index], ResolutionShare * Tolerances[criterion.Index]);

    /// <summary>Whether a result would call the design feasible.</summary>
    public bool IsAccepted(Model model)
        => IsUsable && model.Criteria.All(criterion => criterion.IsObjective || Worst[criterion.Index] <= AcceptedExcess(criterion));

    /// <summary>Whether a search takes the design to be feasible, with every limit moved by <paramref name="relaxation"/>.</summary>
    public bool IsTolerated(Model model, double relaxation = 0)
    {
        bool Holds(Criterion criterion) => criterion.IsObjective || Worst[criterion.Index] <= relaxation + ToleratedExcess(criterion);
        return IsUsable && Array.TrueForAll(model.Criteria, Holds);
    }

    /// <summary>Takes the tolerances of a design nearby, until its own are measured.</summary>
    public void BorrowTolerances(Candidate near)
    {
        near.Tolerances.CopyTo(Tolerances, 0);
        near.FeasibilityTolerances.CopyTo(FeasibilityTolerances, 0);
    }

    /// <summary>Keeps a criterion's value in an allowed flat scenario, if it is the worst so far.</summary>
    public void Record(Criterion criterion, double value, double[] scenario)
    {
        int index = criterion.Index;
        if (value > Worst[index])
        {
            IsVerified &= value <= Worst[index] + Tolerances[index];
            Worst[index] = value;
            Scenarios[index] = scenario;
        }
    }

    public void Transfer(StateCodec codec)
    {
        codec.TransferInPlace(Worst);
        codec.TransferInPlace(Tolerances);
        codec.TransferInPlace(FeasibilityTolerances);
        IsEnumerated = codec.Transfer(IsEnumerated);
        CheckedUpTo = codec.Transfer(CheckedUpTo);
        IsVerified = codec.Transfer(IsVerified);
        for (int i = 0; i < Worst.Length; i++)
        {
            Scenarios[i] = codec.Transfer(Scenarios[i]);
            codec.TransferInPlace(LocalMaxima[i], maximum => new(codec.Transfer(maximum?.Value ?? 0), codec.Transfer(maximum?.Scenario)));
        }
    }
}
