using static System.FormattableString;

namespace MinMaxDsl.Modeling;

/// <summary>Refuses designs and scenarios from users that do not fit the problem.</summary>
/// <remarks>MinMaxDsl.Reports compiles this file too, so it uses the public interface only.</remarks>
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
        int length = variables.Sum(variable => variable.Length);
        if (point.Length != length)
        {
            throw new ArgumentException(Invariant($"{whole} has {length} values, but this one has {point.Length}."), parameter);
        }

        int start = 0;
        foreach (var variable in variables)
        {
            for (int i = 0; i < variable.Length; i++)
            {
                double value = point[start + i];
                if (!variable.Domains[i].Contains(value))
                {
                    string name = variable.IsVector ? Invariant($"{variable.Name}[{i}]") : variable.Name;
                    string fault = Invariant($"{kind} variable '{name}' is {value}, outside its allowed values {variable.Domains[i]}.");
                    throw new ArgumentException(fault, parameter);
                }
            }

            start += variable.Length;
        }

        return point;
    }
}
