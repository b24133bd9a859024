namespace MinMaxDsl.Optimizers;

/// <summary>What the operators of an evolutionary method need of a member of its population.</summary>
internal interface IPopulationMember
{
    /// <summary>Its point in the unit box.</summary>
    double[] Point { get; }
}
