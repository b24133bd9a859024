using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MinMaxDsl.Compiler.Semantics;

/// <summary>Traversals of operation trees, and small questions about their nodes.</summary>
internal static class OperationExtensions
{
    /// <summary>An operation and all within it, except the bodies of local functions.</summary>
    public static IEnumerable<IOperation> PreOrder(this IOperation root)
    {
        var pending = new Stack<IOperation>([root]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            yield return operation;
            foreach (var child in operation.ChildOperations.Reverse())
            {
                if (child is not ILocalFunctionOperation)
                {
                    pending.Push(child);
                }
            }
        }
    }

    /// <summary>The operations of one function in the order that they complete, without those of the functions within it.</summary>
    public static List<IOperation> PostOrder(this IOperation root)
    {
        var order = new List<IOperation>();
        var pending = new Stack<IOperation>([root]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            order.Add(operation);
            if (operation is not (ILocalFunctionOperation or IAnonymousFunctionOperation or INameOfOperation))
            {
                foreach (var child in operation.ChildOperations)
                {
                    pending.Push(child);
                }
            }
        }

        order.Reverse();
        return order;
    }

    /// <summary>The definition of the method that an operation itself runs, if any.</summary>
    public static IMethodSymbol? Callee(this IOperation operation)
    {
        var method = operation switch
        {
            IInvocationOperation call => call.TargetMethod,
            IPropertyReferenceOperation property => property.Property.GetMethod,
            IObjectCreationOperation creation => creation.Constructor,
            IBinaryOperation binary => binary.OperatorMethod,
            IUnaryOperation unary => unary.OperatorMethod,
            ICompoundAssignmentOperation assignment => assignment.OperatorMethod,
            IIncrementOrDecrementOperation step => step.OperatorMethod,
            IConversionOperation conversion => conversion.OperatorMethod,
            IMethodReferenceOperation group => group.Method,
            _ => null,
        };
        return method?.OriginalDefinition;
    }

    /// <summary>The static type that a call on this receiver is dispatched by; null for <c>base</c>, or if there is no receiver.</summary>
    public static ITypeSymbol? DispatchType(this IOperation? receiver) => receiver?.Syntax is BaseExpressionSyntax ? null : receiver?.Type;

    /// <summary>The method, accessor, lambda or field in whose code an operation stands.</summary>
    public static ISymbol? EnclosingSymbol(this IOperation operation)
        => operation.SemanticModel?.GetEnclosingSymbol(operation.Syntax.SpanStart);

    /// <summary>An expression without the conversions around it that keep its identity.</summary>
    public static IOperation WithoutConversions(this IOperation value)
        => value is IConversionOperation { OperatorMethod: null } conversion ? conversion.Operand.WithoutConversions() : value;

    /// <summary>The targets of a deconstruction; null if there is only one.</summary>
    public static ITupleOperation? AsTupleOfTargets(this IOperation target)
        => ((target as IDeclarationExpressionOperation)?.Expression ?? target) as ITupleOperation;

    /// <summary>The value that an assignment gives to one of its targets; null if that cannot be told.</summary>
    public static IOperation? AssignedValue(this IOperation target)
    {
        switch (target.Parent)
        {
            case ISimpleAssignmentOperation { IsRef: false } or ICoalesceAssignmentOperation or IDeconstructionAssignmentOperation:
                return ((IAssignmentOperation)target.Parent).Value;
            case ITupleOperation targets:
                var values = targets.AssignedValue()?.WithoutConversions() as ITupleOperation;
                return values?.Elements[targets.Elements.IndexOf(target)];
            default:
                return null;
        }
    }

    /// <summary>Whether an expression is given a value without its old one being used.</summary>
    public static bool IsOverwritten(this IOperation place) => place.Parent switch
    {
        ISimpleAssignmentOperation or IDeconstructionAssignmentOperation => ((IAssignmentOperation)place.Parent).Target == place,
        IArgumentOperation argument => argument.Parameter?.RefKind == RefKind.Out,
        ITupleOperation or IDeclarationExpressionOperation => place.Parent.IsOverwritten(),
        _ => false,
    };

    /// <summary>Whether an expression is assigned, or passed on as a reference through which it could be.</summary>
    public static bool IsWritten(this IOperation place) => place.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == place || assignment is ISimpleAssignmentOperation { IsRef: true },
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation or IDeclarationExpressionOperation => place.Parent.IsWritten(),
        IFieldReferenceOperation or IPropertyReferenceOperation => place.Type?.IsValueType == true && place.Parent.IsWritten(),
        IInvocationOperation call
            => place.Type is { IsValueType: true, IsReadOnly: false, SpecialType: SpecialType.None } && !call.TargetMethod.IsReadOnly,
        IVariableInitializerOperation initialiser => initialiser.Parent is IVariableDeclaratorOperation { Symbol.IsRef: true },
        IReturnOperation => place.Syntax.Parent is RefExpressionSyntax,
        IIncrementOrDecrementOperation or IAddressOfOperation or IConditionalOperation { IsRef: true } => true,
        _ => false,
    };

    /// <summary>Whether the C# compiler already reports an error in some code, so that ours would only be noise.</summary>
    public static bool IsHalfTyped(this IOperation code) => code.Syntax.HasErrors() || code.DescendantsAndSelf().Any(IsInvalid);

    public static bool HasErrors(this SyntaxNode syntax)
        => syntax.ContainsDiagnostics && syntax.GetDiagnostics().Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);

    private static bool IsInvalid(IOperation operation)
        => operation is IInvalidOperation or { Type.TypeKind: TypeKind.Error } or IConversionOperation { Conversion.Exists: false };
}
