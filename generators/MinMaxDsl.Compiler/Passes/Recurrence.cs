using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>What one loop carries from round to round, and what makes it stop.</summary>
internal sealed class Recurrence
{
    // A limit up to this size is taken for a tolerance, and a larger one for a quantity of the model.
    private const double LoosestTolerance = 1e-3;

    private static readonly Primitive[] Comparisons = [Arithmetic.Less, Arithmetic.LessOrEqual, Arithmetic.Equal];

    private readonly Dependence _graph;
    private readonly HashSet<Value> _inside;
    private readonly HashSet<Value> _nested;

    public Recurrence(Instruction loop, Dependence graph)
    {
        (Loop, _graph) = (loop, graph);
        var callees = Body.Descendants()
            .Select(instruction => instruction.Callee)
            .OfType<Function>()
            .SelectMany(callee => callee.WithCallees());
        List<Block> blocks = [Body, .. callees.Distinct().Select(callee => callee.Body)];
        Instructions = [.. blocks.SelectMany(block => block.Descendants())];
        blocks.AddRange(Instructions.SelectMany(instruction => instruction.Blocks));
        var computed = Instructions.Where(instruction => instruction.Op != Op.Input).SelectMany(instruction => instruction.Results);
        _inside = [.. computed, .. blocks.SelectMany(block => block.Parameters), .. loop.Results];
        var inner = Instructions.Where(instruction => instruction.Op == Op.Loop)
            .SelectMany(nested => nested.Blocks[0].Descendants().Append(nested));
        _nested = [.. inner.SelectMany(instruction => instruction.Results)];
        var written = Instructions.Where(store => store.Op == Op.Store).Select(store => store.Operands[0]);
        Arrays = [.. Dependence.Close(written, array => graph.SourcesOf(array).Where(IsArray)).Where(array => !_inside.Contains(array))];
        _inside.UnionWith(Arrays);
    }

    public Instruction Loop { get; }

    public Block Body => Loop.Blocks[0];

    /// <summary>All that a round may run.</summary>
    public List<Instruction> Instructions { get; }

    /// <summary>The arrays from before the loop that it writes to.</summary>
    public List<Value> Arrays { get; }

    /// <summary>The comparisons of real numbers that decide when it stops.</summary>
    public List<Value> StopTests => field ??= Tests(Body.Exits.Select(exit => exit.Operands[0]));

    /// <summary>The comparisons of integers that do.</summary>
    public IEnumerable<Value> CountTests
        => Atoms(Body.Exits.Select(exit => exit.Operands[0])).Where(test => test.Source?.Operands is [{ Type.Kind: IrTypeKind.Integer }, _]);

    /// <summary>How many rounds it runs at most, if a counter goes from one constant to another.</summary>
    public double? MostRounds => CountTests.Min(test => Rounds(test.Source!.Operands[0], test.Source.Operands[1]));

    public bool Contains(Value value) => _inside.Contains(value);

    public bool IsOutsideInnerLoops(Value value) => Contains(value) && !_nested.Contains(value);

    public bool IsCarried(Value value) => Array.IndexOf(Body.Parameters, value) >= 0 || Arrays.Contains(value);

    public Value Next(Value parameter) => Body.Yields[Array.IndexOf(Body.Parameters, parameter)];

    /// <summary>What some values are computed from within the loop, over any number of rounds. It ends with values from outside.</summary>
    public HashSet<Value> Slice(params Value[] values) => Dependence.Close(values, value
        => !Contains(value) ? [] : Array.IndexOf(Body.Parameters, value) >= 0 ? [Next(value)] : _graph.SourcesOf(value));

    /// <summary>The comparisons of real numbers that some conditions are made of.</summary>
    public List<Value> Tests(IEnumerable<Value> conditions) => [.. Atoms(conditions).Where(test => Comparisons.Contains(test.Primitive))];

    /// <summary>
    /// The error that a comparison tests for convergence, with its tolerance if that is a constant; null if it tests something else.
    /// </summary>
    public (Value Error, double? Tolerance)? Convergence(Value test)
    {
        var x = test.Source!.Operands;
        if (test.Primitive == Arithmetic.Equal)
        {
            return (test, 0);
        }

        foreach (var (error, limit) in new[] { (x[0], x[1]), (x[1], x[0]) })
        {
            var factors = limit.Primitive == Arithmetic.Multiply ? limit.Source!.Operands : [limit];
            if (Array.Find(factors, factor => Math.Abs(factor.Number ?? 0) is > 0 and <= LoosestTolerance) is { } tolerance)
            {
                return (error, Math.Abs(tolerance.Number!.Value));
            }

            if (IsNorm(error) && Array.Exists(factors, factor => factor.Source?.Op == Op.Code))
            {
                return (error, null);
            }
        }

        return null;
    }

    private static bool IsArray(Value value) => value.Type.Kind == IrTypeKind.Array;

    private double? Rounds(Value left, Value right)
    {
        var (counter, limit) = left.IsConstant ? (right, left) : (left, right);
        int index = Array.IndexOf(Body.Parameters, counter);
        return index >= 0 && limit.Number - Loop.Operands[index].Number is { } distance ? Math.Abs(distance) : null;
    }

    private HashSet<Value> Atoms(IEnumerable<Value> conditions) => Dependence.Close(conditions, truth
        => _graph.SourcesOf(truth).Concat(_graph.ChoicesOf(truth)).Where(part => part.Type.Kind == IrTypeKind.Boolean && Contains(part)));

    private bool IsNorm(Value error) => Slice(error).Any(part
        => part.Primitive == Functions.Abs || part.Primitive == Functions.Hypot || (part.Primitive == Functions.Sqrt && part == error));
}
