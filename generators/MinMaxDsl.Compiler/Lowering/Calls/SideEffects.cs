using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Judges a method that is called and not translated. Lanes interleave their calls, which only a method that keeps no state cannot tell.</summary>
internal sealed class SideEffects(Sources sources)
{
    private static readonly HashSet<string> PureTypes = ["Math", "MathF", "Convert", "BitConverter", "BitOperations", "Nullable", "TimeSpan", "Half", "Int128", "UInt128", "BigInteger", "Complex", "Enumerable", "Enum"];

    private static readonly HashSet<string> Queries
        = ["Contains", "ContainsKey", "TryGetValue", "GetValueOrDefault", "IndexOf", "BinarySearch", "GetLength", "GetUpperBound", "GetLowerBound", "AsSpan", "Slice", "ToArray", "Equals", "CompareTo"];

    private readonly Dictionary<IMethodSymbol, Purity?> _judged = new(SymbolEqualityComparer.Default);

    /// <param name="method">The method.</param>
    /// <param name="isExact">Whether the call is known to run this very method, and no override.</param>
    /// <param name="seesLambdas">Whether the caller judges the bodies of any delegates that it passes.</param>
    /// <returns>Null if it is seen to change state that outlives it.</returns>
    public Purity? Of(IMethodSymbol method, bool isExact, bool seesLambdas = false)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (sources.BodyOf(method) is not { } body)
        {
            bool takesCode = !seesLambdas && method.Parameters.Any(parameter => parameter.Type.TypeKind == TypeKind.Delegate);
            return (IsPure(method) || (sources.Declares(method) && isExact && !method.IsExtern && !method.IsPartialDefinition)) && !takesCode ? Purity.MayThrow : Purity.Unknown;
        }

        if (!_judged.TryGetValue(method.OriginalDefinition, out var purity))
        {
            // A recursive call finds this entry.
            _judged[method.OriginalDefinition] = purity = Purity.MayThrow;
            var parts = body.DescendantsAndSelf().Select(operation => Of(operation, method)).ToList();
            _judged[method.OriginalDefinition] = purity = parts.Contains(null) ? null : parts.Max();
        }

        return purity is null || isExact || method.MethodKind == MethodKind.PropertyGet ? purity : Purity.Unknown;
    }

    private static bool IsPure(IMethodSymbol method)
    {
        var owner = method.ContainingType;
        string space = owner.ContainingNamespace?.ToDisplayString() ?? "";
        return method.MethodKind == MethodKind.PropertyGet || ((space == "System" || space.StartsWith("System.", StringComparison.Ordinal))
            && (owner.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String
                || PureTypes.Contains(owner.Name)
                || Queries.Contains(method.Name)
                || method.Name.StartsWith("ThrowIf", StringComparison.Ordinal)
                || (method.MethodKind == MethodKind.Constructor && owner.Name != "Random")
                || (space == "System.Numerics" && !method.ReturnsVoid)));
    }

    // Whether changing it is invisible once the method has returned.
    private static bool IsOwn(IOperation? target, IMethodSymbol method) => target switch
    {
        ILocalReferenceOperation local => !local.Local.IsRef,
        IParameterReferenceOperation parameter => parameter.Parameter.ContainingSymbol is not IMethodSymbol { MethodKind: MethodKind.Constructor } || method.MethodKind == MethodKind.Constructor,
        IDiscardOperation or IDeclarationExpressionOperation => true,
        ITupleOperation tuple => tuple.Elements.All(element => IsOwn(element, method)),
        IMemberReferenceOperation member => HasOwnContents(member.Instance, method),
        IArrayElementReferenceOperation element => HasOwnContents(element.ArrayReference, method),
        IImplicitIndexerReferenceOperation element => HasOwnContents(element.Instance, method),
        _ => false,
    };

    private static bool HasOwnContents(IOperation? holder, IMethodSymbol method) => holder switch
    {
        IConversionOperation conversion => HasOwnContents(conversion.Operand, method),
        IInstanceReferenceOperation self => self.ReferenceKind == InstanceReferenceKind.ImplicitReceiver || method.MethodKind == MethodKind.Constructor,
        { Type: { IsValueType: true, IsRefLikeType: false } } => IsOwn(holder, method),
        IArrayElementReferenceOperation row => HasOwnContents(row.ArrayReference, method),
        ILocalReferenceOperation local => (local.Local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() as VariableDeclaratorSyntax)?.Initializer?.Value
            is BaseObjectCreationExpressionSyntax or ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax or InitializerExpressionSyntax or CollectionExpressionSyntax
            or StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax
            or InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ToArray" or "ToList" } },
        _ => false,
    };

    private Purity? Of(IOperation operation, IMethodSymbol method)
    {
        var written = operation switch
        {
            IAssignmentOperation assignment => assignment.Target,
            IIncrementOrDecrementOperation step => step.Target,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument => argument.Value,
            _ => null,
        };
        if (written is not null && !IsOwn(written, method))
        {
            return null;
        }

        if (Sources.Target(operation) is not { MethodKind: not MethodKind.LocalFunction } callee)
        {
            return operation.Kind is OperationKind.DynamicInvocation or OperationKind.FunctionPointerInvocation or OperationKind.Lock ? Purity.Unknown : Purity.MayThrow;
        }

        var call = operation as IInvocationOperation;
        bool passesOnlyLambdas = call?.Arguments.All(argument => argument.Parameter?.Type.TypeKind != TypeKind.Delegate || argument.Value is IDelegateCreationOperation) ?? true;
        var purity = Of(callee, isExact: call?.IsVirtual != true && !callee.IsAbstract, passesOnlyLambdas);
        if (call is null || purity != Purity.Unknown || sources.Declares(callee))
        {
            return purity;
        }

        // Such as Add on a list: harmless on the method's own, and a side effect on any other.
        bool isOwn = HasOwnContents(call.Instance ?? call.Arguments.FirstOrDefault()?.Value, method);
        bool isCollection = callee.ContainingType.Name is "Array" or "Span" or "MemoryExtensions" || callee.ContainingNamespace.ToDisplayString().StartsWith("System.Collections", StringComparison.Ordinal);
        return isOwn && isCollection ? Purity.MayThrow : isOwn || call.Parent is not IExpressionStatementOperation ? Purity.Unknown : null;
    }
}
