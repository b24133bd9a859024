using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Generators.Writing;

/// <summary>Where each variable and output lies in its flat vector, as expressions: lengths may be known only at run time.</summary>
internal sealed class Layout(ProblemModel problem)
{
    public static string Length(Extent? extent) => extent?.From?.Code ?? Literals.Of(extent?.Value ?? 1);

    /// <summary>The sum of a place and an index.</summary>
    public static string Plus(string place, string index) => place == "0" ? index : $"{place} + {index}";

    /// <summary>The length of a side's flat vector. Each member is checked as it is read.</summary>
    public string Count(Side side, SourceFile file)
        => Sum(problem.VariablesOf(side).Select(variable => Checked(variable.Name, variable.Length, minLength: 1, file)));

    /// <summary>The length that a side's flat vector has at least.</summary>
    public int MinCount(Side side)
        => problem.VariablesOf(side).Sum(variable => variable.Length is { From: null } length ? length.Value : 1);

    public string OutputCount(SourceFile file)
        => Sum(problem.Outputs.Select(output => Checked(output.Name, output.Length, minLength: 0, file)));

    /// <summary>The three lengths that a batch is checked against.</summary>
    public string Counts(SourceFile file) => $"{Count(Side.Design, file)}, {Count(Side.Scenario, file)}, {OutputCount(file)}";

    /// <summary>Whether a batch asks for any output of a method.</summary>
    public string Wants(int method, string batch)
    {
        var outputs = problem.Outputs.Where(output => output.Method == method);
        return string.Join(" || ", outputs.Select(output => $"{batch}.Wants({Place(output)}, {Length(output.Length)})"));
    }

    public string Place(Variable variable)
        => Sum(problem.VariablesOf(variable.Side).TakeWhile(other => other.Name != variable.Name).Select(other => other.Length));

    public string Place(Output output)
        => Sum(problem.Outputs.TakeWhile(other => !ReferenceEquals(other, output)).Select(other => other.Length));

    /// <summary>An extent whose code checks the length, if that comes from a member.</summary>
    public static Extent? Checked(string vector, Extent? extent, int minLength, SourceFile file)
    {
        if (extent?.From is not { } member)
        {
            return extent;
        }

        string arguments = $"{Literals.Of(vector)}, {Literals.Of(member.Name)}, {member.Code}, {Literals.Of(minLength)}";
        return extent with { From = member with { Code = $"{file.Type("Declared")}.Length({arguments})" } };
    }

    private static string Sum(IEnumerable<Extent?> lengths)
    {
        var all = lengths.ToList();
        int known = all.Where(length => length?.From is null).Sum(length => length?.Value ?? 1);
        var members = all.Where(length => length?.From is not null).Select(Length).ToList();
        return string.Join(" + ", known == 0 && members.Count > 0 ? members : [Literals.Of(known), .. members]);
    }
}
