using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>The transfer function of each operation: one pass over one function, operands first.</summary>
internal sealed class Transfer
{
    // These do nothing but run their children. Any other kind that has no rule is an unknown effect.
    private static readonly HashSet<OperationKind> Inert =
    [
        OperationKind.AnonymousFunction, OperationKind.Argument, OperationKind.Block, OperationKind.Branch, OperationKind.CaseClause,
        OperationKind.ConstructorBody, OperationKind.DefaultValue, OperationKind.Discard, OperationKind.Empty,
        OperationKind.ExpressionStatement, OperationKind.InterpolatedString, OperationKind.InterpolatedStringText, OperationKind.IsPattern,
        OperationKind.IsType, OperationKind.Labeled, OperationKind.Literal, OperationKind.LocalFunction, OperationKind.Lock,
        OperationKind.Loop, OperationKind.MemberInitializer, OperationKind.MethodReference, OperationKind.NameOf,
        OperationKind.ObjectOrCollectionInitializer, OperationKind.PropertySubpattern, OperationKind.Range, OperationKind.SizeOf,
        OperationKind.Switch, OperationKind.SwitchCase, OperationKind.Throw, OperationKind.Try, OperationKind.TypeOf,
        OperationKind.Utf8String, OperationKind.VariableDeclaration, OperationKind.VariableDeclarationGroup,
    ];

    private readonly Solver solver;
    private readonly ISymbol function;
    private readonly ImpliedCalls implied;
    private readonly Dictionary<IOperation, AbstractValue> values = [];

    public Transfer(Solver solver, ISymbol function)
    {
        this.solver = solver;
        this.function = function;
        implied = new(solver, this);
    }

    private Heap Heap => solver.Heap;

    public AbstractValue this[IOperation operation] => values.TryGetValue(operation, out var value) ? value : AbstractValue.Nothing;

    public void Run(List<IOperation> operations)
    {
        foreach (var operation in operations)
        {
            var value = operation.ConstantValue.HasValue ? AbstractValue.Nothing : Evaluate(operation);

            // An upcast keeps the narrower type, which leaves fewer methods for a virtual call.
            bool isUpcast = operation is IConversionOperation { Conversion: { IsImplicit: true, IsReference: true } }
                && value.Type is not null;
            var type = isUpcast ? value.Type : operation.Type ?? value.Type;
            values[operation] = new(type.MayRefer() ? value.Objects : [], value.Locations, type);
        }
    }

    /// <summary>Gives a value to a variable, a member, an element or a tuple of those.</summary>
    public void Assign(IOperation target, AbstractValue value)
    {
        if (target is IPropertyReferenceOperation { Property: { RefKind: RefKind.None } property } reference)
        {
            var setter = Accessor(property, candidate => candidate.SetMethod);
            if (setter is null)
            {
                Heap.Write(solver.Member(Receiver(reference.Instance), property), value.Objects);
            }
            else
            {
                Call(target, setter, reference.Instance, [.. Arguments(reference.Arguments), value]);
            }
        }
        else if (target is IImplicitIndexerReferenceOperation { IndexerSymbol: IPropertySymbol { SetMethod: { } setter } } indexer)
        {
            Call(target, setter, indexer.Instance, AbstractValue.Nothing, value);
        }
        else if (target is not IDiscardOperation)
        {
            solver.Require(this[target].Locations.Count);
            Heap.Write(this[target].Locations, value.Objects);
        }
    }

    public void Declare(ISymbol? variable, AbstractValue value)
    {
        if (variable is null)
        {
            return;
        }

        Heap.Bind(new(variable), value.Objects);
        if (variable is ILocalSymbol { IsRef: true })
        {
            Heap.Alias(new(variable), value.Locations);
        }
    }

    // An override may leave one accessor to its base.
    private static IMethodSymbol? Accessor(IPropertySymbol? property, Func<IPropertySymbol, IMethodSymbol?> pick)
        => property is null ? null : pick(property) ?? Accessor(property.OverriddenProperty, pick);

