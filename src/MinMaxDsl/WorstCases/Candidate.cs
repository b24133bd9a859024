using MinMaxDsl.Evaluation;

namespace MinMaxDsl.WorstCases;

/// <summary>A design with the worst that is known of it. Its values only ever rise, and are kept up to date even within a search.</summary>
internal sealed class Candidate
{
    public Candidate(Model model, double[] design, double[] anyScenario)
    {
        int count = model.Criteria.Length;
        (Design, Point) = (design, model.Designs.Unit(design));
        (Worst, Scenarios, Tolerances, Peaks) = (new double[count], new double[count][], new double[count], new List<Peak>[count]);
        for (int i = 0; i < count; i++)
        {
            (Worst[i], Scenarios[i], Peaks[i]) = (double.NegativeInfinity, anyScenario, []);
        }
    }

    /// <summary>The flat design.</summary>
    public double[] Design { get; }

    /// <summary>The design in the unit box.</summary>
    public double[] Point { get; }

    /// <summary>Each criterion's largest known value; infinite for NaN.</summary>
    public double[] Worst { get; }

    /// <summary>The flat scenario of each of those values.</summary>
    public double[][] Scenarios { get; }

    /// <summary>For each criterion, the least difference that matters at this design.</summary>
    public double[] Tolerances { get; }

    /// <summary>Each criterion's local maxima from the last attack, highest first.</summary>
    public List<Peak>[] Peaks { get; }

    /// <summary>The number of the newest archived scenario that has been tried on it.</summary>
    public long CheckedUpTo { get; set; }

    /// <summary>Whether a thorough attack found nothing worse than was known.</summary>
    public bool IsVerified { get; set; }

    public bool IsUsable => Array.IndexOf(Worst, double.PositiveInfinity) < 0;

    /// <summary>How far beyond its limit a constraint still counts as met.</summary>
    public double Allowance(Criterion criterion) => criterion.Info.Tolerance ?? Tolerances[criterion.Index];

    public void Offer(Criterion criterion, double value, double[] scenario)
    {
        if (value > Worst[criterion.Index])
        {
            IsVerified &= value <= Worst[criterion.Index] + Tolerances[criterion.Index];
            (Worst[criterion.Index], Scenarios[criterion.Index]) = (value, scenario);
        }
    }
}
