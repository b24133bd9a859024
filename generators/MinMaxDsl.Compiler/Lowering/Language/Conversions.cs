using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers casts and implicit conversions.</summary>
internal sealed class Conversions(Lowerer lower)
{
    private Builder Build => lower.Build;

    public Operand Lower(IConversionOperation conversion)
    {
        var (source, to) = (conversion.Operand, conversion.Type!);
        if (source is IDefaultValueOperation or { Type: null, ConstantValue.HasValue: true })
        {
            return source.Type is null || conversion.Conversion.IsIdentity ? lower.Types.Default(to) : Convert(lower.Lower(source), source.Type, to);
        }

        var content = lower.Lower(source);
        return source.Type is null ? content
            : conversion.IsTryCast ? lower.ForeignCalls.Operator($"{{0}} as {lower.Types.Exact(to).Code}", null, false, to, (content, source.Type))
            : Convert(content, source.Type, to, conversion.IsChecked);
    }

    public Operand Convert(Operand content, ITypeSymbol from, ITypeSymbol to, bool isChecked = false)
    {
        if (content is Unusable or Closure || SymbolEqualityComparer.Default.Equals(from, to))
        {
            return content;
        }

        if (TypeMap.Number(from) is { } source && TypeMap.Number(to) is { } target)
        {
            if (isChecked && source.Kind == IrTypeKind.Real && target.Kind == IrTypeKind.Integer)
            {
                CheckFitsInteger(content.Value);
            }

            return source == target ? content : Build.Apply(source.Kind == IrTypeKind.Real ? Integers.FromReal : Integers.ToReal, content.Value);
        }

        var conversion = lower.Sources.Compilation.ClassifyConversion(from, to);
        if (to.SpanElement() is { } element && SymbolEqualityComparer.Default.Equals(from.VectorElement() ?? (content as Sequence)?.Element, element))
        {
            return lower.Sequences.From(content, from, allowsNull: true)!;
        }

        if (content is Sequence && !conversion.IsUserDefined)
        {
            return content;
        }

        if (content is Composite tuple && from is INamedTypeSymbol { IsTupleType: true } before && to is INamedTypeSymbol { IsTupleType: true } after)
        {
            return lower.Types.Compose(to, [.. tuple.Fields.Select((part, i) => Convert(part, before.TupleElements[i].Type, after.TupleElements[i].Type, isChecked))]);
        }

        var method = conversion.IsUserDefined ? conversion.MethodSymbol : null;
        if (method is not null && from.OriginalDefinition.SpecialType != SpecialType.System_Nullable_T && UserDefined(method, content, from) is { } converted)
        {
            return Convert(converted, method.ReturnType, to, isChecked);
        }

        // An upcast does nothing at run time, so it is no cause for a note.
        return conversion is { IsImplicit: true, IsReference: true } or { IsIdentity: true } && content is Scalar
            ? Build.Code(new Snippet($"({lower.Types.Exact(to).Code}){{0}}", Purity.Total) { IsRead = true }, lower.Types.Exact(to), content.Value)
            : lower.ForeignCalls.Operator($"({(lower.Types.CanName(to) ? to.Code() : lower.Types.Exact(to).Code)}){{0}}", method, isChecked, to, (content, from));
    }

    public void CheckFitsInteger(Value real)
        => Build.Check(Build.And(Build.Apply(Arithmetic.Less, Value.Of(int.MinValue - 1.0), real), Build.Apply(Arithmetic.Less, real, Value.Of(int.MaxValue + 1.0))));

    private Operand? UserDefined(IMethodSymbol method, Operand content, ITypeSymbol from)
        => TypeMap.IsComplex(method.ReturnType) && TypeMap.Number(from) is { } number
            ? lower.Types.Compose(method.ReturnType, number == IrType.Real ? content : Build.Apply(Integers.ToReal, content.Value), Value.Of(0.0))
            : lower.Sources.Declares(method) ? lower.Calls.TryOperator(method, Convert(content, from, method.Parameters[0].Type)) : null;
}
