using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Collects the operands of one snippet, and spells how it rebuilds C# values from them.</summary>
internal sealed class SnippetOperands(TypeMap types, Sequences sequences)
{
    private readonly List<Value> values = [];

    public IReadOnlyList<Value> Values => values;

    /// <summary>An expression of exactly the C# type, so that the same overload is picked.</summary>
    public string Export(Operand content, ITypeSymbol? type)
    {
        bool isReadOnlySpan = type?.Name == "ReadOnlySpan";
        switch (content)
        {
            case Scalar when type?.TypeKind == TypeKind.Enum:
                return $"(({types.Exact(type).Code}){Add(content.Value)})";
            case Scalar:
                return Add(content.Value);
            case Composite { Origin: { } origin }:
                return Add(origin);
            case Composite complex when type.IsComplex():
                return $"new {type!.Code()}({string.Join(", ", complex.Leaves.Select(Add))})";
            case Composite { Fields.Length: > 1 } tuple when type is INamedTypeSymbol { IsTupleType: true, TupleElements: var elements }:
                return $"({string.Join(", ", tuple.Fields.Select((part, i) => Export(part, elements[i].Type)))})";
            case Sequence { Buffers: [{ Type.Kind: IrTypeKind.Table } table] } data when isReadOnlySpan:
                return $"(({type!.Code()}){Add(table)}.Slice({Add(data.Offset)}, {Add(data.Length)}))";
            case Sequence vector when isReadOnlySpan && type!.SpanElement()?.SpecialType == SpecialType.System_Double:
                return $"(({type!.Code()}){Add(sequences.Copy(vector).Buffers[0])})";
            default:
                string reason = content.ReasonOr($"a local {type?.Brief()} cannot be passed to code that runs lane by lane");
                throw new UntranslatableException(reason, "pass numbers or a ReadOnlySpan<double>");
        }
    }

    private string Add(Value value)
    {
        values.Add(value);
        return Literals.Placeholder(values.Count - 1);
    }
}
