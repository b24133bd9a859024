using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Wraps an annotated method in a function that reads the flat vectors and writes the outputs.</summary>
internal sealed class Entry(Lowerer lower, ProblemModel problem, int index)
{
    private Builder Build => lower.Build;

    public Function Lower(IMethodSymbol method)
    {
        var body = lower.Sources.BodyOf(method) ?? throw new UntranslatableException("its body is not in this project's source");
        return lower.At(body, _ =>
        {
            if (ClassHierarchy.Devirtualise(method, lower.Problem) is null)
            {
                throw new UntranslatableException("a derived class may override it", "seal the class, or remove 'virtual'");
            }

            var self = method.IsStatic ? null : lower.Data.This;
            Place[] arguments = [.. problem.Methods[index].Arguments.Select((argument, i) => Argument(argument, method.Parameters[i]))];
            var result = lower.Helpers.Inline(method, body, self, arguments);
            foreach (var output in problem.Outputs.Where(output => output.Method == index))
            {
                var (content, type) = output.Parameter is { } i ? (arguments[i].Read(), method.Parameters[i].Type) : (result, method.ReturnType);
                var earlier = problem.Outputs.TakeWhile(other => !ReferenceEquals(other, output)).Select(other => other.Length);
                if (lower.Analysis is { } analysis)
                {
                    analysis.Result(earlier.Count(), content);
                }
                else
                {
                    Write(PlaceOf(earlier), content, type);
                }
            }

            return new Function(method.Name, Build.Current);
        });
    }

    private Place Argument(Argument argument, IParameterSymbol parameter)
    {
        switch (argument)
        {
            case OutArgument:
                return lower.Places.Temporary(Operand.None, parameter.Name);
            case BufferArgument buffer:
                var zeros = lower.Sequences.Allocate(parameter.Type.VectorElement()!, Length(buffer.Length));
                return Place.Of(lower.Analysis?.Claim(zeros, parameter, parameter.DeclaringSyntaxReferences[0].GetSyntax()) ?? zeros);
            case DefaultArgument:
                return Place.Of(lower.Expressions.Constant(parameter.ExplicitDefaultValue, parameter.Type));
        }

        var variable = problem.Variables[((VariableArgument)argument).Variable];
        var place = lower.Analysis?.Offset(((VariableArgument)argument).Variable, variable.Unit)
            ?? PlaceOf(problem.VariablesOf(variable.Side).TakeWhile(other => other.Name != variable.Name).Select(other => other.Length));
        var vector = new Sequence(parameter.Type.VectorElement() ?? parameter.Type, [], place, Length(variable.Length)) { Side = variable.Side };
        return Place.Of(variable.Length is null ? lower.Sequences.Load(vector, Value.Of(0)) : vector);
    }

    private void Write(Value place, Operand content, ITypeSymbol type)
    {
        if (content is Sequence vector)
        {
            lower.Flow.For(vector.Length, i => Write(Build.Apply(Integers.Add, place, i), lower.Sequences.Load(vector, i), vector.Element));
        }
        else
        {
            var real = lower.Conversions.Convert(content, type, lower.Sources.Compilation.GetSpecialType(SpecialType.System_Double));
            Build.Add(new Instruction(Op.Output, null, place, real.Value));
        }
    }

    private Value PlaceOf(IEnumerable<Extent?> earlier) => earlier.Select(Length).Aggregate(Value.Of(0), (sum, length) => Build.Apply(Integers.Add, sum, length));

    // A plain member is read as the body would read it, so that a loop up to it is seen to stay within the vector.
    private Value Length(Extent? extent)
        => extent?.From is not { } member ? Value.Of(extent?.Value ?? 1)
            : lower.Analysis is { } analysis ? analysis.Length(member.Name)
            : lower.Problem.GetMembers(member.Name) is [var symbol] && (symbol is IFieldSymbol { IsConst: false } || (symbol is IPropertySymbol property && property.IsAutomatic()))
                && lower.Members.Plain(symbol, symbol.IsStatic ? null : lower.Data.This, lower.Problem).Read() is Scalar { Value.Type.Kind: IrTypeKind.Integer } length
                ? length.Value
                : Build.Code(new Snippet(member.Code, Purity.Total) { IsRead = true }, IrType.Integer);
}
