using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the <c>Design</c> or <c>Scenario</c> record, and its conversions to and from a flat vector.</summary>
internal sealed class RecordEmitter(SourceFile file, Side side, CodeWriter code)
{
    private readonly List<Variable> _variables = [.. file.Problem.VariablesOf(side)];

    private string Interface => TypedInterface(file.Problem.Owner);

    public static string TypedInterface(TypePath owner) => $"global::MinMaxDsl.IProblem<{owner.FullName}.Design, {owner.FullName}.Scenario>";

    public void Emit()
    {
        EmitRecord();
        EmitToRecord();
        EmitFromRecord();
    }

    private static string Property(Variable variable) => Names.Escape(variable.Property);

    private void EmitRecord()
    {
        code.Gap();
        code.Line($"/// <summary>A value for each {(side == Side.Design ? "design" : "uncertain")} variable of this problem.</summary>");
        foreach (var variable in _variables)
        {
            string unit = variable.Unit is null ? "" : ", in " + System.Security.SecurityElement.Escape(string.Concat(variable.Unit.Where(letter => !char.IsControl(letter) && letter is not ('\u2028' or '\u2029'))));
            code.Line($"/// <param name=\"{variable.Property}\">The value of <c>{variable.Name}</c>{unit}.</param>");
        }

        string tool = file.Problem.IsUsable ? GeneratedMark.Problem : GeneratedMark.Shell;
        code.Line($"[global::System.CodeDom.Compiler.GeneratedCode(\"{tool}\", \"{typeof(RecordEmitter).Assembly.GetName().Version.ToString(3)}\")]");
        string access = _variables.Any(variable => variable.Element.IsInternal) ? "internal" : "public";
        var parameters = _variables.Select(variable => $"{variable.Element.Exposed}{(variable.Length is null ? "" : "[]")} {Property(variable)}");
        string header = $"{access} sealed record {side}({string.Join(", ", parameters)})";
        if (_variables.All(variable => variable.Length is null))
        {
            code.Line(header + ";");
            return;
        }

        // A record would compare and print arrays by reference.
        const string declared = "global::MinMaxDsl.CompilerServices.Declared";
        using var record = code.Block(header);
        code.Line("/// <inheritdoc/>");
        code.Line($"public bool Equals({side}? other) => other is not null && " + Each(" && ", name => $"this.{name}.Equals(other.{name})", name => $"{declared}.Same(this.{name}, other.{name})") + ";");
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Line($"public override int GetHashCode() => {declared}.Hash<int>([" + Each(", ", name => $"this.{name}.GetHashCode()", name => $"{declared}.Hash(this.{name})") + "]);");
        code.Gap();
        code.Line("/// <inheritdoc/>");
        code.Line($"public override string ToString() => global::System.FormattableString.Invariant($\"{side} {{{{ " + Each(", ", name => $"{name} = {{this.{name}}}", name => $"{name} = {{({declared}.Print(this.{name}))}}") + " }}\");");
    }

    private string Each(string separator, Func<string, string> number, Func<string, string> vector)
        => string.Join(separator, _variables.Select(variable => (variable.Length is null ? number : vector)(Property(variable))));

    private void EmitToRecord()
    {
        var names = file.Members.Nested();
        string flat = names.Fresh(Names.Camel(side.ToString())), index = names.Fresh("i");
        code.Gap();
        using var method = code.Block($"{side} {Interface}.To{side}(global::System.ReadOnlySpan<double> {flat})");
        EmitLengthCheck($"The {Names.Camel(side.ToString())}", $"{flat}.Length", file.Layout.Count(side, file));
        var arguments = new List<string>();
        foreach (var variable in _variables)
        {
            string place = file.Layout.Place(variable);
            if (variable.Length is null)
            {
                arguments.Add(Read(variable, $"{flat}[{place}]"));
                continue;
            }

            string vector = names.Fresh(variable.Name);
            code.Line($"var {vector} = new {variable.Element.Exposed}[{Layout.Length(variable.Length)}];");
            code.Line($"for (int {index} = 0; {index} < {vector}.Length; {index}++) {vector}[{index}] = {Read(variable, $"{flat}[{Layout.Plus(place, index)}]")};");
            arguments.Add(vector);
        }

        code.Line($"return new {side}({string.Join(", ", arguments)});");
    }

    private string Read(Variable variable, string number) => Flat.Read(variable.Element.Kind, variable.Element.Exposed, number, file);

    private void EmitFromRecord()
    {
        var names = file.Members.Nested();
        string record = names.Fresh(Names.Camel(side.ToString())), flat = names.Fresh("flat"), index = names.Fresh("i");
        code.Gap();
        using var method = code.Block($"double[] {Interface}.From{side}({side} {record})");
        code.Line($"global::System.ArgumentNullException.ThrowIfNull({record});");
        code.Line($"var {flat} = new double[{file.Layout.Count(side, file)}];");
        foreach (var variable in _variables)
        {
            string value = $"{record}.{Property(variable)}", place = file.Layout.Place(variable);
            if (variable.Length is null)
            {
                code.Line($"{flat}[{place}] = {Flat.Write(variable.Element.Kind, value)};");
                continue;
            }

            EmitLengthCheck($"{side}.{variable.Property}", $"{value}?.Length", Layout.Length(variable.Length));
            code.Line($"for (int {index} = 0; {index} < {value}.Length; {index}++) {flat}[{Layout.Plus(place, index)}] = {Flat.Write(variable.Element.Kind, $"{value}[{index}]")};");
        }

        code.Line($"return {flat};");
    }

    private void EmitLengthCheck(string what, string actual, string expected)
        => code.Line($"{file.Type("Declared")}.CheckLength({Literals.Of(Names.Camel(side.ToString()))}, {Literals.Of(what)}, {actual}, {expected});");
}
