using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes <c>IProblem.Info</c>. It is built on every read, since the problem's data may have changed.</summary>
internal sealed class InfoEmitter(SourceFile file, CodeWriter code)
{
    private const string DebugNote = "The problem was compiled without optimisation, which makes evaluation many times slower; build with -c Release.";

    private ProblemModel Problem => file.Problem;

    /// <summary>The body of every member of a shell.</summary>
    public static string Refusal(ProblemModel problem)
        => $"throw new global::System.InvalidOperationException({Literals.Of($"'{problem.Owner.Name}' is not a usable problem; build it with analyzers on and fix the MMX errors.")});";

    public void Emit()
    {
        const string header = "global::MinMaxDsl.ProblemInfo global::MinMaxDsl.IProblem.Info =>";
        code.Gap();
        if (!Problem.IsUsable)
        {
            code.Line($"{header} {Refusal(Problem)}");
            return;
        }

        code.Line($"{header} new({Literals.Of(Problem.Owner.Name)},");
        EmitList(Problem.VariablesOf(Side.Design).Select(Describe), ",");
        EmitList(Problem.VariablesOf(Side.Scenario).Select(Describe), ",");
        EmitList(Problem.Outputs.Zip(OutputNames(), Describe), ")");
        using var settings = code.Block(null, close: "};");
        code.Line($"IsVectorized = {Literals.Of(Problem.Methods.All(method => method.Kernel is not null))},");
        code.Line($"IsThreadSafe = {Literals.Of(Problem.Methods.All(method => method.Kernel is { CallsForeignCode: false }))},");
        var notes = Problem.Methods.Select(method => method.Slowdown).Append(Problem.IsDebugBuild ? DebugNote : null).Where(note => note is not null);
        code.Line($"Notes = [{string.Join(", ", notes.Select(Literals.Of))}],");
    }

    private static string Settings(params string?[] settings)
        => settings.Any(setting => setting is not null) ? $" {{ {string.Join(", ", settings.Where(setting => setting is not null))} }}" : "";

    private void EmitList(IEnumerable<string> items, string end)
    {
        using var list = code.Block(null, "[", "]" + end);
        foreach (string item in items)
        {
            code.Line(item + ",");
        }
    }

    private string Describe(Variable variable)
    {
        string name = Literals.Of(variable.Name);
        var intervals = variable.Intervals.Select(interval => $"({Describe(interval.Lower)}, {Describe(interval.Upper)})");
        var sets = variable.ValuesFrom.Select(Describe);
        if (variable.Values.Count > 0)
        {
            sets = sets.Append($"{file.Type("Numbers")}.Of([{string.Join(", ", variable.Values.Select(Literals.Of))}])");
        }

        string length = Layout.Length(Layout.Checked(variable.Name, variable.Length, 1, file));
        string domains = $"{file.Type("Declared")}.Domains({name}, {length}, isInteger: {Literals.Of(variable.Element.Kind != ElementKind.Real)}, [{string.Join(", ", intervals)}], [{string.Join(", ", sets)}])";
        var labels = variable.Element.Labels.Select(label => $"[{Literals.Of(label.Value)}] = {Literals.Of(label.Name)}");
        return $"new({name}, {domains}{(variable.Length is null ? "[0]" : "")})" + Settings(
            variable.Unit is null ? null : $"Unit = {Literals.Of(variable.Unit)}",
            variable.Element.Labels.Count == 0 ? null : $"Labels = new global::System.Collections.Generic.Dictionary<double, string> {{ {string.Join(", ", labels)} }}");
    }

    private string Describe(Bound bound) => bound.From is { } member ? Describe(member) : Literals.Of(bound.Value);

    private string Describe(DataMember member)
        => member.ElementType is null
            ? $"{file.Type("Numbers")}.From({Literals.Of(member.Name)}, (double){member.Code})"
            : $"{file.Type("Numbers")}.From{(member.IsSpan ? "Span" : "Collection")}<{member.ElementType}>({Literals.Of(member.Name)}, {member.Code}, static number => (double)number)";

    // Overloads, and parameters of different methods, can share a name. The first keeps it, and the others are numbered.
    private IEnumerable<string> OutputNames()
    {
        var numbered = new NameScope(Problem.Outputs.Select(output => output.Name));
        var seen = new HashSet<string>();
        return Problem.Outputs.Select(output => seen.Add(output.Name) ? output.Name : numbered.Fresh(output.Name));
    }

    private string Describe(Output output, string distinctName)
    {
        var reads = Problem.Methods[output.Method].Arguments.OfType<VariableArgument>().Select(argument => Literals.Of(argument.Name));
        string settings = Settings(
            $"Method = {Literals.Of(output.Method)}",
            output.Unit is null ? null : $"Unit = {Literals.Of(output.Unit)}",
            output.Maximize ? "Maximize = true" : null,
            double.IsInfinity(output.AtLeast) ? null : $"AtLeast = {Literals.Of(output.AtLeast)}",
            double.IsInfinity(output.AtMost) ? null : $"AtMost = {Literals.Of(output.AtMost)}",
            output.Tolerance is { } tolerance ? $"Tolerance = {Literals.Of(tolerance)}" : null,
            file.HasGradient[output.Method] ? "HasGradient = true" : null,
            Problem.Methods[output.Method].IntervalObstacle is { } obstacle ? $"IntervalObstacle = {Literals.Of(obstacle)}" : null,
            $"Reads = [{string.Join(", ", reads)}]");
        string name = Literals.Of(distinctName), role = $"global::MinMaxDsl.OutputRole.{output.Role}";
        if (output.Length is null)
        {
            return $"new({name}, {role}){settings}";
        }

        string indices = $"global::System.Linq.Enumerable.Range(0, {Layout.Length(Layout.Checked(output.Name, output.Length, 0, file))})";
        return $".. global::System.Linq.Enumerable.Select({indices}, static i => new global::MinMaxDsl.OutputInfo({file.Type("Declared")}.Element({name}, i), {role}){settings})";
    }
}
