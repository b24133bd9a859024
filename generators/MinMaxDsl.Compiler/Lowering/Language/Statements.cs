using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers statements. A jump sets its target's flag, and what it jumps over runs only while no flag is set.</summary>
internal sealed class Statements(Lowerer lower)
{
    private Flow Flow => lower.Flow;

    private Value IsJumping => lower.Frame.Targets.Aggregate(Value.False, (any, target) => lower.Build.Or(any, Flow[target.Flag].Value));

    public void Lower(IOperation? statement)
    {
        if (statement is not null)
        {
            lower.At<Operand>(statement, lower.Analysis is null ? LowerAt : _ => new OpaqueCode(lower).Statement(statement, LowerAt));
        }
    }

    /// <summary>Lowers code from which jumps can go to a label at its end.</summary>
    public void Until(ILabelSymbol? label, Action body)
    {
        var (flag, targets) = (new Cell(null), lower.Frame.Targets);
        Flow[flag] = Value.False;
        targets.Add((label, flag));
        body();
        targets.RemoveAt(targets.Count - 1);
        Flow.Forget(flag);
    }

    /// <summary>Lowers one round of a loop's body, and leaves the loop if that jumped out.</summary>
    public void Round(ILoopOperation loop)
    {
        ClearFlags();
        Until(loop.ContinueLabel, () => Lower(loop.Body));
        Flow.Exit(IsJumping);
        ClearFlags();
    }

    public void Sequence(IReadOnlyList<IOperation> statements, int first = 0)
    {
        for (int i = first; i < statements.Count && IsJumping != Value.True; i++)
        {
            int next = i;
            if (statements[i] is ILocalFunctionOperation)
            {
                continue;
            }

            if (IsJumping is { IsConstant: false } jumping)
            {
                Flow.If(lower.Build.Not(jumping), () =>
                {
                    ClearFlags();
                    Sequence(statements, next);
                });
                return;
            }

            // What follows a guard clause is its other arm, which spares a flag.
            if (statements[i] is IConditionalOperation { WhenFalse: null } guard && EndsInJump(guard.WhenTrue))
            {
                lower.At(guard, _ => Flow.Branch(lower.ValueOf(guard.Condition), () => Run(() => Lower(guard.WhenTrue)), () => Run(() => Sequence(statements, next + 1))));
                return;
            }

            Lower(statements[i]);
        }
    }

    private static bool EndsInJump(IOperation statement) => statement is IReturnOperation or IBranchOperation || (statement is IBlockOperation { Operations: [.., var last] } && EndsInJump(last));

    private static Operand Run(Action action)
    {
        action();
        return Operand.None;
    }

    private void ClearFlags() => lower.Frame.Targets.ForEach(target => Flow[target.Flag] = Value.False);

    private Operand LowerAt(IOperation statement)
    {
        switch (statement)
        {
            case IBlockOperation block:
                Sequence(block.Operations);
                lower.Places.Forget(block.Locals);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (var declarator in group.Declarations.SelectMany(declaration => declaration.Declarators))
                {
                    lower.Places.Declare(declarator.Symbol, declarator.GetVariableInitializer()?.Value);
                }

                break;
            case IExpressionStatementOperation expression:
                lower.Calls.Discarding(expression.Operation);
                break;
            case IConditionalOperation branch:
                Flow.If(lower.ValueOf(branch.Condition), () => Lower(branch.WhenTrue), () => Lower(branch.WhenFalse));
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                var result = exit.ReturnedValue is null ? Operand.None : lower.Lower(exit.ReturnedValue);
                Flow[lower.Frame.Result] = lower.Analysis?.Claim(result, lower.Frame.Method, (exit.ReturnedValue ?? exit).Syntax) ?? result;
                Jump(null);
                break;
            case IBranchOperation { BranchKind: not BranchKind.GoTo } jump:
                Jump(jump.Target);
                break;
            case ILoopOperation loop:
                Until(loop.ExitLabel, () => new Loops(lower).Lower(loop));
                lower.Places.Forget(loop.Locals);
                break;
            case ISwitchOperation choice:
                Until(choice.ExitLabel, () => lower.Patterns.Switch(choice));
                break;
            case IThrowOperation:
                lower.Build.Check(Value.False);
                break;
            case IEmptyOperation:
                break;
            default:
                throw new UntranslatableException(statement is IBranchOperation or ILabeledOperation ? "goto has no vector form" : "this kind of statement has no vector form");
        }

        return Operand.None;
    }

    private void Jump(ILabelSymbol? label) => Flow[lower.Frame.Targets.FindLast(target => SymbolEqualityComparer.Default.Equals(target.Label, label)).Flag] = Value.True;
}
