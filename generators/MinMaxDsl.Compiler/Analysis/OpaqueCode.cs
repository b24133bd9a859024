using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>Lets analysis go on past code that has no translation, by forgetting all that the code may change.</summary>
internal sealed class OpaqueCode(Lowerer lower)
{
    private static readonly string[] GuardWords = ["Throw", "Assert", "Guard", "Require", "Ensure", "Check", "Validate", "Fail"];

    public Operand Expression(IOperation expression) => Attempt(expression, lower.Expressions.Lower) ?? Unknown(expression.Type);

    public Operand Statement(IOperation statement, Func<IOperation, Operand> translate)
    {
        if (statement is IBlockOperation)
        {
            return translate(statement);
        }

        var guard = (statement as IExpressionStatementOperation)?.Operation is IInvocationOperation call && IsGuard(call) && !lower.Sources.Declares(call.TargetMethod) ? call : null;
        if (guard is { TargetMethod.Name: "Assert", Arguments: [{ Value: { Type.SpecialType: SpecialType.System_Boolean } claim }, ..] })
        {
            // An assertion says what its author knows, even in a build that leaves it out.
            lower.Build.Check(lower.ValueOf(claim));
        }
        else if (Attempt(statement, translate) is null || guard is not null)
        {
            Jump(statement);
        }

        return Operand.None;
    }

    private static UntranslatableException Hopeless() => new("its effects cannot be bounded") { IsFinal = true };

    private static bool IsGuard(IInvocationOperation call) => Array.Exists(GuardWords, (call.TargetMethod.ContainingType.Name + call.TargetMethod.Name).Contains);

    // Inputs are read once and shared, so a change to a vector variable cannot be expressed.
    private static bool MayChangeElements(IOperation array) => array.Type is IArrayTypeSymbol && array.Parent switch
    {
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation => array.Parent.IsWritten(),
        IConversionOperation { Type.Name: "IEnumerable" or "IReadOnlyList" or "ReadOnlySpan" } or IPropertyReferenceOperation => false,
        _ => true,
    };

    private Operand? Attempt(IOperation code, Func<IOperation, Operand> translate)
    {
        var (undo, active, targets, initialised) = (lower.Checkpoint(), lower.Helpers.Active.Count, lower.Frame.Targets.Count, lower.Places.Initialised);
        try
        {
            return translate(code);
        }
        catch (UntranslatableException failure) when (!failure.IsFinal)
        {
            undo();
            lower.Helpers.Active.RemoveRange(active, lower.Helpers.Active.Count - active);
            lower.Frame.Targets.RemoveRange(targets, lower.Frame.Targets.Count - targets);
            lower.Places.Initialised = initialised;
        }

        foreach (var part in code.PreOrder())
        {
            Forget(part, code);
        }

        lower.Analysis!.Add(new OpaqueNote());
        return null;
    }

    private void Forget(IOperation part, IOperation code)
    {
        if (part is IBranchOperation { BranchKind: BranchKind.GoTo } or ILabeledOperation || part.Callee() is { MethodKind: MethodKind.LocalFunction, IsStatic: false })
        {
            throw Hopeless();
        }

        var variable = (part as ILocalReferenceOperation)?.Local ?? (part as IVariableDeclaratorOperation)?.Symbol ?? (part as IParameterReferenceOperation)?.Parameter
            ?? (part as IDeclarationPatternOperation)?.DeclaredSymbol ?? (part as IRecursivePatternOperation)?.DeclaredSymbol;
        var place = variable is not null ? lower.Frame.Find(variable) : part is IInstanceReferenceOperation { Type.IsValueType: true } ? lower.Frame.This : null;
        if (variable is ILocalSymbol { IsConst: false } local && code.Syntax.Span.Contains(local.Locations[0].SourceSpan))
        {
            if (local.IsRef)
            {
                throw Hopeless();
            }

            lower.Places.Local(local).Write(Unknown(local.Type));
        }
        else if (place?.Read() is Closure || (place?.Read() is Sequence { Side: not null } && MayChangeElements(part)))
        {
            throw Hopeless();
        }
        else if (part.IsWritten() && (variable is ILocalSymbol ? lower.Places.Local(variable) : place) is { Root: not null } written)
        {
            // A lambda may run at any later time.
            written.Write(IsInLambda(part, code) ? throw Hopeless() : Unknown(part.Type));
        }
    }

    private static bool IsInLambda(IOperation part, IOperation code) => part != code && (part.Parent is IAnonymousFunctionOperation || IsInLambda(part.Parent!, code));

    // What follows runs only if the statement neither jumps nor throws, and nobody knows when that is.
    private void Jump(IOperation statement)
    {
        var parts = statement.PreOrder().Where(part => !IsInLambda(part, statement)).ToList();
        bool mayReturn = parts.Exists(part => part is IReturnOperation or IThrowOperation || (part is IInvocationOperation call && IsGuard(call)));
        foreach (var (label, flag) in lower.Frame.Targets.Where(target => target.Label is null ? mayReturn : parts.Exists(part => SymbolEqualityComparer.Default.Equals((part as IBranchOperation)?.Target, target.Label))))
        {
            lower.Flow[flag] = statement is IReturnOperation ? Value.True : lower.Analysis!.Add(new UnknownNote(), IrType.Boolean);
            if (label is null)
            {
                lower.Flow[lower.Frame.Result] = Unknown(lower.Frame.Method.ReturnType);
            }
        }
    }

    private Operand Unknown(ITypeSymbol? type)
        => type is null or { SpecialType: SpecialType.System_Void } ? Operand.None
            : lower.Types.Default(type).With(leaf => lower.Analysis!.Add(new UnknownNote(), leaf.Type));
}
