using System.Text;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>Prints all that affects the code generated from a function.</summary>
internal sealed class Listing
{
    private readonly StringBuilder _text = new();
    private readonly Dictionary<Value, int> _numbers = [];
    private readonly List<Function> _functions;

    private Listing(List<Function> functions) => _functions = functions;

    public static string Of(Function main)
    {
        var listing = new Listing(main.WithCallees());
        foreach (var function in listing._functions)
        {
            listing._text.Append(function.Name);
            listing.Print(function.Body);
        }

        return listing._text.ToString();
    }

    private void Print(Block block)
    {
        Print(block.Parameters);
        _text.Append("{\n");
        foreach (var instruction in block.Instructions)
        {
            Print(instruction.Results);
            _text.Append(" = ").Append(instruction.Op).Append(' ').Append(instruction.Callee is { } callee ? _functions.IndexOf(callee) : instruction.Detail);
            Print(instruction.Uses);
            Array.ForEach(instruction.Blocks, Print);
            _text.Append('\n');
        }

        Print(block.Yields);
        _text.Append("}\n");
    }

    private void Print(Value[] values)
    {
        _text.Append('(');
        foreach (var value in values)
        {
            if (value.IsConstant)
            {
                _text.Append(value.Type.Code).Append(' ').Append(value.Number is { } constant ? Literals.Of(constant) : value.Text);
            }
            else if (_numbers.TryGetValue(value, out int number))
            {
                _text.Append('%').Append(number);
            }
            else
            {
                _text.Append(value.Type.Code).Append(" %").Append(_numbers[value] = _numbers.Count).Append(value.Name);
            }

            _text.Append(',');
        }

        _text.Append(')');
    }
}
