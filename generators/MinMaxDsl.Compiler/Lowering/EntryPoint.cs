using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Wraps an annotated method in a function that reads the flat vectors and writes the outputs.</summary>
internal sealed class EntryPoint(Lowerer lower, LoweringContext context, DataReads data, Sequences sequences, ProblemModel model)
{
    private Builder Build => context.Build;

    public Function Lower(IMethodSymbol method, int index)
    {
        var body = context.Sources.BodyOf(method) ?? throw new UntranslatableException("its body is not in this project's source");
        return context.At(body, _ =>
        {
            if (ClassHierarchy.Devirtualise(method, context.Problem) is null)
            {
                throw new UntranslatableException("a derived class may override it", "seal the class, or remove 'virtual'");
            }

            Place[] arguments = [.. model.Methods[index].Arguments.Select((argument, i) => PlaceOf(argument, method.Parameters[i]))];
            var result = lower.Helpers.Inline(method, body, ReceiverOf(method), arguments);
            WriteOutputs(method, index, arguments, result);
            return new Function(method.Name, Build.Current);
        });
    }

    private static bool IsPlainStorage(ISymbol member)
        => member is IFieldSymbol { IsConst: false } || (member is IPropertySymbol property && property.IsAutomatic());

    private Place? ReceiverOf(ISymbol member) => member.IsStatic ? null : data.This;

    private Place PlaceOf(Argument argument, IParameterSymbol parameter) => argument switch
    {
        OutArgument => context.Temporary(Operand.None, parameter.Name),
        BufferArgument buffer => Place.Of(AllocateBuffer(buffer, parameter)),
        DefaultArgument => Place.Of(lower.Expressions.Constant(parameter.ExplicitDefaultValue, parameter.Type)),
        _ => Place.Of(ReadVariable(((VariableArgument)argument).Variable, parameter.Type)),
    };

    private Operand AllocateBuffer(BufferArgument buffer, IParameterSymbol parameter)
    {
        var zeros = sequences.Allocate(parameter.Type.VectorElement()!, Length(buffer.Length));
        return context.Annotator?.Claim(zeros, parameter, parameter.FirstDeclaration()!) ?? zeros;
    }

    private Operand ReadVariable(int index, ITypeSymbol type)
    {
        var variable = model.Variables[index];
        var earlier = model.VariablesOf(variable.Side).TakeWhile(other => other.Name != variable.Name);
        var offset = context.Annotator?.OffsetOf(index, variable.Unit) ?? TotalLength(earlier.Select(other => other.Length));
        var vector = new Sequence(type.VectorElement() ?? type, [], offset, Length(variable.Length)) { Side = variable.Side };
        return variable.Length is null ? sequences.Load(vector, Value.Of(0)) : vector;
    }

    private void WriteOutputs(IMethodSymbol method, int index, Place[] arguments, Operand result)
    {
        for (int i = 0; i < model.Outputs.Count; i++)
        {
            var output = model.Outputs[i];
            if (output.Method != index)
            {
                continue;
            }

            var (content, type) = output.Parameter is { } ordinal
                ? (arguments[ordinal].Read(), method.Parameters[ordinal].Type)
                : (result, method.ReturnType);
            if (context.Annotator is { } annotator)
            {
                annotator.MarkOutput(i, content);
            }
            else
            {
                Write(TotalLength(model.Outputs.Take(i).Select(earlier => earlier.Length)), content, type);
            }
        }
    }

    private void Write(Value offset, Operand content, ITypeSymbol type)
    {
        if (content is Sequence vector)
        {
            context.Flow.For(vector.Length, i => Write(Build.Apply(Integers.Add, offset, i), sequences.Load(vector, i), vector.Element));
        }
        else
        {
            var real = lower.Conversions.Convert(content, type, context.Types.Double);
            Build.Add(new Instruction(Op.Output, null, offset, real.Value));
        }
    }

    private Value TotalLength(IEnumerable<Extent?> extents)
        => extents.Aggregate(Value.Of(0), (sum, extent) => Build.Apply(Integers.Add, sum, Length(extent)));

    private Value Length(Extent? extent)
    {
        if (extent?.From is not { } member)
        {
            return Value.Of(extent?.Value ?? 1);
        }

        if (context.Annotator is { } annotator)
        {
            return annotator.ReadLength(member.Name, data.This);
        }

        // A plain member is read as the body would read it, so that a loop up to it is seen to stay within the vector.
        if (context.Problem.GetMembers(member.Name) is [var symbol] && IsPlainStorage(symbol))
        {
            var content = lower.Members.Storage(symbol, ReceiverOf(symbol), context.Problem).Read();
            if (content is Scalar { Value.Type.Kind: IrTypeKind.Integer })
            {
                return content.Value;
            }
        }

        return Build.Code(Snippet.Read(member.Code), IrType.Integer);
    }
}
