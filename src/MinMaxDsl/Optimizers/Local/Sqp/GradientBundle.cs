using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>Linearisations from points near the iterate, which let SQP follow a kink as a bundle method does.</summary>
internal sealed class GradientBundle(int dimension)
{
    // Both are empirical: the size of the bundle, and how many trust radii away its points may lie.
    private const int BaseCapacity = 4, CapacityPerAxis = 2, MaxCapacity = 260;
    private const double MaxDistanceInRadii = 30;

    /// <summary>Oldest first.</summary>
    public List<Linearization> Linearizations { get; } = [];

    public bool IsEmpty => Linearizations.Count == 0;

    /// <summary>Whether it shaped the last step, which then ran along a kink.</summary>
    public bool IsActive => Linearizations.Exists(linearization => linearization.IsActive);

    /// <summary>Adds the gradients that were requested at a rejected trial.</summary>
    public void AddNullStep(Iterate trial)
    {
        for (int row = 0; row < trial.RequestedGradients.Length; row++)
        {
            if (trial.RequestedGradients[row])
            {
                Linearizations.Add(new(row, trial));
            }
        }
    }

    /// <summary>After a step along a kink, keeps what was active, at the iterate that it left too. After any other, keeps none.</summary>
    public void CarryOver(Iterate left, List<Linearization> model)
    {
        if (!IsActive)
        {
            Linearizations.Clear();
            return;
        }

        Linearizations.RemoveAll(linearization => linearization.Multiplier == 0);
        foreach (var linearization in model)
        {
            if (linearization.IsActive && linearization.Origin == left)
            {
                Linearizations.Add(linearization);
            }
        }
    }

    /// <summary>Drops those from far away, and the oldest beyond its capacity.</summary>
    public void Prune(Iterate current, double radius)
    {
        int capacity = Math.Min(BaseCapacity + (CapacityPerAxis * dimension), MaxCapacity);
        for (int i = Linearizations.Count - 1; i >= 0; i--)
        {
            bool isSurplus = i < Linearizations.Count - capacity;
            if (isSurplus || Vectors.MaxNormDistance(Linearizations[i].Origin.Point, current.Point) > MaxDistanceInRadii * radius)
            {
                Linearizations.RemoveAt(i);
            }
        }
    }
}
