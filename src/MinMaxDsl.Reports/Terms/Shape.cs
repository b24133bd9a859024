using static System.FormattableString;

namespace MinMaxDsl.Reports.Terms;

/// <summary>What makes two variables or outputs the same one. Bounds and limits are left out, since they change with a problem's data.</summary>
internal sealed record Shape(string Name, int Length, string? Unit)
{
    public static Shape Of(VariableInfo variable) => new(variable.Name, variable.Length, variable.Unit);

    public static Shape Of(OutputInfo output) => new(output.Name, 1, output.Unit);

    /// <summary>How what a result holds differs from what a problem has, apart from order; null if it does not.</summary>
    public static string? Difference(string kind, IEnumerable<Shape> held, IEnumerable<Shape> wanted)
    {
        var (there, here) = (held.Except(wanted).ToList(), wanted.Except(held).ToList());
        return there.Count == 0 ? here.Count == 0 ? null : $"it lacks the {kind} '{here[0].Name}'"
            : here.Find(shape => shape.Name == there[0].Name) is not { } namesake ? $"it has the {kind} '{there[0].Name}', which the problem lacks"
            : namesake.Length != there[0].Length ? Invariant($"its {kind} '{namesake.Name}' has length {there[0].Length}, and the problem's has length {namesake.Length}")
            : $"its {kind} '{namesake.Name}' has the unit '{there[0].Unit}', and the problem's has '{namesake.Unit}'";
    }
}
