using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>Refuses designs and scenarios from users that do not fit the problem.</summary>
internal static class PointCheck
{
    /// <exception cref="ArgumentException">The design has the wrong length, or a value outside its bounds.</exception>
    public static double[] Design(ProblemInfo info, double[] design, string parameter)
        => Check(info.DesignVariables, design, $"A design of {info.Name}", "Design", parameter);

    /// <exception cref="ArgumentException">The scenario has the wrong length, or a value outside its bounds.</exception>
    public static double[] Scenario(ProblemInfo info, double[] scenario, string parameter)
        => Check(info.UncertainVariables, scenario, $"A scenario of {info.Name}", "Uncertain", parameter);

    private static double[] Check(IReadOnlyList<VariableInfo> variables, double[] point, string whole, string kind, string parameter)
    {
        int place = 0, length = variables.Sum(variable => variable.Length);
        if (point.Length != length)
        {
            throw new ArgumentException(Invariant($"{whole} has {length} values, but this one has {point.Length}."), parameter);
        }

        foreach (var variable in variables)
        {
            for (int i = 0; i < variable.Length; i++, place++)
            {
                if (!variable.Domains[i].Contains(point[place]))
                {
                    string name = variable.IsVector ? Invariant($"{variable.Name}[{i}]") : variable.Name;
                    throw new ArgumentException(Invariant($"{kind} variable '{name}' is {point[place]}, outside its allowed values {variable.Domains[i]}."), parameter);
                }
            }
        }

        return point;
    }
}
