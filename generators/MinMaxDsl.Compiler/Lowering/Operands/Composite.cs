using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>A struct or a tuple, field by field.</summary>
internal sealed class Composite(string[] names, Operand[] fields) : Operand
{
    public Operand[] Fields { get; } = fields;

    /// <summary>The struct itself, if it was read whole from data and has not changed since.</summary>
    public Value? Origin { get; init; }

    public override Value[] Leaves => [.. Fields.SelectMany(part => part.Leaves)];

    public override string Shape => $"({string.Join(",", Fields.Select(part => part.Shape))})";

    public override Operand With(Func<Value, Value> replace) => new Composite(names, Array.ConvertAll(Fields, part => part.With(replace)));

    public Composite WithField(int index, Operand part) => new(names, [.. Fields.Select((old, i) => i == index ? part : old)]);

    public override void Label(string name)
    {
        for (int i = 0; i < Fields.Length; i++)
        {
            Fields[i].Label(name + Names.Pascal(names[i]));
        }
    }
}
