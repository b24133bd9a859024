using static System.FormattableString;

namespace MinMaxDsl.Reports.Terms;

/// <summary>One number of a flat design or scenario.</summary>
internal sealed record Place(int Index, string Name, VariableInfo Variable, Domain Domain)
{
    public string Title => Wording.Title(Name, Variable.Unit);

    public bool IsFree => Domain.Lower < Domain.Upper;

    public static Place[] Of(IEnumerable<VariableInfo> variables)
    {
        List<Place> places = [];
        foreach (var variable in variables)
        {
            for (int i = 0; i < variable.Length; i++)
            {
                places.Add(new(places.Count, variable.IsVector ? Invariant($"{variable.Name}[{i}]") : variable.Name, variable, variable.Domains[i]));
            }
        }

        return [.. places];
    }

    public bool IsReadBy(OutputInfo output) => output.Reads?.Contains(Variable.Name) ?? true;

    public string Bare(double value) => Variable.Labels?.GetValueOrDefault(value) ?? Wording.Number(Tidy(value));

    public string Text(double value) => Variable.Labels?.GetValueOrDefault(value) ?? Wording.Number(Tidy(value), Variable.Unit);

    // A search leaves rounding error where it means zero.
    private double Tidy(double value) => Math.Abs(value) < 1e-13 * Math.Min(Domain.Upper - Domain.Lower, 1e3) && !Domain.IsDiscrete && Domain.Contains(0) ? 0 : value;
}
