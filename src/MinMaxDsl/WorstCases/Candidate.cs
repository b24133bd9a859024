using MinMaxDsl.Certification;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.WorstCases;

/// <summary>A design with the worst that is known of it. Its values only ever rise, and are kept up to date even within a search.</summary>
internal sealed class Candidate
{
    // The share of a search tolerance that rounding in the unit box takes up: about 1e-14 of the working box by default.
    private const double ResolutionShare = 1e-5;
    public Candidate(Model model, double[] design, double[] anyScenario)
    {
        int count = model.Criteria.Length;
        (Design, Point) = (design, model.Designs.ToUnit(design));
        (Worst, Scenarios, Tolerances, LocalMaxima) = (new double[count], new double[count][], new double[count], new List<LocalMaximum>[count]);
        FeasibilityTolerances = new double[count];
        for (int i = 0; i < count; i++)
        {
            (Worst[i], Scenarios[i], LocalMaxima[i]) = (double.NegativeInfinity, anyScenario, []);
        }
    }

    /// <summary>The flat design.</summary>
    public double[] Design { get; }

    /// <summary>The design in the unit box.</summary>
    public double[] Point { get; set; }

    /// <summary>Each criterion's largest known value; infinite for NaN.</summary>
    public double[] Worst { get; }

    /// <summary>The flat scenario of each of those values.</summary>
    public double[][] Scenarios { get; }

    /// <summary>For each criterion, the least difference that the search pursues at this design. It depends on the working box.</summary>
    public double[] Tolerances { get; }

    /// <summary>For each constraint, its <see cref="FeasibilityTolerance"/> at this design.</summary>
    public double[] FeasibilityTolerances { get; }

    /// <summary>Each criterion's local maxima from the last attack, highest first.</summary>
    public List<LocalMaximum>[] LocalMaxima { get; }

    /// <summary>The number of the newest archived scenario that has been tried on it.</summary>
    public long CheckedUpTo { get; set; }

    /// <summary>Whether a thorough attack found nothing worse than was known.</summary>
    public bool IsVerified { get; set; }

    /// <summary>Whether every scenario has been tried, so that the worst cases are exact.</summary>
    public bool IsEnumerated { get; set; }

    public bool IsUsable => Array.IndexOf(Worst, double.PositiveInfinity) < 0;

    /// <summary>How far beyond its limit a constraint still counts as met in a result.</summary>
    public double AcceptedExcess(Criterion criterion) => criterion.Info.Tolerance ?? FeasibilityTolerances[criterion.Index];

    /// <summary>The same within a search, which cannot ask for more than its working box resolves.</summary>
    public double SearchAllowance(Criterion criterion)
        => criterion.Info.Tolerance ?? Math.Max(FeasibilityTolerances[criterion.Index], ResolutionShare * Tolerances[criterion.Index]);

    /// <summary>Whether a result would call the design feasible.</summary>
    public bool IsAccepted(Model model)
        => IsUsable && Array.TrueForAll(model.Criteria, criterion => criterion.IsObjective || Worst[criterion.Index] <= AcceptedExcess(criterion));

    /// <summary>Takes the tolerances of a design nearby, until its own are measured.</summary>
    public void BorrowTolerances(Candidate near)
    {
        near.Tolerances.CopyTo(Tolerances, 0);
        near.FeasibilityTolerances.CopyTo(FeasibilityTolerances, 0);
    }

    public void Record(Criterion criterion, double value, double[] scenario)
    {
        if (value > Worst[criterion.Index])
        {
            IsVerified &= value <= Worst[criterion.Index] + Tolerances[criterion.Index];
            (Worst[criterion.Index], Scenarios[criterion.Index]) = (value, scenario);
        }
    }
}
