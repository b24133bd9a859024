using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Learns whether slopes can be trusted, by letting an evolution strategy try to beat descents that stalled.</summary>
/// <remarks>Steps, plateaus and worst cases on cusps all stall a descent far from the front. So do plain kinks, but close to it.</remarks>
internal sealed class LocalMethodSelector(Space designs)
{
    private const int WinsNeeded = 2;
    private const double ClearGain = 5e-3, DecisiveGain = 2e-2;

    private int lead, losses, wait;

    /// <summary>Whether evolution has beaten descent so often that it replaces it.</summary>
    public bool IsRough => lead >= WinsNeeded;

    public bool IsUntried => lead + losses == 0;

    /// <summary>Counts a stalled descent, and returns whether to challenge it. Each loss doubles the wait.</summary>
    public bool WantsTrial() => designs is { Dimension: > 1, HasContinuous: true } && wait-- <= 0;

    /// <summary>Counts a trial, and returns whether evolution won it.</summary>
    /// <param name="gain">What evolution gained on the descent, as a share of the scale.</param>
    /// <param name="mayDecide">Whether a large gain is enough on its own.</param>
    public bool Record(double gain, bool mayDecide = true)
    {
        lead = gain > DecisiveGain && mayDecide ? WinsNeeded : gain > ClearGain ? lead + 1 : Math.Max(lead - 1, 0);
        wait = gain > ClearGain ? 0 : 1 << Math.Min(++losses, 20);
        return gain > ClearGain;
    }

    public void Transfer(StateCodec state) => (lead, losses, wait) = (state.Transfer(lead), state.Transfer(losses), state.Transfer(wait));
}