    // A counter that only counts is no input.
    private static bool IsOnlyChanged(IOperation place)
    {
        bool isUpdateStatement = place.Parent is IIncrementOrDecrementOperation or ICompoundAssignmentOperation
            && place.Parent.Parent is IExpressionStatementOperation;
        return place.IsOverwritten() || (isUpdateStatement && place.IsWritten() && !place.Type.MayRefer());
    }

    private static IOperation? Enclosing(IOperation inner, Func<IOperation, IOperation, bool> isWanted)
    {
        while (inner.Parent is { } outer && !isWanted(outer, inner))
        {
            inner = outer;
        }

        return inner.Parent;
    }

    private AbstractValue Evaluate(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => Variable(operation, local.Local),
        IParameterReferenceOperation { Parameter: var captured } when captured.IsCapturedByType() => Member(operation, This(), captured),
        IParameterReferenceOperation parameter => Variable(operation, parameter.Parameter),
        IInstanceReferenceOperation instance => Instance(instance),
        IConditionalAccessInstanceOperation => Accessed(operation),
        IFieldReferenceOperation field => Field(field),
        IPropertyReferenceOperation property => Property(property),
        IArrayElementReferenceOperation element => Element(element),
        IInlineArrayAccessOperation element => element.Type?.Name == "Span" ? Expose(this[element.Instance]) : this[element.Instance],
        IImplicitIndexerReferenceOperation indexer => Indexer(indexer),
        IInvocationOperation call => Invoke(call),
        IObjectCreationOperation creation => Create(creation),
        IWithOperation copy => Copy(copy),
        IDelegateCreationOperation creation => solver.Delegates.Create(creation, BoundTo(creation.Target)),
        IArrayCreationOperation or IAnonymousObjectCreationOperation or ICollectionExpressionOperation
            or { Kind: OperationKind.None, Syntax: StackAllocArrayCreationExpressionSyntax }
            or { Kind: OperationKind.None, Syntax: ImplicitStackAllocArrayCreationExpressionSyntax }
            => Collect(operation),
        IConversionOperation conversion => Convert(conversion),
        IBinaryOperation or IUnaryOperation => Operator(operation, operation.Callee(), [.. operation.ChildOperations]),
        IAssignmentOperation or IIncrementOrDecrementOperation => Assignment(operation),
        IVariableInitializerOperation initialiser
            => Initialise((initialiser.Parent as IVariableDeclaratorOperation)?.Symbol, initialiser.Value),
        IFieldInitializerOperation initialiser => Initialise(initialiser.InitializedFields[0], initialiser.Value),
        IPropertyInitializerOperation initialiser => Initialise(initialiser.InitializedProperties[0], initialiser.Value),
        IReturnOperation exit => Return(exit),
        IConditionalAccessOperation access => this[access.WhenNotNull],
        ISwitchExpressionArmOperation arm => this[arm.Value],
        ISwitchExpressionOperation choice => AbstractValue.Union(choice.Arms.Select(arm => this[arm])),
        IConditionalOperation choice => AbstractValue.Union(choice.ChildOperations.Skip(1).Select(arm => this[arm])),
        ICoalesceOperation { ValueConversion.MethodSymbol: null } or ITupleOperation or IArrayInitializerOperation
            => AbstractValue.Of(operation.ChildOperations.SelectMany(part => this[part].Objects)),
        IDeclarationExpressionOperation or ITranslatedQueryOperation => this[operation.ChildOperations.First()],
        IVariableDeclaratorOperation => AbstractValue.Nothing,
        _ => implied.Evaluate(operation) ?? (Inert.Contains(operation.Kind) ? AbstractValue.Nothing : Unknown(operation)),
    };

    private AbstractValue Unknown(IOperation operation)
    {
        solver.Summary.HasUnknownOperation = true;
        solver.Library.Escape(operation.ChildOperations.SelectMany(part => this[part].Objects));
        return Heap.Peek([new(AccessPath.Elsewhere)], null);
    }

    private AbstractValue Use(IOperation place, IReadOnlyCollection<Location> locations)
        => IsOnlyChanged(place) ? Heap.Peek(locations, place.Type) : Heap.Read(locations, place.Type);

