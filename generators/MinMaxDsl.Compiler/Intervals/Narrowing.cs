using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Intervals;

/// <summary>Adds what ranges alone would forget: that a guard limits its operands, that a square is not negative, and that a clamp does not jump.</summary>
internal sealed class Narrowing(Spreads spreads) : Rewriter
{
    /// <summary>(x, limit, offset): x, where it is known to be at most the limit plus the offset.</summary>
    public static readonly Primitive AtMost = Define("AtMost");

    /// <summary>(x, limit, offset): x, where it is known to be at least the limit plus the offset.</summary>
    public static readonly Primitive AtLeast = Define("AtLeast");

    /// <summary>x, where it is known not to be NaN.</summary>
    public static readonly Primitive Defined = Define("Defined");

    public static readonly Primitive Square = Define("Square", "{0} * {0}");

    /// <summary>A select whose arms are equal where its condition changes.</summary>
    public static readonly Primitive Bend = new("Bend", IrType.Real, Arithmetic.Select.Scalar, "", Arithmetic.Select.Evaluate) { IsExact = false };

    // What each narrowed value stood for before.
    private readonly Stack<(Value Original, Value Wider)> _narrowed = [];

    /// <summary>A function of one point as a function of a box: every value that depends on an input varies, and is then a range.</summary>
    public static Function Enclose(Function main)
    {
        main = RemoveDeadCode(Run(Contraction.Apply(main), function => new Narrowing(Spreads.Of(function, _ => true))));
        var build = new Builder();
        new Predication(new Division(Spreads.Of(main, _ => true), hasPrelude: false), build).Visit(main.Body);
        return RemoveDeadCode(new Function(main.Name, build.Current));
    }

    // An operand can turn out to be a plain number once an arm that throws is gone, and that needs no narrowing.
    public static Primitive Define(string name, string scalar = "{0}") => new(name, null, scalar, "", x => x[0]) { IsExact = false };

    /// <summary>The truths that follow from a condition's, its own included.</summary>
    /// <returns>Each with the greatest depth of the values in reach, since those computed inside a short-circuit are not.</returns>
    public static IEnumerable<(Value Truth, bool Holds, int Depth)> Implied(Value condition, bool holds, int depth = int.MaxValue)
    {
        if (condition.Source is not { } source)
        {
            return [];
        }

        var (primitive, x) = (source.Primitive, source.Operands);
        IEnumerable<(Value, bool, int)> parts = [];
        if (primitive == Arithmetic.Not || primitive == (holds ? Arithmetic.And : Arithmetic.Or))
        {
            parts = x.SelectMany(part => Implied(part, holds != (primitive == Arithmetic.Not), depth));
        }
        else if (source.Op == Op.If && Liveness.Origins(source, condition).ToList() is var arms
            && arms.IndexOf(Value.Of(!holds)) is >= 0 and var other)
        {
            parts = Implied(x[0], other == 1, depth).Concat(Implied(arms[1 - other], holds, Math.Min(depth, condition.Depth)));
        }

        return parts.Prepend((condition, holds, depth));
    }

    protected override void Visit(Instruction instruction)
    {
        var x = instruction.Operands;
        if (instruction.Primitive == Arithmetic.Multiply && x[0] == x[1] && Varies(x[0]))
        {
            Bind(instruction.Result, Build.Apply(Square, Map(x[0])));
        }
        else if (instruction.Primitive == Arithmetic.Select && x[1].Type.IsNumber && Varies(x[0]))
        {
            var (whenTrue, whenFalse) = (Assuming(x[0], true, () => Map(x[1])), Assuming(x[0], false, () => Map(x[2])));
            Bind(instruction.Result, Build.Apply(Bends(x[0], x[1], x[2]) ? Bend : Arithmetic.Select, Map(x[0]), whenTrue, whenFalse));
        }
        else
        {
            base.Visit(instruction);
            if (instruction.Op == Op.Exit)
            {
                Learn(x[0], false);
            }
        }
    }

    protected override Value[] Arm(Instruction branch, Block arm) => Assuming(branch.Operands[0], arm == branch.Blocks[0], () => base.Arm(branch, arm));

    protected override void VisitLoop(Instruction loop)
    {
        int known = _narrowed.Count;
        base.VisitLoop(loop);
        Forget(known);
    }

    // The lesser or the greater of two numbers, or a clamp, whose lower limit was checked to be below its upper one.
    private static bool Bends(Value condition, Value whenTrue, Value whenFalse)
        => (condition.Primitive == Arithmetic.Less || condition.Primitive == Arithmetic.LessOrEqual)
            && condition.Source!.Operands is [var x, var y]
            && ((whenTrue == x && whenFalse == y) || (whenTrue == y && whenFalse == x)
                || (whenTrue == y && whenFalse is { Source.Operands: [{ Source.Operands: [var most, var same] } above, var capped, var free] }
                    && whenFalse.Primitive == Arithmetic.Select && above.Primitive == Arithmetic.Less && same == x && free == x && capped == most && y.Number <= most.Number));

    private bool Varies(Value value) => spreads.Of(value) == Spread.Varying;

    private T Assuming<T>(Value condition, bool holds, Func<T> copy)
    {
        int known = _narrowed.Count;
        Learn(condition, holds);
        var result = copy();
        Forget(known);
        return result;
    }

    private void Forget(int known)
    {
        while (_narrowed.Count > known)
        {
            var (original, wider) = _narrowed.Pop();
            Bind(original, wider);
        }
    }

    private void Learn(Value condition, bool holds)
    {
        foreach (var (truth, isTrue, depth) in Implied(condition, holds))
        {
            if (Varies(truth) && truth.Primitive is { } test && Array.TrueForAll(truth.Source!.Operands, operand => operand.Depth <= depth))
            {
                Learn(test, truth.Source.Operands, isTrue);
            }
        }
    }

    private void Learn(Primitive test, Value[] x, bool holds)
    {
        bool isStrict = test == Arithmetic.Less || test == Integers.Less, isWhole = x[0].Type.Kind == IrTypeKind.Integer;
        bool compares = isStrict || test == Arithmetic.LessOrEqual || test == Integers.LessOrEqual;
        if (!isWhole && (test == Arithmetic.IsNaN ? !holds : holds && compares))
        {
            Array.ForEach(x, operand => Narrow(operand, Defined));
        }

        if (compares)
        {
            var (small, large, gap) = (x[holds ? 0 : 1], x[holds ? 1 : 0], isWhole && isStrict == holds ? 1 : 0);
            Narrow(small, AtMost, Map(large), Value.Of(small.Type, -gap));
            Narrow(large, AtLeast, Map(small), Value.Of(small.Type, gap));
        }
    }

    private void Narrow(Value original, Primitive primitive, params Value[] limit)
    {
        if (Varies(original))
        {
            _narrowed.Push((original, Map(original)));
            Bind(original, Build.Apply(primitive, [Map(original), .. limit]));
        }
    }
}
