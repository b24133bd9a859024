using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the loop that calls the user's own method at each point of a batch.</summary>
internal sealed class PointEmitter
{
    private readonly SourceFile _file;
    private readonly CodeWriter _code;
    private readonly NameScope _names;
    private readonly int _methodIndex;
    private readonly string[] _locals;
    private readonly string _batch;
    private readonly string _point;
    private readonly string _index;

    public PointEmitter(SourceFile file, int method, CodeWriter code)
    {
        (_file, _methodIndex, _code, _names) = (file, method, code, file.Members.Nested());
        _locals = [.. Method.Arguments.Select(argument => _names.Fresh(argument.Name))];
        (_batch, _point, _index) = (_names.Fresh("batch"), _names.Fresh("point"), _names.Fresh("i"));
    }

    private Method Method => _file.Problem.Methods[_methodIndex];

    public void Emit(string name)
    {
        _code.Gap();
        using var method = _code.Block($"private void {name}(in {_file.Type("Batch")} {_batch})");
        string? workspace = null;
        for (int i = 0; i < _locals.Length; i++)
        {
            if (Storage(Method.Arguments[i]) is var (type, length))
            {
                if (workspace is null)
                {
                    _code.Line($"var {workspace = _names.Fresh("workspace")} = {_file.Type("Workspace")}.Rent();");
                }

                _code.Line($"var {_locals[i]} = {workspace}.Vector<{type}>({Layout.Length(length)});");
            }
        }

        using (_code.Block($"for (int {_point} = 0; {_point} < {_batch}.Count; {_point}++)"))
        {
            EmitCall();
        }

        if (workspace is not null)
        {
            _code.Line($"{workspace}.Return();");
        }
    }

    private (string Type, Extent Length)? Storage(Argument argument) => argument switch
    {
        BufferArgument buffer => ("double", buffer.Length),
        VariableArgument use when _file.Problem.Variables[use.Variable] is { Length: { } length } variable => (variable.Element.Code, length),
        _ => null,
    };

    private void EmitCall()
    {
        string call = $"{Method.Target}({string.Join(", ", Method.Arguments.Select((argument, i) => Prepare(argument, _locals[i])).ToList())})";
        var outputs = _file.Problem.Outputs.Where(output => output.Method == _methodIndex).ToList();
        string result = _names.Fresh("result");
        _code.Line(outputs.Any(output => output.Parameter is null) ? $"double {result} = {call};" : $"{call};");
        foreach (var output in outputs)
        {
            string value = output.Parameter is { } parameter ? _locals[parameter] : result, place = _file.Layout.Place(output);
            _code.Line(output.Length is null
                ? $"{_batch}.Put({place}, {_point}, {value});"
                : $"{ForEach(value)} {_batch}.Put({Layout.Plus(place, _index)}, {_point}, {value}[{_index}]);");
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
                _code.Line($"global::System.Array.Clear({local});");
                return $"({argument.Type}){local}";
        }

        var variable = _file.Problem.Variables[((VariableArgument)argument).Variable];
        string place = _file.Layout.Place(variable);
        string value = Flat.Read(variable.Element.Kind, variable.Element.Code, $"{_batch}.{variable.Side}({(variable.Length is null ? place : Layout.Plus(place, _index))}, {_point})", _file);
        _code.Line(variable.Length is null ? $"{argument.Type} {local} = {value};" : $"{ForEach(local)} {local}[{_index}] = {value};");
        return variable.Length is null ? local : $"({argument.Type}){local}";
    }

    private string ForEach(string vector) => $"for (int {_index} = 0; {_index} < {vector}.Length; {_index}++)";
}