    private AbstractValue Variable(IOperation use, ISymbol variable)
    {
        var locations = Heap.Named(new(variable));

        // The variables of a function that is not called are in a closure of unknown origin.
        bool isForeign = solver.HasConverged && locations.Count == 1 && variable.ContainingSymbol is IMethodSymbol owner
            && !solver.Summary.Functions.Contains(owner);
        return Use(use, isForeign ? [.. locations, new(AccessPath.Elsewhere)] : locations);
    }

    private AbstractValue This() => Heap.Peek(Heap.Named(Location.This(function)), function.ContainingType);

    private AbstractValue Instance(IInstanceReferenceOperation instance)
    {
        if (instance.ReferenceKind == InstanceReferenceKind.ContainingTypeInstance)
        {
            return This();
        }

        if (instance.ReferenceKind == InstanceReferenceKind.PatternInput)
        {
            return implied.InputOf(Enclosing(instance, (outer, _) => outer is IRecursivePatternOperation)!);
        }

        // In the member that a nested initialiser names, the receiver is still the outer object.
        var owner = Enclosing(instance, (outer, inner)
            => inner is IObjectOrCollectionInitializerOperation || outer is IAnonymousObjectCreationOperation);
        return owner switch
        {
            IMemberInitializerOperation nested => this[nested.InitializedMember],
            IObjectCreationOperation or IWithOperation => Created(owner),
            _ => AbstractValue.Nothing,
        };
    }

    private AbstractValue Accessed(IOperation instance)
    {
        var access = Enclosing(instance, (outer, inner) => outer is IConditionalAccessOperation { WhenNotNull: var rest } && rest == inner);
        return this[((IConditionalAccessOperation)access!).Operation];
    }

    private AbstractValue? Receiver(IOperation? instance) => instance is null ? null : this[instance];

    private AbstractValue Field(IFieldReferenceOperation reference)
    {
        var field = reference.Field;
        if (field.RefKind != RefKind.None)
        {
            return Unknown(reference);
        }

        var owner = Receiver(reference.Instance);
        bool isOpaque = owner is not null && field.ContainingType.IsValueType && KnownMembers.IsFramework(field);
        return isOpaque ? owner! : Member(reference, owner, field.AsWritten());
    }

    private AbstractValue Member(IOperation use, AbstractValue? owner, ISymbol member)
        => IsOnlyChanged(use) ? Heap.Peek(solver.Member(owner, member), use.Type) : solver.ReadMember(owner, member);

    private AbstractValue Property(IPropertyReferenceOperation reference)
    {
        var property = reference.Property;
        bool isPlain = solver.Sources.Declares(property) && property.IsAutomatic()
            && property.GetMethod?.IsOverridable() == false;
        bool isSkipped = property.RefKind == RefKind.None && (isPlain ? IsOnlyChanged(reference) : reference.IsOverwritten());
        return isSkipped || Accessor(property, candidate => candidate.GetMethod) is not { } getter
            ? AbstractValue.Nothing
            : Call(reference, getter, reference.Instance, Arguments(reference.Arguments));
    }

    private AbstractValue Element(IArrayElementReferenceOperation element)
    {
        var arrays = this[element.ArrayReference].Objects;
        if (element.Indices is not [{ Type.Name: "Range" }])
        {
            return Use(element, [.. arrays.Select(array => array.Elements)]);
        }

        var slice = new HeapObject(element);
        Heap.Bind(slice.Elements, Heap.ReadElements(arrays).Objects);
        return AbstractValue.Of([slice]);
    }

    private AbstractValue Indexer(IImplicitIndexerReferenceOperation indexer)
    {
        Call(indexer, ((IPropertySymbol)indexer.LengthSymbol).GetMethod!, indexer.Instance);
        var getter = indexer.IndexerSymbol as IMethodSymbol ?? ((IPropertySymbol)indexer.IndexerSymbol).GetMethod;
        return getter is null
            ? AbstractValue.Nothing
            : Call(indexer, getter, indexer.Instance, AbstractValue.Nothing, AbstractValue.Nothing);
    }

