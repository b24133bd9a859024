namespace MinMaxDsl.Modeling;

/// <summary>Neighbouring outputs of one method, which cost one evaluation together.</summary>
/// <param name="First">The number of the first output.</param>
/// <param name="Length">The number of outputs.</param>
/// <param name="Criteria">The criteria of those outputs.</param>
/// <param name="ReadsDesign">For each place of a flat design, whether any of the outputs can depend on it.</param>
/// <param name="ReadsScenario">The same for a flat scenario.</param>
internal sealed record OutputGroup(int First, int Length, Criterion[] Criteria, bool[] ReadsDesign, bool[] ReadsScenario)
{
    /// <summary>The evaluations that one point takes. Only the outputs of a derived problem take more than one.</summary>
    public int Cost { get; init; } = 1;

    public Range Outputs => First..(First + Length);

    public bool Reads(Space space, Axis axis) => (space.IsDesign ? ReadsDesign : ReadsScenario)[axis.Index];

    /// <summary>The criteria that the group's outputs make.</summary>
    public double[] Excesses(double[] outputs) => Array.ConvertAll(Criteria, criterion => criterion.Sign * (outputs[criterion.Output - First] - criterion.Limit));
}
