using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Chooses between SQP and CMA-ES, by letting CMA-ES try to beat descents that stalled.</summary>
/// <remarks>Steps, plateaus and worst cases on cusps all stall a descent far from the front. So do plain kinks, but close to it.</remarks>
internal sealed class LocalMethodSelector(Space designs) : ISolverState
{
    // Gains are shares of the objectives' spans. All constants are empirical.
    private const int WinsNeeded = 2;
    private const double ClearGain = 5e-3;
    private const double DecisiveGain = 2e-2;
    private const int MaxDoublings = 20;

    // Evolution's wins, less its losses since.
    private int lead;
    private int losses;
    private int wait;

    /// <summary>Whether evolution has beaten descent so often that it replaces it.</summary>
    public bool PrefersEvolution => lead >= WinsNeeded;

    public bool IsUntried => lead + losses == 0;

    /// <summary>Counts a stalled descent, and returns whether evolution should try to beat it. Each loss doubles the wait.</summary>
    public bool WantsTrial()
    {
        if (designs.Dimension <= 1 || !designs.HasContinuous)
        {
            return false;
        }

        wait--;
        return wait < 0;
    }

    /// <summary>Counts a trial, and returns whether evolution won it.</summary>
    /// <param name="gain">What evolution gained on the descent.</param>
    /// <param name="mayDecide">Whether a large gain is enough on its own.</param>
    public bool Record(double gain, bool mayDecide = true)
    {
        if (gain > ClearGain)
        {
            lead = gain > DecisiveGain && mayDecide ? WinsNeeded : lead + 1;
            wait = 0;
            return true;
        }

        lead = Math.Max(lead - 1, 0);
        losses++;
        wait = 1 << Math.Min(losses, MaxDoublings);
        return false;
    }

    public void Transfer(StateCodec codec)
    {
        lead = codec.Transfer(lead);
        losses = codec.Transfer(losses);
        wait = codec.Transfer(wait);
    }
}
