using System.Text;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Ir;

/// <summary>Prints all that affects the code generated from a function.</summary>
internal sealed class Listing
{
    private readonly StringBuilder text = new();
    private readonly Dictionary<Value, int> numbers = [];
    private readonly List<Function> functions;

    private Listing(List<Function> functions) => this.functions = functions;

    public static string Of(Function main)
    {
        var listing = new Listing(main.WithCallees());
        foreach (var function in listing.functions)
        {
            listing.text.Append(function.Name);
            listing.Print(function.Body);
        }

        return listing.text.ToString();
    }

    private void Print(Block block)
    {
        Print(block.Parameters);
        text.Append("{\n");
        foreach (var instruction in block.Instructions)
        {
            object? detail = instruction.Callee is { } callee ? functions.IndexOf(callee) : instruction.Detail;
            Print(instruction.Results);
            text.Append(" = ").Append(instruction.Op).Append(' ').Append(detail);
            Print(instruction.Uses);
            Array.ForEach(instruction.Blocks, Print);
            text.Append('\n');
        }

        Print(block.Yields);
        text.Append("}\n");
    }

    private void Print(Value[] values)
    {
        text.Append('(');
        foreach (var value in values)
        {
            Print(value);
            text.Append(',');
        }

        text.Append(')');
    }

    private void Print(Value value)
    {
        if (value.IsConstant)
        {
            text.Append(value.Type.Code).Append(' ').Append(value.Number is { } constant ? Literals.Of(constant) : value.Text);
        }
        else if (numbers.TryGetValue(value, out int number))
        {
            text.Append('%').Append(number);
        }
        else
        {
            text.Append(value.Type.Code).Append(" %").Append(numbers.Count).Append(value.Name);
            numbers.Add(value, numbers.Count);
        }
    }
}
