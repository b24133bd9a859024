using static System.FormattableString;

namespace MinMaxDsl.Reports.Terms;

/// <summary>One number of a flat design or scenario.</summary>
internal sealed record Coordinate(int Index, string Name, VariableInfo Variable, Domain Domain)
{
    // A value counts as zero below this fraction of the range, or of MaxZeroScale if the range is wider. Empirical.
    // Without a range, the start stands in for it.
    private const double ZeroTolerance = 1e-13;
    private const double MaxZeroScale = 1e3;

    public string Title => Wording.Title(Name, Variable.Unit);

    public bool IsFree => Domain.Lower < Domain.Upper;

    public static Coordinate[] Of(IEnumerable<VariableInfo> variables)
    {
        List<Coordinate> coordinates = [];
        foreach (var variable in variables)
        {
            for (int i = 0; i < variable.Length; i++)
            {
                string name = variable.IsVector ? Invariant($"{variable.Name}[{i}]") : variable.Name;
                coordinates.Add(new(coordinates.Count, name, variable, variable.Domains[i]));
            }
        }

        return [.. coordinates];
    }

    /// <summary>The coordinates that can vary. An output reads all of a variable's or none, so a long vector is tested once.</summary>
    public static ILookup<VariableInfo, Coordinate> FreeByVariable(IEnumerable<VariableInfo> variables)
        => Of(variables).Where(coordinate => coordinate.IsFree).ToLookup(coordinate => coordinate.Variable);

    public bool IsReadBy(OutputInfo output) => output.DependsOn(Variable);

    public string TextWithoutUnit(double value) => Variable.Labels?.GetValueOrDefault(value) ?? Wording.Number(SnapToZero(value));

    public string Text(double value) => Variable.Labels?.GetValueOrDefault(value) ?? Wording.Number(SnapToZero(value), Variable.Unit);

    // A search leaves rounding error where it means zero.
    private double SnapToZero(double value)
    {
        double range = Domain.LacksBound ? Math.Abs(Variable.Start ?? 0) : Domain.Upper - Domain.Lower;
        bool isNearZero = Math.Abs(value) < ZeroTolerance * Math.Min(range, MaxZeroScale);
        return isNearZero && !Domain.IsDiscrete && Domain.Contains(0) ? 0 : value;
    }
}
