using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the loop that calls the user's own method at each point of a batch.</summary>
internal sealed class PointEmitter
{
    private readonly SourceFile file;
    private readonly CodeWriter code;
    private readonly NameScope names;
    private readonly int methodIndex;
    private readonly string[] locals;
    private readonly string batch;
    private readonly string point;
    private readonly string index;

    public PointEmitter(SourceFile file, int method, CodeWriter code)
    {
        this.file = file;
        this.code = code;
        methodIndex = method;
        names = file.Members.Nested();
        locals = [.. Method.Arguments.Select(argument => names.Fresh(argument.Name))];
        batch = names.Fresh("batch");
        point = names.Fresh("point");
        index = names.Fresh("i");
    }

    private Method Method => file.Problem.Methods[methodIndex];

    public void Emit(string name)
    {
        code.Gap();
        using var method = code.Block($"private void {name}(in {file.Type("Batch")} {batch})");
        string? workspace = null;
        for (int i = 0; i < locals.Length; i++)
        {
            if (Storage(Method.Arguments[i]) is ({ } type, { } length))
            {
                if (workspace is null)
                {
                    workspace = names.Fresh("workspace");
                    code.Line($"var {workspace} = {file.Type("Workspace")}.Rent();");
                }

                code.Line($"var {locals[i]} = {workspace}.Vector<{type}>({Layout.Length(length)});");
            }
        }

        using (code.Block($"for (int {point} = 0; {point} < {batch}.Count; {point}++)"))
        {
            EmitCall();
        }

        if (workspace is not null)
        {
            code.Line($"{workspace}.Return();");
        }
    }

    private (string Type, Extent Length)? Storage(Argument argument) => argument switch
    {
        BufferArgument buffer => ("double", buffer.Length),
        VariableArgument use when file.Problem.Variables[use.Variable] is { Length: { } length } variable
            => (variable.Element.Code, length),
        _ => null,
    };

    private void EmitCall()
    {
        var arguments = Method.Arguments.Select((argument, i) => Prepare(argument, locals[i])).ToList();
        string call = $"{Method.Target}({string.Join(", ", arguments)})";
        var outputs = file.Problem.Outputs.Where(output => output.Method == methodIndex).ToList();
        string result = names.Fresh("result");
        code.Line(outputs.Any(output => output.Parameter is null) ? $"double {result} = {call};" : $"{call};");
        foreach (var output in outputs)
        {
            string value = output.Parameter is { } parameter ? locals[parameter] : result;
            string place = file.Layout.Place(output);
            code.Line(output.Length is null
                ? $"{batch}.Put({place}, {point}, {value});"
                : $"{ForEach(value)} {batch}.Put({Layout.Plus(place, index)}, {point}, {value}[{index}]);");
        }
    }

    // Every argument has exactly the parameter's type, so that no other overload is picked.
    private string Prepare(Argument argument, string local)
    {
        switch (argument)
        {
            case DefaultArgument optional:
                return optional.Code;
            case OutArgument:
                return $"out {argument.Type} {local}";
            case BufferArgument:
                code.Line($"global::System.Array.Clear({local});");
                return $"({argument.Type}){local}";
        }

        var variable = file.Problem.Variables[((VariableArgument)argument).Variable];
        string place = file.Layout.Place(variable);
        if (variable.Length is null)
        {
            code.Line($"{argument.Type} {local} = {Read(variable, place)};");
            return local;
        }

        code.Line($"{ForEach(local)} {local}[{index}] = {Read(variable, Layout.Plus(place, index))};");
        return $"({argument.Type}){local}";
    }

    private string ForEach(string vector) => $"for (int {index} = 0; {index} < {vector}.Length; {index}++)";

    private string Read(Variable variable, string place)
        => FlatConversion.Read(variable.Element.Kind, variable.Element.Code, $"{batch}.{variable.Side}({place}, {point})", file);
}
