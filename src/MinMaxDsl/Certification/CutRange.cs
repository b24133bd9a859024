using MinMaxDsl.Exchange;

namespace MinMaxDsl.Certification;

/// <summary>A cut over the current box of designs.</summary>
internal sealed class CutRange(int variables)
{
    public ProofCut Cut { get; set; }

    public Interval Range { get; set; }

    public Interval AtCentre { get; set; }

    public Interval[] Gradient { get; } = new Interval[variables];

    /// <summary>Its multiplier in the weighted sum.</summary>
    public double Weight { get; set; }

    /// <summary>About how much it changes over the box.</summary>
    public double Change { get; set; }

    public bool IsObjective => Cut.Criterion.IsObjective;
}
