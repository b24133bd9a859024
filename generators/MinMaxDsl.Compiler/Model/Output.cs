namespace MinMaxDsl.Compiler.Model;

internal enum Role
{
    Objective,
    Constraint,
    Assumption,
}

/// <summary>A declared result: one number, or a vector of constraints.</summary>
/// <param name="Name">The name of the method or parameter.</param>
/// <param name="Role">What it is for.</param>
/// <param name="Method">The index of the method that computes it.</param>
/// <param name="Parameter">The index of the parameter that receives it, or null for the return value.</param>
internal sealed record Output(string Name, Role Role, int Method, int? Parameter)
{
    public Extent? Length { get; init; }

    public string? Unit { get; init; }

    public bool Maximize { get; init; }

    public double AtLeast { get; init; } = double.NegativeInfinity;

    public double AtMost { get; init; } = double.PositiveInfinity;

    public double? Tolerance { get; init; }
}
