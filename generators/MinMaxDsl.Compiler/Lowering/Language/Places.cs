using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers variables, and assignments to anything.</summary>
internal sealed class Places(Lowerer lower, LoweringContext context)
{
    /// <summary>The place that an expression names, or else one that holds its value.</summary>
    public Place Of(IOperation expression)
    {
        var named = expression.ConstantValue.HasValue ? null : context.At(expression, Find);
        return named ?? Place.Of(lower.Lower(expression));
    }

    /// <returns>Null, with nothing lowered, if the expression names no place.</returns>
    public Place? Find(IOperation expression) => expression switch
    {
        ILocalReferenceOperation local => context.Local(local.Local),
        IParameterReferenceOperation { Parameter: var parameter }
            => context.Frame.Find(parameter) ?? lower.Members.CapturedParameter(parameter),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } => context.ImplicitReceiver,
        IInstanceReferenceOperation => context.Frame.This,
        IFieldReferenceOperation field => lower.Members.Field(field),
        IPropertyReferenceOperation property => lower.Members.Property(property),
        IArrayElementReferenceOperation element => lower.Indexing.Element(element.ArrayReference, element.Indices),
        IImplicitIndexerReferenceOperation element => lower.Indexing.Element(element.Instance, [element.Argument]),
        IDeclarationExpressionOperation declaration => Find(declaration.Expression),

        // A method may read back what it wrote to an out parameter, even if its caller has no use for that.
        IDiscardOperation => context.Temporary(Operand.None, null),
        _ => null,
    };

    public void Declare(ILocalSymbol local, IOperation? initial)
    {
        if (initial is null || local.IsConst)
        {
            context.Frame.Find(local)?.Root?.BeginScope();
        }
        else if (local.IsRef)
        {
            var place = Find(initial) ?? throw new UntranslatableException("this kind of ref has no vector form");
            context.Frame.Bind(local, local.RefKind == RefKind.Ref ? place : place.AsReadOnly());
        }
        else
        {
            context.Local(local).Write(lower.Lower(initial));
        }
    }

    public void EndScope(IEnumerable<ILocalSymbol> locals)
    {
        foreach (var local in locals.Where(local => !local.IsRef))
        {
            if (context.Frame.Find(local)?.Root is { } cell)
            {
                context.Flow.Forget(cell);
            }
        }
    }

    public Operand Assign(ISimpleAssignmentOperation assignment)
    {
        var place = Of(assignment.Target);
        var content = lower.Lower(assignment.Value);
        place.Write(content);
        return content;
    }

    public Operand Assign(ICompoundAssignmentOperation assignment)
    {
        var place = Of(assignment.Target);
        var content = lower.Operators.Compound(assignment, place.Read());
        place.Write(content);
        return content;
    }

    public Operand Assign(IIncrementOrDecrementOperation step)
    {
        var place = Of(step.Target);
        var old = place.Read();
        var content = lower.Operators.Step(step, old);
        place.Write(content);
        return step.IsPostfix ? old : content;
    }

    public Operand Assign(IDeconstructionAssignmentOperation assignment)
    {
        var assign = PrepareDeconstruction(assignment.Target);

        // Roslyn shows a call of Deconstruct as a conversion to a tuple.
        var source = assignment.Value;
        if (source is IConversionOperation { IsImplicit: true, OperatorMethod: null, Operand.Type.IsTupleType: false } conversion)
        {
            source = conversion.Operand;
        }

        assign(lower.Lower(source), source.Type!);
        return new Unusable("it uses the value of a deconstruction");
    }

    /// <summary>Evaluates the targets of a deconstruction, which C# does first.</summary>
    /// <returns>What assigns a value of some type to them.</returns>
    public Action<Operand, ITypeSymbol> PrepareDeconstruction(IOperation target)
    {
        if (target.AsTupleOfTargets() is not { } tuple)
        {
            var place = Of(target);
            return (content, type)
                => place.Write(target is IDiscardOperation ? content : lower.Conversions.Convert(content, type, target.Type!));
        }

        var assigners = tuple.Elements.Select(PrepareDeconstruction).ToList();
        return (content, type) =>
        {
            var parts = lower.Structs.Deconstruct(content, type, assigners.Count);
            for (int i = 0; i < Math.Min(assigners.Count, parts.Count); i++)
            {
                assigners[i](parts[i].Content, parts[i].Type);
            }
        };
    }
}
