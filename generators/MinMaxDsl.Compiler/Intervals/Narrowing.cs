using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Intervals;

/// <summary>
/// Adds what ranges alone would forget: that a guard limits its operands, that a square is not negative, and that a clamp does not jump.
/// </summary>
internal sealed class Narrowing(UniformityAnalysis uniformity) : Rewriter
{
    /// <summary>(x, limit, offset): x, where it is known to be at most the limit plus the offset.</summary>
    public static readonly Primitive AtMost = IntervalPrimitive.Define("AtMost");

    /// <summary>(x, limit, offset): x, where it is known to be at least the limit plus the offset.</summary>
    public static readonly Primitive AtLeast = IntervalPrimitive.Define("AtLeast");

    /// <summary>x, where it is known not to be NaN.</summary>
    public static readonly Primitive Defined = IntervalPrimitive.Define("Defined");

    public static readonly Primitive Square = IntervalPrimitive.Define("Square", "{0} * {0}");

    /// <summary>A select whose arms are equal where its condition changes.</summary>
    public static readonly Primitive ContinuousSelect
        = new("Bend", IrType.Real, Arithmetic.Select.Scalar, "", Arithmetic.Select.Evaluate) { IsExact = false };

    // What each narrowed value stood for before, to be restored when its guard goes out of scope.
    private readonly Stack<(Value Original, Value Wider)> undoLog = [];

    public static Function Run(Function main) => Rewrite(main, function => new Narrowing(UniformityAnalysis.OfAllInputs(function)));

    protected override void Visit(Instruction instruction)
    {
        var operands = instruction.Operands;
        if (instruction.Primitive == Arithmetic.Multiply && operands[0] == operands[1] && IsRange(operands[0]))
        {
            Bind(instruction.Result, Build.Apply(Square, Map(operands[0])));
        }
        else if (instruction.Primitive == Arithmetic.Select && operands[1].Type.IsNumber && IsRange(operands[0]))
        {
            Bind(instruction.Result, NarrowSelect(operands[0], operands[1], operands[2]));
        }
        else
        {
            base.Visit(instruction);
            if (instruction.Op == Op.Exit)
            {
                Assume(operands[0], holds: false);
            }
        }
    }

    protected override Value[] CopyArm(Instruction branch, Block arm)
        => Assuming(branch.Operands[0], holds: arm == branch.Blocks[0], () => base.CopyArm(branch, arm));

    protected override void VisitLoop(Instruction loop)
    {
        int mark = undoLog.Count;
        base.VisitLoop(loop);
        UndoTo(mark);
    }

    private static bool IsContinuous(Value condition, Value whenTrue, Value whenFalse)
    {
        if (condition.Primitive != Arithmetic.Less && condition.Primitive != Arithmetic.LessOrEqual)
        {
            return false;
        }

        var x = condition.Source!.Operands[0];
        var y = condition.Source.Operands[1];
        bool isMin = whenTrue == x && whenFalse == y;
        bool isMax = whenTrue == y && whenFalse == x;
        bool isClamp = whenTrue == y && y.Number <= UpperLimit(whenFalse, x)?.Number;
        return isMin || isMax || isClamp;
    }

    // Matches limit < x ? limit : x.
    private static Value? UpperLimit(Value select, Value x)
    {
        if (select.Primitive != Arithmetic.Select || select.Source!.Operands is not [var condition, var limit, var otherwise])
        {
            return null;
        }

        bool isAboveLimit = condition.Primitive == Arithmetic.Less && condition.Source!.Operands.SequenceEqual([limit, x]);
        return isAboveLimit && otherwise == x ? limit : null;
    }

    private bool IsRange(Value value) => uniformity.IsVarying(value);

    private Value NarrowSelect(Value condition, Value whenTrue, Value whenFalse)
    {
        var narrowedTrue = Assuming(condition, holds: true, () => Map(whenTrue));
        var narrowedFalse = Assuming(condition, holds: false, () => Map(whenFalse));
        var select = IsContinuous(condition, whenTrue, whenFalse) ? ContinuousSelect : Arithmetic.Select;
        return Build.Apply(select, Map(condition), narrowedTrue, narrowedFalse);
    }

    private T Assuming<T>(Value condition, bool holds, Func<T> copy)
    {
        int mark = undoLog.Count;
        Assume(condition, holds);
        var result = copy();
        UndoTo(mark);
        return result;
    }

    private void UndoTo(int mark)
    {
        while (undoLog.Count > mark)
        {
            var (original, wider) = undoLog.Pop();
            Bind(original, wider);
        }
    }

    private void Assume(Value condition, bool holds)
    {
        foreach (var fact in PathFact.ImpliedBy(condition, holds))
        {
            var operands = fact.Condition.Source!.Operands;
            bool isInScope = Array.TrueForAll(operands, operand => operand.Depth <= fact.MaxDepth);
            if (isInScope && IsRange(fact.Condition) && fact.Condition.Primitive is { } test)
            {
                AssumeTest(test, operands, fact.Holds);
            }
        }
    }

    private void AssumeTest(Primitive test, Value[] operands, bool holds)
    {
        bool isInteger = operands[0].Type.Kind == IrTypeKind.Integer;
        bool isStrict = test == Arithmetic.Less || test == Integers.Less;
        bool isOrdering = isStrict || test == Arithmetic.LessOrEqual || test == Integers.LessOrEqual;
        bool excludesNaN = holds ? isOrdering : test == Arithmetic.IsNaN;
        if (excludesNaN && !isInteger)
        {
            Array.ForEach(operands, operand => Narrow(operand, Defined));
        }

        if (isOrdering)
        {
            var smaller = holds ? operands[0] : operands[1];
            var larger = holds ? operands[1] : operands[0];

            // Integers differ by at least one where < holds or <= fails.
            int gap = isInteger && isStrict == holds ? 1 : 0;
            Narrow(smaller, AtMost, Map(larger), Value.Of(smaller.Type, -gap));
            Narrow(larger, AtLeast, Map(smaller), Value.Of(smaller.Type, gap));
        }
    }

    private void Narrow(Value original, Primitive primitive, params Value[] limit)
    {
        if (IsRange(original))
        {
            undoLog.Push((original, Map(original)));
            Bind(original, Build.Apply(primitive, [Map(original), .. limit]));
        }
    }
}
