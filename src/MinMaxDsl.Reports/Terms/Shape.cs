using static System.FormattableString;

namespace MinMaxDsl.Reports.Terms;

/// <summary>
/// What makes two variables or outputs the same one. Bounds and limits are left out, since they change with a problem's data.
/// </summary>
internal sealed record Shape(string Name, int Length, string? Unit)
{
    public static Shape Of(VariableInfo variable) => new(variable.Name, variable.Length, variable.Unit);

    public static Shape Of(OutputInfo output) => new(output.Name, 1, output.Unit);

    /// <summary>How what a result holds differs from what a problem has, apart from order; null if it does not.</summary>
    public static string? Difference(string kind, IEnumerable<Shape> held, IEnumerable<Shape> wanted)
    {
        var extra = held.Except(wanted).FirstOrDefault();
        var missing = wanted.Except(held).ToList();
        if (extra is null)
        {
            return missing.Count == 0 ? null : $"it lacks the {kind} '{missing[0].Name}'";
        }

        if (missing.Find(shape => shape.Name == extra.Name) is not { } namesake)
        {
            return $"it has the {kind} '{extra.Name}', which the problem lacks";
        }

        return namesake.Length != extra.Length
            ? Invariant($"its {kind} '{namesake.Name}' has length {extra.Length}, and the problem's has length {namesake.Length}")
            : $"its {kind} '{namesake.Name}' has the unit '{extra.Unit}', and the problem's has '{namesake.Unit}'";
    }
}
