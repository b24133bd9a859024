using MinMaxDsl.Solvers;

namespace MinMaxDsl.Interop;

/// <summary>One finite number per sample, for methods without constraints: an infeasible point ranks behind every objective seen (Deb 2000).</summary>
/// <remarks>MinMaxDsl.NLopt compiles this file too, so it uses the public interface only.</remarks>
internal sealed class Merit
{
    private double lowest = double.PositiveInfinity, highest = double.NegativeInfinity;

    public double Of(Sample sample)
    {
        bool isFinite = double.IsFinite(sample.Objective);
        if (isFinite)
        {
            (lowest, highest) = (Math.Min(lowest, sample.Objective), Math.Max(highest, sample.Objective));
        }

        if (isFinite && sample.Violation == 0)
        {
            return sample.Objective;
        }

        // The violation is squeezed below 1, so that 2 ranks an undefined point last.
        double excess = isFinite && double.IsFinite(sample.Violation) ? sample.Violation / (1 + sample.Violation) : 2;
        return highest < lowest ? 1e100 : highest + ((highest > lowest ? highest - lowest : Math.Abs(highest) + 1e-100) * excess);
    }
}
