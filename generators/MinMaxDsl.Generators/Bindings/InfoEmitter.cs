using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes <c>IProblem.Info</c>. It is built on every read, since the problem's data may have changed.</summary>
internal sealed class InfoEmitter(SourceFile file, CodeWriter code)
{
    private const string DebugNote =
        "The problem was compiled without optimisation, which makes evaluation many times slower; build with -c Release.";

    private ProblemModel Problem => file.Problem;

    /// <summary>The body of every member of a shell.</summary>
    public static string Refusal(ProblemModel problem)
    {
        string message = $"'{problem.Owner.Name}' is not a usable problem; build it with analyzers on and fix the MMX errors.";
        return $"throw new global::System.InvalidOperationException({Literals.Of(message)});";
    }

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
        var notes = Problem.Methods.Select(method => method.Slowdown).OfType<string>().ToList();
        if (Problem.IsDebugBuild)
        {
            notes.Add(DebugNote);
        }

        code.Line($"Notes = [{string.Join(", ", notes.Select(Literals.Of))}],");
    }

    // An object initialiser of the settings that are not null.
    private static string Settings(params string?[] settings)
    {
        string[] present = [.. settings.OfType<string>()];
        return present.Length == 0 ? "" : $" {{ {string.Join(", ", present)} }}";
    }

    private static string? LabelSetting(Variable variable)
    {
        if (variable.Element.Labels.Count == 0)
        {
            return null;
        }

        var labels = variable.Element.Labels.Select(label => $"[{Literals.Of(label.Value)}] = {Literals.Of(label.Name)}");
        return $"Labels = new global::System.Collections.Generic.Dictionary<double, string> {{ {string.Join(", ", labels)} }}";
    }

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

        string length = Layout.Length(Layout.Checked(variable.Name, variable.Length, minLength: 1, file));
        string isInteger = Literals.Of(variable.Element.Kind != ElementKind.Real);
        string pieces = $"[{string.Join(", ", intervals)}], [{string.Join(", ", sets)}]";
        string domains = $"{file.Type("Declared")}.Domains({name}, {length}, isInteger: {isInteger}, {pieces})";
        string settings = Settings(
            variable.Start is { } start ? $"Start = {Literals.Of(start)}" : null,
            variable.Unit is null ? null : $"Unit = {Literals.Of(variable.Unit)}",
            LabelSetting(variable));
        string described = $"new({name}, {domains}{(variable.Length is null ? "[0]" : "")}){settings}";
        return variable.Start is null ? described : $"{file.Type("Declared")}.CheckStart({described})";
    }

    private string Describe(Bound bound) => bound.From is { } member ? Describe(member) : Literals.Of(bound.Value);

    private string Describe(DataMember member)
    {
        string numbers = file.Type("Numbers");
        string name = Literals.Of(member.Name);
        if (member.ElementType is null)
        {
            return $"{numbers}.From({name}, (double){member.Code})";
        }

        string factory = member.IsSpan ? "FromSpan" : "FromCollection";
        return $"{numbers}.{factory}<{member.ElementType}>({name}, {member.Code}, static number => (double)number)";
    }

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
        string name = Literals.Of(distinctName);
        string role = $"global::MinMaxDsl.OutputRole.{output.Role}";
        if (output.Length is null)
        {
            return $"new({name}, {role}){settings}";
        }

        string length = Layout.Length(Layout.Checked(output.Name, output.Length, minLength: 0, file));
        string indices = $"global::System.Linq.Enumerable.Range(0, {length})";
        string element = $"new global::MinMaxDsl.OutputInfo({file.Type("Declared")}.Element({name}, i), {role}){settings}";
        return $".. global::System.Linq.Enumerable.Select({indices}, static i => {element})";
    }
}
