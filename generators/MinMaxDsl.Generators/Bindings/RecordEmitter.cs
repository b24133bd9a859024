using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the <c>Design</c> or <c>Scenario</c> record, and its conversions to and from a flat vector.</summary>
internal sealed class RecordEmitter(SourceFile file, Side side, CodeWriter code)
{
    private readonly List<Variable> variables = [.. file.Problem.VariablesOf(side)];

    private string Interface => TypedInterface(file.Problem.Owner);

    private string SideName => Names.Camel(side.ToString());

    public static string TypedInterface(TypePath owner)
        => $"global::MinMaxDsl.IProblem<{owner.FullName}.Design, {owner.FullName}.Scenario>";

    public void Emit()
    {
        EmitRecord();
        EmitToRecord();
        EmitFromRecord();
    }

    private static string Property(Variable variable) => Names.Escape(variable.Property);

    private static string Parameter(Variable variable)
        => $"{variable.Element.Exposed}{(variable.Length is null ? "" : "[]")} {Property(variable)}";

    // A line break would end the documentation comment.
    private static string ToDocumentation(string text)
    {
        var printable = text.Where(letter => !char.IsControl(letter) && letter is not ('\u2028' or '\u2029'));
        return System.Security.SecurityElement.Escape(string.Concat(printable));
    }

    private void EmitRecord()
    {
        code.Gap();
        code.Line($"/// <summary>A value for each {(side == Side.Design ? "design" : "uncertain")} variable of this problem.</summary>");
        foreach (var variable in variables)
        {
            string unit = variable.Unit is null ? "" : ", in " + ToDocumentation(variable.Unit);
            code.Line($"/// <param name=\"{variable.Property}\">The value of <c>{variable.Name}</c>{unit}.</param>");
        }

        string tool = file.Problem.IsUsable ? GeneratedMark.Problem : GeneratedMark.Shell;
        string version = typeof(RecordEmitter).Assembly.GetName().Version.ToString(fieldCount: 3);
        code.Line($"[global::System.CodeDom.Compiler.GeneratedCode(\"{tool}\", \"{version}\")]");
        string access = variables.Any(variable => variable.Element.IsInternal) ? "internal" : "public";
        string header = $"{access} sealed record {side}({string.Join(", ", variables.Select(Parameter))})";
        if (variables.All(variable => variable.Length is null))
        {
            code.Line(header + ";");
            return;
        }

        using var record = code.Block(header);
        EmitValueSemantics();
    }

    // A record would compare and print arrays by reference.
    private void EmitValueSemantics()
    {
        const string Declared = "global::MinMaxDsl.CompilerServices.Declared";
        string equal = Each(" && ", name => $"this.{name}.Equals(other.{name})", name => $"{Declared}.Same(this.{name}, other.{name})");
        string hashes = Each(", ", name => $"this.{name}.GetHashCode()", name => $"{Declared}.Hash(this.{name})");
        string fields = Each(", ", name => $"{name} = {{this.{name}}}", name => $"{name} = {{({Declared}.Print(this.{name}))}}");
        code.Line("/// <inheritdoc/>");
        code.Line($"public bool Equals({side}? other) => other is not null && {equal};");
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Line($"public override int GetHashCode() => {Declared}.Hash<int>([{hashes}]);");
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Line($"public override string ToString() => global::System.FormattableString.Invariant($\"{side} {{{{ {fields} }}}}\");");
    }

    private string Each(string separator, Func<string, string> number, Func<string, string> vector)
        => string.Join(separator, variables.Select(variable => (variable.Length is null ? number : vector)(Property(variable))));

    private void EmitToRecord()
    {
        var names = file.Members.Nested();
        string flat = names.Fresh(SideName);
        string index = names.Fresh("i");
        code.Gap();
        using var method = code.Block($"{side} {Interface}.To{side}(global::System.ReadOnlySpan<double> {flat})");
        EmitLengthCheck($"The {SideName}", $"{flat}.Length", file.Layout.Count(side, file));
        var arguments = new List<string>();
        foreach (var variable in variables)
        {
            string place = file.Layout.Place(variable);
            if (variable.Length is null)
            {
                arguments.Add(Read(variable, $"{flat}[{place}]"));
                continue;
            }

            string vector = names.Fresh(variable.Name);
            code.Line($"var {vector} = new {variable.Element.Exposed}[{Layout.Length(variable.Length)}];");
            string element = Read(variable, $"{flat}[{Layout.Plus(place, index)}]");
            code.Line($"for (int {index} = 0; {index} < {vector}.Length; {index}++) {vector}[{index}] = {element};");
            arguments.Add(vector);
        }

        code.Line($"return new {side}({string.Join(", ", arguments)});");
    }

    private string Read(Variable variable, string number)
        => FlatConversion.Read(variable.Element.Kind, variable.Element.Exposed, number, file);

    private void EmitFromRecord()
    {
        var names = file.Members.Nested();
        string record = names.Fresh(SideName);
        string flat = names.Fresh("flat");
        string index = names.Fresh("i");
        code.Gap();
        using var method = code.Block($"double[] {Interface}.From{side}({side} {record})");
        code.Line($"global::System.ArgumentNullException.ThrowIfNull({record});");
        code.Line($"var {flat} = new double[{file.Layout.Count(side, file)}];");
        foreach (var variable in variables)
        {
            string value = $"{record}.{Property(variable)}";
            string place = file.Layout.Place(variable);
            if (variable.Length is null)
            {
                code.Line($"{flat}[{place}] = {FlatConversion.Write(variable.Element.Kind, value)};");
                continue;
            }

            EmitLengthCheck($"{side}.{variable.Property}", $"{value}?.Length", Layout.Length(variable.Length));
            string element = FlatConversion.Write(variable.Element.Kind, $"{value}[{index}]");
            code.Line($"for (int {index} = 0; {index} < {value}.Length; {index}++) {flat}[{Layout.Plus(place, index)}] = {element};");
        }

        code.Line($"return {flat};");
    }

    private void EmitLengthCheck(string what, string actual, string expected)
        => code.Line($"{file.Type("Declared")}.CheckLength({Literals.Of(SideName)}, {Literals.Of(what)}, {actual}, {expected});");
}
