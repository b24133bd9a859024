using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers statements. A jump sets its target's flag, and what it jumps over runs only while no flag is set.</summary>
internal sealed class Statements(Lowerer lower, LoweringContext context)
{
    private Flow Flow => context.Flow;

    public void Lower(IOperation? statement)
    {
        if (statement is null)
        {
            return;
        }

        if (context.Annotator is { } annotator)
        {
            context.At(statement, _ => annotator.LowerStatement(statement, Translate));
        }
        else
        {
            context.At(statement, Translate);
        }
    }

    /// <summary>Lowers code from which jumps can go to a label at its end. A null label is the method's end.</summary>
    public void WithTarget(ILabelSymbol? label, Action body)
    {
        var flag = new Cell(null);
        Flow[flag] = Value.False;
        using (context.Frame.EnterTarget(new(label, flag)))
        {
            body();
        }

        Flow.Forget(flag);
    }

    /// <summary>Lowers a loop's body, and leaves the loop if that jumped out.</summary>
    public void LowerIteration(ILoopOperation loop)
    {
        ClearFlags();
        WithTarget(loop.ContinueLabel, () => Lower(loop.Body));
        Flow.Exit(IsJumping());
        ClearFlags();
    }

    public void LowerAll(IReadOnlyList<IOperation> statements, int first = 0)
    {
        for (int i = first; i < statements.Count; i++)
        {
            var isJumping = IsJumping();
            if (isJumping == Value.True)
            {
                return;
            }

            if (statements[i] is ILocalFunctionOperation)
            {
                continue;
            }

            if (!isJumping.IsConstant)
            {
                LowerUnless(isJumping, statements, i);
                return;
            }

            if (statements[i] is IConditionalOperation { WhenFalse: null } guard && EndsInJump(guard.WhenTrue))
            {
                LowerGuardClause(guard, statements, i + 1);
                return;
            }

            Lower(statements[i]);
        }
    }

    private static bool EndsInJump(IOperation statement) => statement switch
    {
        IReturnOperation or IBranchOperation => true,
        IBlockOperation { Operations: [.., var last] } => EndsInJump(last),
        _ => false,
    };

    private Value IsJumping()
        => context.Frame.Targets.Aggregate(Value.False, (any, target) => context.Build.Or(any, Flow[target.Flag].Value));

    private void ClearFlags()
    {
        foreach (var target in context.Frame.Targets)
        {
            Flow[target.Flag] = Value.False;
        }
    }

    private void LowerUnless(Value isJumping, IReadOnlyList<IOperation> statements, int first)
        => Flow.If(context.Build.Not(isJumping), () =>
        {
            ClearFlags();
            LowerAll(statements, first);
        });

    // What follows a guard clause is its other arm, which spares a flag.
    private void LowerGuardClause(IConditionalOperation guard, IReadOnlyList<IOperation> statements, int next)
        => context.At(guard, _ => Flow.If(lower.ValueOf(guard.Condition), () => Lower(guard.WhenTrue), () => LowerAll(statements, next)));

    private void Translate(IOperation statement)
    {
        switch (statement)
        {
            case IBlockOperation block:
                LowerAll(block.Operations);
                lower.Places.EndScope(block.Locals);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (var declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
                {
                    lower.Places.Declare(declarator.Symbol, declarator.GetVariableInitializer()?.Value);
                }

                break;
            case IExpressionStatementOperation expression:
                lower.Calls.LowerDiscarded(expression.Operation);
                break;
            case IConditionalOperation branch:
                Flow.If(lower.ValueOf(branch.Condition), () => Lower(branch.WhenTrue), () => Lower(branch.WhenFalse));
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                Return(exit);
                break;
            case IBranchOperation { BranchKind: not BranchKind.GoTo } jump:
                Jump(jump.Target);
                break;
            case ILoopOperation loop:
                WithTarget(loop.ExitLabel, () => lower.Loops.Lower(loop));
                lower.Places.EndScope(loop.Locals);
                break;
            case ISwitchOperation choice:
                WithTarget(choice.ExitLabel, () => lower.Patterns.Switch(choice));
                break;
            case IThrowOperation:
                context.Build.Check(Value.False);
                break;
            case IEmptyOperation:
                break;
            case IBranchOperation or ILabeledOperation:
                throw new UntranslatableException("goto has no vector form");
            default:
                throw new UntranslatableException("this kind of statement has no vector form");
        }
    }

    private void Return(IReturnOperation exit)
    {
        var frame = context.Frame;
        var result = exit.ReturnedValue is null ? Operand.None : lower.Lower(exit.ReturnedValue);
        Flow[frame.Result] = context.Annotator?.Claim(result, frame.Method, (exit.ReturnedValue ?? exit).Syntax) ?? result;
        Jump(null);
    }

    private void Jump(ILabelSymbol? label)
    {
        var target = context.Frame.Targets.LastOrDefault(target => target.Label.IsExactly(label));
        Flow[target.Flag] = Value.True;
    }
}