    // Who writes through a span over a struct is not followed.
    private AbstractValue Expose(AbstractValue buffer)
    {
        Heap.Write(buffer.Locations, []);
        return AbstractValue.Of([.. buffer.Objects, .. buffer.Locations.Select(location => new HeapObject(null, location.Path))]);
    }

    private AbstractValue[] Arguments(IReadOnlyList<IArgumentOperation> arguments)
        => [.. arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => this[argument.Value])];

    private AbstractValue Call(IOperation site, IMethodSymbol method, IOperation? instance, params AbstractValue[] arguments)
    {
        var call = new Invocation(site, method, Receiver(instance), arguments);
        return instance?.Syntax is BaseExpressionSyntax ? solver.Calls.Run(call) : solver.Calls.Dispatch(call);
    }

    private AbstractValue Invoke(IInvocationOperation call)
    {
        if (call.TargetMethod.MethodKind != MethodKind.LocalFunction)
        {
            return Call(call, call.TargetMethod, call.Instance, Arguments(call.Arguments));
        }

        Heap.Bind(Location.This(call.TargetMethod.OriginalDefinition), This().Objects);
        return Call(call, call.TargetMethod, null, Arguments(call.Arguments));
    }

    // A struct is built in a temporary.
    private AbstractValue Created(IOperation creation)
    {
        var type = creation.Type!;
        return type.IsValueType ? Heap.Peek([new(creation)], type) : AbstractValue.Of([new HeapObject(creation, Type: type)], type);
    }

    private AbstractValue Create(IObjectCreationOperation creation)
    {
        if (creation.Constructor is not { } constructor)
        {
            return Unknown(creation);
        }

        var result = solver.Calls.Run(new(creation, constructor, Created(creation), Arguments(creation.Arguments)));
        if (creation.Type!.IsValueType)
        {
            Heap.Bind(new(creation), result.Objects);
            return Created(creation) with { Locations = [] };
        }

        // A library's wrapper stands for what it wraps, too.
        return AbstractValue.Of(Created(creation).Objects.Concat(result.Objects.Where(wrapped => wrapped.Site != creation)));
    }

    private AbstractValue Copy(IWithOperation copy)
    {
        var original = this[copy.Operand];
        var created = Created(copy);
        if (copy.Type is not INamedTypeSymbol { IsReferenceType: true } type)
        {
            Heap.Bind(new(copy), original.Objects);
            return Created(copy) with { Locations = [] };
        }

        if (!solver.Sources.Declares(type) || type.IsAnonymousType || solver.Sources.Hierarchy.IsOpen(type))
        {
            return Unknown(copy);
        }

        foreach (var part in solver.Sources.Hierarchy.Subtypes(type).SelectMany(type => type.SelfAndBases()))
        {
            foreach (var member in part.Storage())
            {
                Heap.Write(solver.Member(created, member), solver.ReadMember(original, member).Objects);
            }

            var copyConstructors = part.InstanceConstructors
                .Where(own => own is { IsImplicitlyDeclared: false, Parameters: [var only] } && only.Type.Is(part));
            foreach (var constructor in copyConstructors)
            {
                solver.Calls.Run(new(copy, constructor, created, original));
            }
        }

        return created;
    }

    private AbstractValue BoundTo(IOperation target) => target switch
    {
        IAnonymousFunctionOperation or IMethodReferenceOperation { Method.MethodKind: MethodKind.LocalFunction } => This(),
        IMethodReferenceOperation group => Receiver(group.Instance) ?? AbstractValue.Nothing,
        _ => this[target],
    };

    private AbstractValue Collect(IOperation creation)
    {
        // The methods that fill any other kind of collection are not in the tree.
        if (creation is ICollectionExpressionOperation { Type: INamedTypeSymbol type } && !KnownMembers.IsFramework(type))
        {
            return Unknown(creation);
        }

        var created = new HeapObject(creation);
        Heap.Bind(created.Elements, creation.ChildOperations.SelectMany(item => this[item].Objects));
        return AbstractValue.Of([created]);
    }

    private AbstractValue Convert(IConversionOperation conversion)
    {
        var value = this[conversion.Operand];
        var from = conversion.Operand.Type;
        var to = conversion.Type;
        if (conversion.OperatorMethod is { } method)
        {
            return Call(conversion, method, null, value);
        }

        if (from?.TypeKind == TypeKind.Dynamic || ImpliedCalls.MayHideConversions(conversion))
        {
            return Unknown(conversion);
        }

        if (from is { IsValueType: true, IsRefLikeType: false } && to?.Name == "Span")
        {
            return Expose(value);
        }

        if (from is { IsReferenceType: false } && to is { IsReferenceType: true })
        {
            var box = new HeapObject(conversion, Type: from);
            Heap.Bind(box.Elements, value.Objects);
            return AbstractValue.Of(from.IsValueType ? [box] : [box, .. value.Objects]);
        }

        bool unboxes = from is { IsReferenceType: true } && to is { IsReferenceType: false, IsRefLikeType: false };
        return AbstractValue.Of(unboxes ? Heap.WithElements(value.Objects) : value.Objects, value.Type);
    }

    private AbstractValue Operator(IOperation site, IMethodSymbol? method, params IOperation[] operands)
    {
        if (Array.Exists(operands, operand => operand.Type?.TypeKind == TypeKind.Dynamic))
        {
            return Unknown(site);
        }

        // A user-defined && or || calls the operator true or false too.
        if (site is IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr }
            && method is not null)
        {
            return Unknown(site);
        }

        if (method is not null)
        {
            var arguments = operands.Skip(method.IsStatic ? 0 : 1).Select(operand => this[operand]);
            return Call(site, method, method.IsStatic ? null : operands[0], [.. arguments]);
        }

        if (site.Type?.SpecialType == SpecialType.System_String)
        {
            foreach (var operand in operands)
            {
                solver.Library.Format(site, this[operand.WithoutConversions()]);
            }
        }

        return site.Type.MayRefer() ? AbstractValue.Of(operands.SelectMany(operand => this[operand].Objects)) : AbstractValue.Nothing;
    }

    private AbstractValue Assignment(IOperation assignment)
    {
        var operands = assignment.ChildOperations.ToArray();
        var target = operands[0];
        var value = this[operands[^1]];
        switch (assignment)
        {
            case IDeconstructionAssignmentOperation parts:
                implied.Deconstruct(parts);
                return value;
            case ISimpleAssignmentOperation { IsRef: true }:
                Heap.Alias(this[target].Locations.FirstOrDefault() ?? new(target), value.Locations);
                return value;
            case ISimpleAssignmentOperation { Parent: IAnonymousObjectCreationOperation }:
                return value;
            case ICompoundAssignmentOperation { InConversion.IsUserDefined: true }
                or ICompoundAssignmentOperation { OutConversion.IsUserDefined: true }:
                value = Unknown(assignment);
                break;
            case ICompoundAssignmentOperation or IIncrementOrDecrementOperation:
                var method = assignment.Callee();
                value = Operator(assignment, method, operands);
                if (method is { IsStatic: false })
                {
                    return this[target];
                }

                break;
        }

        Assign(target, value);
        return AbstractValue.Of(assignment is ISimpleAssignmentOperation ? value.Objects : value.Objects.Concat(this[target].Objects));
    }

    private AbstractValue Initialise(ISymbol? target, IOperation value)
    {
        if (target is ILocalSymbol or null)
        {
            Declare(target, this[value]);
        }
        else
        {
            Heap.Write(solver.Member(target.IsStatic ? null : This(), target), this[value].Objects);
        }

        return AbstractValue.Nothing;
    }

    private AbstractValue Return(IReturnOperation exit)
    {
        var result = Location.Result(function);
        var value = Receiver(exit.ReturnedValue) ?? AbstractValue.Nothing;
        if (exit.Kind != OperationKind.Return)
        {
            // An iterator counts as run in full when it is called, and its result as a list of what it yields.
            var items = new HeapObject(exit);
            Heap.Bind(items.Elements, value.Objects);
            value = AbstractValue.Of([items]);
        }

        Heap.Bind(result, value.Objects);
        if (function is IMethodSymbol { RefKind: not RefKind.None })
        {
            Heap.Alias(result, value.Locations);
        }

        return AbstractValue.Nothing;
    }
}
