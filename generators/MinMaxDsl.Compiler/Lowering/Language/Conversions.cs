using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers casts and implicit conversions.</summary>
internal sealed class Conversions(Lowerer lower, LoweringContext context, Sequences sequences, ForeignCalls foreign)
{
    private Builder Build => context.Build;

    private TypeMap Types => context.Types;

    public Operand Lower(IConversionOperation conversion)
    {
        var source = conversion.Operand;
        var to = conversion.Type!;
        if (source is IDefaultValueOperation or { Type: null, ConstantValue.HasValue: true })
        {
            return source.Type is null || conversion.Conversion.IsIdentity
                ? Types.Default(to)
                : Convert(lower.Lower(source), source.Type, to);
        }

        var content = lower.Lower(source);
        if (source.Type is not { } from)
        {
            return content;
        }

        return conversion.IsTryCast
            ? foreign.Operator($"{{0}} as {Types.Exact(to).Code}", method: null, isChecked: false, to, new TypedOperand(content, from))
            : Convert(content, from, to, conversion.IsChecked);
    }

    public Operand Convert(Operand content, ITypeSymbol from, ITypeSymbol to, bool isChecked = false)
    {
        if (content is Unusable or Closure || from.IsExactly(to))
        {
            return content;
        }

        if (TypeMap.LaneType(from) is { } source && TypeMap.LaneType(to) is { } target)
        {
            return source == target ? content : ConvertNumber(content.Value, source, target, isChecked);
        }

        var conversion = context.Sources.Compilation.ClassifyConversion(from, to);
        if (to.SpanElement() is { } element && element.IsExactly(from.VectorElement() ?? (content as Sequence)?.Element))
        {
            return sequences.From(content, from, allowsNull: true)!;
        }

        if (content is Sequence && !conversion.IsUserDefined)
        {
            return content;
        }

        if (content is Composite tuple && from.IsTupleType && to.IsTupleType)
        {
            return ConvertTuple(tuple, (INamedTypeSymbol)from, (INamedTypeSymbol)to, isChecked);
        }

        var method = conversion.IsUserDefined ? conversion.MethodSymbol : null;
        bool isLifted = from.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;
        if (method is not null && !isLifted && TryUserDefined(method, content, from) is { } converted)
        {
            return Convert(converted, method.ReturnType, to, isChecked);
        }

        // An upcast does nothing at run time, so it is no cause for a note.
        bool isUpcast = conversion is { IsImplicit: true, IsReference: true } or { IsIdentity: true };
        if (isUpcast && content is Scalar)
        {
            var type = Types.Exact(to);
            return Build.Code(Snippet.Read($"({type.Code}){{0}}"), type, content.Value);
        }

        string name = context.Scope.CanName(to) ? to.Code() : Types.Exact(to).Code;
        return foreign.Operator($"({name}){{0}}", method, isChecked, to, new TypedOperand(content, from));
    }

    private Value ConvertNumber(Value number, IrType source, IrType target, bool isChecked)
    {
        if (isChecked && source == IrType.Real && target == IrType.Integer)
        {
            NumberOperators.CheckFitsInteger(Build, number);
        }

        return Build.Apply(source == IrType.Real ? Integers.FromReal : Integers.ToReal, number);
    }

    private Composite ConvertTuple(Composite tuple, INamedTypeSymbol from, INamedTypeSymbol to, bool isChecked)
    {
        var parts = tuple.Fields.Select((part, i) => Convert(part, from.TupleElements[i].Type, to.TupleElements[i].Type, isChecked));
        return Types.Compose(to, [.. parts]);
    }

    private Operand? TryUserDefined(IMethodSymbol method, Operand content, ITypeSymbol from)
    {
        if (method.ReturnType.IsComplex() && TypeMap.LaneType(from) is { } number)
        {
            var real = number == IrType.Real ? content : Build.Apply(Integers.ToReal, content.Value);
            return Types.Compose(method.ReturnType, real, Value.Of(0.0));
        }

        return context.Sources.Declares(method) ? lower.Calls.TryOperator(method, Convert(content, from, method.Parameters[0].Type)) : null;
    }
}
