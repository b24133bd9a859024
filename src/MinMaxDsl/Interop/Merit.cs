using MinMaxDsl.Solvers;

namespace MinMaxDsl.Interop;

/// <summary>
/// One finite number for each sample, for methods without constraints: an infeasible point ranks behind every objective seen (Deb 2000).
/// </summary>
/// <remarks>MinMaxDsl.NLopt compiles this file too, so it uses the public interface only.</remarks>
internal sealed class Merit
{
    // Violations are squeezed below 1, so this ranks an undefined point last.
    private const double UndefinedRank = 2;

    // Stand-ins for infinity and zero that survive arithmetic.
    private const double Huge = 1e100, Tiny = 1e-100;

    private double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;

    public double Of(Sample sample)
    {
        bool isFinite = double.IsFinite(sample.Objective);
        if (isFinite)
        {
            lowest = Math.Min(lowest, sample.Objective);
            highest = Math.Max(highest, sample.Objective);
        }

        if (isFinite && sample.Violation == 0)
        {
            return sample.Objective;
        }

        bool hasSeenObjective = lowest <= highest;
        if (!hasSeenObjective)
        {
            return Huge;
        }

        double rank = isFinite && double.IsFinite(sample.Violation) ? sample.Violation / (1 + sample.Violation) : UndefinedRank;
        double scale = highest > lowest ? highest - lowest : Math.Abs(highest) + Tiny;
        return highest + (scale * rank);
    }
}
