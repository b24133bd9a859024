using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers variables, and assignments to anything.</summary>
internal sealed class Places(Lowerer lower)
{
    /// <summary>The object whose initialiser is being lowered.</summary>
    public Place? Initialised { get; set; }

    /// <summary>The place that an expression names, or else one that holds its value.</summary>
    public Place Of(IOperation expression) => (expression.ConstantValue.HasValue ? null : lower.At(expression, Find)) ?? Place.Of(lower.Lower(expression));

    /// <returns>Null, with nothing lowered, if the expression names no place.</returns>
    public Place? Find(IOperation expression) => expression switch
    {
        ILocalReferenceOperation local => Local(local.Local),
        IParameterReferenceOperation parameter => lower.Frame.Find(parameter.Parameter) ?? lower.Members.Captured(parameter.Parameter),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } => Initialised,
        IInstanceReferenceOperation => lower.Frame.This,
        IFieldReferenceOperation field => lower.Members.Field(field),
        IPropertyReferenceOperation property => lower.Members.Property(property),
        IArrayElementReferenceOperation element => new Indexing(lower).Element(element.ArrayReference, element.Indices),
        IImplicitIndexerReferenceOperation element => new Indexing(lower).Element(element.Instance, [element.Argument]),
        IDeclarationExpressionOperation declaration => Find(declaration.Expression),

        // A method may read back what it wrote to an out parameter, even if its caller has no use for that.
        IDiscardOperation => Temporary(Operand.None, null),
        _ => null,
    };

    /// <summary>A new variable that ends with a call.</summary>
    public Place Temporary(Operand content, string? name, Frame? owner = null)
    {
        var (cell, home) = (new Cell(name), lower.Flow);
        (owner ?? lower.Frame).Cells.Add(cell);
        if (content != Operand.None)
        {
            lower.Flow[cell] = content;
        }

        return new Place(() => cell.HasEnded ? throw Lost() : Home()[cell], written => Home()[cell] = written) { Root = cell };

        Flow Home() => lower.Flow == home ? home : throw Lost();

        UntranslatableException Lost() => new($"the translation has lost the value of '{name ?? "a temporary"}'", "please report this");
    }

    /// <summary>Ends a temporary, and returns what it held.</summary>
    public Operand Release(Place temporary)
    {
        var content = temporary.Read();
        lower.Flow.Forget(temporary.Root!);
        return content;
    }

    public Place Local(ISymbol local)
    {
        var owner = lower.Frame.Owner(local);
        return lower.Frame.Find(local) ?? (owner.Places[local] = Temporary(Operand.None, local.Name, owner));
    }

    public void Declare(ILocalSymbol local, IOperation? initial)
    {
        if (local.IsRef && initial is not null)
        {
            var place = Find(initial) ?? throw new UntranslatableException("this kind of ref has no vector form");
            lower.Frame.Places[local] = local.RefKind == RefKind.Ref ? place : place with { IsReadOnly = true };
        }
        else if (!local.IsConst && initial is not null)
        {
            Local(local).Write(lower.Lower(initial));
        }
        else if (lower.Frame.Find(local)?.Root is { } redeclared)
        {
            redeclared.HasEnded = false;
        }
    }

    public void Forget(IEnumerable<ILocalSymbol> locals)
    {
        foreach (var local in locals.Where(local => !local.IsRef))
        {
            if (lower.Frame.Find(local)?.Root is { } cell)
            {
                lower.Flow.Forget(cell);
            }
        }
    }

    public Operand Assign(IOperation assignment)
    {
        if (assignment is IDeconstructionAssignmentOperation parts)
        {
            var assign = Deconstruct(parts.Target);
            var source = parts.Value is IConversionOperation { IsImplicit: true, OperatorMethod: null, Operand.Type.IsTupleType: false } deconstruction ? deconstruction.Operand : parts.Value;
            assign(lower.Lower(source), source.Type!);
            return new Unusable("it uses the value of a deconstruction");
        }

        var place = Of((assignment as IAssignmentOperation)?.Target ?? ((IIncrementOrDecrementOperation)assignment).Target);
        var old = assignment is ISimpleAssignmentOperation ? Operand.None : place.Read();
        var content = assignment switch
        {
            ICompoundAssignmentOperation compound => lower.Operators.Compound(compound, old),
            IIncrementOrDecrementOperation step => lower.Operators.Step(step, old),
            _ => lower.Lower(((IAssignmentOperation)assignment).Value),
        };
        place.Write(content);
        return assignment is IIncrementOrDecrementOperation { IsPostfix: true } ? old : content;
    }

    /// <summary>Evaluates the targets of a deconstruction, which C# does first, and returns what assigns a value of some type to them.</summary>
    public Action<Operand, ITypeSymbol> Deconstruct(IOperation target)
    {
        if (((target as IDeclarationExpressionOperation)?.Expression ?? target) is not ITupleOperation tuple)
        {
            var place = Of(target);
            return (content, type) => place.Write(target is IDiscardOperation ? content : lower.Conversions.Convert(content, type, target.Type!));
        }

        var targets = tuple.Elements.Select(Deconstruct).ToList();
        return (content, type) =>
        {
            foreach (var (assign, part) in targets.Zip(lower.Structs.Parts(content, type, targets.Count), (assign, part) => (assign, part)))
            {
                assign(part.Content, part.Type);
            }
        };
    }
}
