namespace MinMaxDsl.WorstCases;

/// <summary>Marks a field that a snapshot leaves out: it is derived from others, or holds nothing from one step to the next.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class TransientAttribute : Attribute;
