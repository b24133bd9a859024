using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Lowering;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Analysis;

/// <summary>Lets analysis go on past code that has no translation, by havoc: all that the code may change becomes unknown.</summary>
internal sealed class OpaqueCode(LoweringContext context)
{
    private static readonly string[] GuardWords = ["Throw", "Assert", "Guard", "Require", "Ensure", "Check", "Validate", "Fail"];

    /// <summary>Whether its name suggests that a method is there to throw.</summary>
    public static bool IsGuard(IInvocationOperation call)
    {
        string name = call.TargetMethod.ContainingType.Name + call.TargetMethod.Name;
        return Array.Exists(GuardWords, name.Contains);
    }

    public Operand LowerExpression(IOperation expression, Func<IOperation, Operand> translate)
    {
        var content = Operand.None;
        return TryLower(expression, _ => content = translate(expression)) ? content : Unknown(expression.Type);
    }

    /// <returns>False if the code has no translation, and was replaced with havoc.</returns>
    public bool TryLower(IOperation code, Action<IOperation> translate)
    {
        var undo = context.Flow.Checkpoint();
        try
        {
            translate(code);
            return true;
        }
        catch (UntranslatableException failure) when (!failure.IsFinal)
        {
            undo();
        }

        foreach (var part in code.PreOrder())
        {
            Havoc(part, code);
        }

        context.Build.AddNote(new OpaqueNote());
        return false;
    }

    /// <summary>What follows runs only if the statement neither jumps nor throws, and nobody knows when that is.</summary>
    public void AssumeJumps(IOperation statement)
    {
        var frame = context.Frame;
        var parts = statement.PreOrder().Where(part => !IsInLambda(part, statement)).ToList();
        foreach (var (label, flag) in frame.Targets.Where(target => parts.Exists(part => MayJump(part, target.Label))))
        {
            context.Flow[flag] = statement is IReturnOperation ? Value.True : context.Build.AddUnknown(IrType.Boolean);
            if (label is null)
            {
                context.Flow[frame.Result] = Unknown(frame.Method.ReturnType);
            }
        }
    }

    private static UntranslatableException Unbounded() => new("its effects cannot be bounded") { IsFinal = true };

    private static bool MayJump(IOperation part, ILabelSymbol? label) => part switch
    {
        IBranchOperation branch => branch.Target.IsExactly(label),
        IReturnOperation or IThrowOperation => label is null,
        IInvocationOperation call => label is null && IsGuard(call),
        _ => false,
    };

    private static bool MayChangeElements(IOperation array) => array.Type is IArrayTypeSymbol && array.Parent switch
    {
        IArrayElementReferenceOperation or IImplicitIndexerReferenceOperation => array.Parent.IsWritten(),
        IConversionOperation { Type.Name: "IEnumerable" or "IReadOnlyList" or "ReadOnlySpan" } or IPropertyReferenceOperation => false,
        _ => true,
    };

    private static bool IsInLambda(IOperation part, IOperation code)
        => part != code && (part.Parent is IAnonymousFunctionOperation || IsInLambda(part.Parent!, code));

    private static ISymbol? VariableOf(IOperation part) => part switch
    {
        ILocalReferenceOperation reference => reference.Local,
        IVariableDeclaratorOperation declarator => declarator.Symbol,
        IParameterReferenceOperation reference => reference.Parameter,
        IDeclarationPatternOperation pattern => pattern.DeclaredSymbol,
        IRecursivePatternOperation pattern => pattern.DeclaredSymbol,
        _ => null,
    };

    private void Havoc(IOperation part, IOperation code)
    {
        bool isGoto = part is IBranchOperation { BranchKind: BranchKind.GoTo } or ILabeledOperation;
        if (isGoto || part.Callee() is { MethodKind: MethodKind.LocalFunction, IsStatic: false })
        {
            throw Unbounded();
        }

        var variable = VariableOf(part);
        if (variable is ILocalSymbol { IsConst: false } local && code.Syntax.Span.Contains(local.Locations[0].SourceSpan))
        {
            HavocDeclared(local);
        }
        else if (variable is not null)
        {
            HavocUsed(context.Frame.Find(variable), part, code);
        }
        else if (part is IInstanceReferenceOperation { Type.IsValueType: true })
        {
            HavocUsed(context.Frame.This, part, code);
        }
    }

    private void HavocDeclared(ILocalSymbol local)
    {
        if (local.IsRef)
        {
            throw Unbounded();
        }

        context.Local(local).Write(Unknown(local.Type));
    }

    /// <param name="place">The variable; null if it has none yet, or is not one of this method's.</param>
    /// <param name="use">A reference to it.</param>
    /// <param name="code">The opaque code around that.</param>
    private void HavocUsed(Place? place, IOperation use, IOperation code)
    {
        // Inputs are read once and shared, so a change to a vector variable cannot be expressed.
        var content = place?.Read();
        if (content is Closure || (content is Sequence { Side: not null } && MayChangeElements(use)))
        {
            throw Unbounded();
        }

        if (!use.IsWritten())
        {
            return;
        }

        var written = VariableOf(use) is ILocalSymbol local ? context.Local(local) : place;
        if (written?.Root is null)
        {
            return;
        }

        // A lambda may run at any later time.
        if (IsInLambda(use, code))
        {
            throw Unbounded();
        }

        written.Write(Unknown(use.Type));
    }

    private Operand Unknown(ITypeSymbol? type)
        => type is null or { SpecialType: SpecialType.System_Void }
            ? Operand.None
            : context.Types.Default(type).With(leaf => context.Build.AddUnknown(leaf.Type));
}
