using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>What one loop carries from one iteration to the next, and what makes it stop.</summary>
internal sealed class LoopAnalysis
{
    // Empirical: a limit up to this size is taken for a tolerance, and a larger one for a quantity of the model.
    private const double MaxTolerance = 1e-3;

    private static readonly Primitive[] RealComparisons = [Arithmetic.Less, Arithmetic.LessOrEqual, Arithmetic.Equal];

    private readonly DependenceGraph graph;
    private readonly HashSet<Value> valuesInLoop;
    private readonly HashSet<Value> valuesInInnerLoops;

    public LoopAnalysis(Instruction loop, DependenceGraph graph)
    {
        Instruction = loop;
        this.graph = graph;

        var callees = Body.Descendants()
            .Select(instruction => instruction.Callee)
            .OfType<Function>()
            .SelectMany(callee => callee.WithCallees());
        List<Block> bodies = [Body, .. callees.Distinct().Select(callee => callee.Body)];
        Instructions = [.. bodies.SelectMany(block => block.Descendants())];

        var blocks = bodies.Concat(Instructions.SelectMany(instruction => instruction.Blocks));
        var computed = Instructions.Where(instruction => instruction.Op != Op.Input).SelectMany(instruction => instruction.Results);
        valuesInLoop = [.. computed, .. blocks.SelectMany(block => block.Parameters), .. loop.Results];

        var innerLoops = Instructions.Where(instruction => instruction.Op == Op.Loop);
        var innerInstructions = innerLoops.SelectMany(inner => inner.Blocks[0].Descendants().Append(inner));
        valuesInInnerLoops = [.. innerInstructions.SelectMany(instruction => instruction.Results)];

        var written = Instructions.Where(instruction => instruction.Op == Op.Store).Select(store => store.Operands[0]);
        CarriedArrays = [.. graph.AliasesOf(written).Where(array => !valuesInLoop.Contains(array))];
        valuesInLoop.UnionWith(CarriedArrays);
    }

    /// <summary>The loop itself.</summary>
    public Instruction Instruction { get; }

    public Block Body => Instruction.Blocks[0];

    /// <summary>All that an iteration may run.</summary>
    public List<Instruction> Instructions { get; }

    /// <summary>The arrays from before the loop that it writes to.</summary>
    public List<Value> CarriedArrays { get; }

    /// <summary>The comparisons of real numbers that decide when it stops.</summary>
    public List<Value> RealExitTests => field ??= RealTestsIn(Instruction.Conditions);

    /// <summary>The comparisons of integers that do.</summary>
    public IEnumerable<Value> IntegerExitTests
        => PartsOf(Instruction.Conditions).Where(test => test.Source?.Operands is [{ Type.Kind: IrTypeKind.Integer }, _]);

    /// <summary>How many iterations it runs at most, if a counter goes from one constant to another.</summary>
    public double? MaxTripCount => IntegerExitTests.Min(test => TripCount(test.Source!.Operands[0], test.Source.Operands[1]));

    public bool Contains(Value value) => valuesInLoop.Contains(value);

    public bool IsOutsideInnerLoops(Value value) => Contains(value) && !valuesInInnerLoops.Contains(value);

    public bool IsCarried(Value value) => IsParameter(value) || CarriedArrays.Contains(value);

    public Value Next(Value parameter) => Body.Yields[Body.IndexOfParameter(parameter)];

    /// <summary>What some values are computed from, over any number of iterations. It ends with values from outside the loop.</summary>
    public HashSet<Value> BackwardSlice(params Value[] values) => DependenceGraph.Closure(values, SourcesInLoop);

    /// <summary>The comparisons of real numbers that some conditions are made of.</summary>
    public List<Value> RealTestsIn(IEnumerable<Value> conditions)
        => [.. PartsOf(conditions).Where(test => RealComparisons.Contains(test.Primitive))];

    /// <summary>
    /// The error that a comparison tests for convergence, with its tolerance if that is a constant; null if it tests something else.
    /// </summary>
    public (Value Error, double? Tolerance)? AsConvergenceTest(Value test)
    {
        if (test.Primitive == Arithmetic.Equal)
        {
            return (test, 0);
        }

        var sides = test.Source!.Operands;
        return AsConvergenceTest(sides[0], sides[1]) ?? AsConvergenceTest(sides[1], sides[0]);
    }

    private (Value Error, double? Tolerance)? AsConvergenceTest(Value error, Value limit)
    {
        // A relative tolerance is one factor of the limit.
        var factors = limit.Primitive == Arithmetic.Multiply ? limit.Source!.Operands : [limit];
        if (Array.Find(factors, factor => Math.Abs(factor.Number ?? 0) is > 0 and <= MaxTolerance) is { } tolerance)
        {
            return (error, Math.Abs(tolerance.Number!.Value));
        }

        if (IsNorm(error) && Array.Exists(factors, factor => factor.Source?.Op == Op.Code))
        {
            return (error, null);
        }

        return null;
    }

    private bool IsNorm(Value error)
        => error.Primitive == Functions.Sqrt
            || BackwardSlice(error).Any(part => part.Primitive == Functions.Abs || part.Primitive == Functions.Hypot);

    private bool IsParameter(Value value) => Body.IndexOfParameter(value) >= 0;

    private IEnumerable<Value> SourcesInLoop(Value value)
    {
        if (!Contains(value))
        {
            return [];
        }

        return IsParameter(value) ? [Next(value)] : graph.SourcesOf(value);
    }

    private double? TripCount(Value left, Value right)
    {
        var counter = left.IsConstant ? right : left;
        var limit = left.IsConstant ? left : right;
        int index = Body.IndexOfParameter(counter);
        return index >= 0 && limit.Number - Instruction.Operands[index].Number is { } distance ? Math.Abs(distance) : null;
    }

    // Some conditions, and the truth values of the loop that they are put together from.
    private HashSet<Value> PartsOf(IEnumerable<Value> conditions) => DependenceGraph.Closure(
        conditions,
        truth => graph.PredecessorsOf(truth).Where(part => part.Type.Kind == IrTypeKind.Boolean && Contains(part)));
}
