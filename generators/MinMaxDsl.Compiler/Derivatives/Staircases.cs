using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Derivatives;

/// <summary>
/// Finds outputs that follow a variable in many small steps. The derivative of each step is exact, and says nothing of the trend.
/// </summary>
/// <remarks>
/// A wrong guess in the other direction only costs finite differences, so steps count as small unless they are shown to be few.
/// </remarks>
internal sealed class Staircases
{
    private const double MostCoarseSteps = 64;
    private const int DeepestEstimate = 12;

    private static readonly Primitive[] Roundings
        = [Functions.Floor, Functions.Ceiling, Functions.Truncate, Functions.Round, Functions.RoundAwayFromZero, Integers.FromReal];

    // Their results are no larger than their largest operands.
    private static readonly Primitive[] SizeKeepers
        = [Arithmetic.Select, Arithmetic.Negate, Functions.Abs, Functions.Min, Functions.Max, Integers.ToReal];

    // What lies between a quantity and its position in a table.
    private static readonly Primitive[] Rescalings =
    [
        Arithmetic.Add, Arithmetic.Subtract, Arithmetic.Multiply, Arithmetic.Divide, Arithmetic.Select, Functions.Min, Functions.Max,
        Functions.Log, Functions.Log2, Functions.Log10,
    ];

    private readonly ProblemModel _problem;
    private readonly Dependence _graph;
    private readonly HashSet<Value> _varying;
    private readonly HashSet<Value> _sloped;
    private readonly Dictionary<Value, double> _sizes = [];

    private Staircases(Function main, ProblemModel problem)
    {
        (_problem, _graph) = (problem, new Dependence(main));
        _varying = _graph.Forward(problem.Continuous(_graph));
        _sloped = Dependence.Close(problem.Continuous(_graph), value => _graph.UsersOf(value).Where(HasTangent));
    }

    public static bool AreIn(Function main, ProblemModel problem)
        => main.ReachableInstructions().Any(step => step.Op == Op.Loop || IsRounding(step) || step.Primitive == Arithmetic.Remainder)
            && new Staircases(main, problem).ReachAnOutput();

    private static bool IsRounding(Instruction instruction)
        => Roundings.Contains(instruction.Primitive) || instruction is { Op: Op.Code, Results: [{ Type.Kind: IrTypeKind.Integer }] };

    private static bool HasTangent(Value value)
        => (value.Type.Element ?? value.Type).Kind == IrTypeKind.Real && !Roundings.Contains(value.Primitive);

    private bool ReachAnOutput()
    {
        var outputs = _graph.Instructions.Where(instruction => instruction.Op == Op.Output).Select(output => output.Operands[1]).ToList();
        return _graph.Instructions.SelectMany(Steps).Any(steps => Affected(steps).Overlaps(outputs));
    }

    // A comparison makes a single jump of any staircase, unless it counts the rounds of a loop.
    private HashSet<Value> Affected(Value steps) => Dependence.Close([steps], value => value.Type.Kind != IrTypeKind.Boolean
        ? _graph.UsersOf(value).Where(user => user.Type.Kind != IrTypeKind.Boolean || value.Type.Kind == IrTypeKind.Integer)
        : _graph.UsersOf(value).Where(user => user.Primitive == Arithmetic.Not)
            .Concat(_graph.ChosenBy(value).Where(result => result.Source?.Op == Op.Loop)));

    private IEnumerable<Value> Steps(Instruction instruction)
    {
        if (instruction.Op == Op.Loop)
        {
            var loop = new Recurrence(instruction, _graph);
            return instruction.Results.Concat(loop.Arrays).Where(state => state.Type.Kind != IrTypeKind.Boolean && IsStepped(loop, state));
        }

        // x - x % step rounds x.
        if (instruction.Primitive == Arithmetic.Subtract
            && instruction.Operands is [var whole, { Source.Operands: [var same, var step] } rest])
        {
            bool rounds = rest.Primitive == Arithmetic.Remainder && same == whole && _sloped.Contains(whole);
            return rounds && !(Size(whole) / Math.Abs(step.Number ?? 0) <= MostCoarseSteps) ? instruction.Results : [];
        }

        var argument = IsRounding(instruction) ? Array.Find(instruction.Operands, _sloped.Contains) : null;
        if (argument is null)
        {
            return [];
        }

        // How often a variable fits into a fixed total is a count that the model means.
        bool isCount = argument.Primitive == Arithmetic.Divide && !_varying.Contains(argument.Source!.Operands[0]);
        bool isCoarse = instruction.Op == Op.Apply && (isCount || Size(argument) <= MostCoarseSteps);
        return isCoarse || IsInterpolated(instruction.Result, argument) ? [] : instruction.Results;
    }

    // What is left over, such as position - (int)position, carries the slope on.
    private bool IsInterpolated(Value steps, Value argument)
    {
        var positions = Dependence.Close([argument], value => Rescalings.Contains(value.Primitive) || value.Primitive is null
            ? _graph.SourcesOf(value).Where(_sloped.Contains).Distinct().ToList() is [var only] ? [only] : []
            : []);
        return Combines(Affected(steps).Where(value => !_sloped.Contains(value)), positions, Arithmetic.Subtract);
    }

    private bool Combines(IEnumerable<Value> steps, HashSet<Value> positions, Primitive how)
        => steps.Any(step => _graph.UsersOf(step)
            .Any(user => user.Primitive == how && user.Source!.Operands.Any(other => other != step && positions.Contains(other))));

    private bool IsStepped(Recurrence loop, Value state)
    {
        var slice = loop.Slice(state);
        bool isComputed = slice.Any(part
            => loop.Contains(part) && part.Source is { Op: Op.Apply or Op.Load } && part.Primitive != Arithmetic.Select);
        if (!isComputed || !slice.Any(loop.IsCarried))
        {
            return false;
        }

        // Where a test reads the state that it steers, as in a bisection, each round can refine the last. Otherwise each makes one step.
        var tests = loop.Tests(slice.Where(loop.Contains).SelectMany(_graph.ChoicesOf)).FindAll(_varying.Contains);
        var switches = loop.MostRounds <= MostCoarseSteps
            ? []
            : loop.Tests(slice.Where(loop.IsOutsideInnerLoops).SelectMany(_graph.ChoicesOf));
        bool accumulates = slice.Any(part => loop.IsCarried(part) && HasTangent(part) && IsUpdated(loop, part));
        if (!slice.Any(part => !loop.Contains(part) && _sloped.Contains(part)))
        {
            // The state gains no slope in the loop. A test on it alone, as in wrapping an angle, needs none.
            var steering = tests.FindAll(test
                => (switches.Contains(test) || Leaves(test).Any(IsState)) && (!_sloped.Contains(state) || IsForeign(test)));
            return steering.Count > 0 && (accumulates || !FindsSegment(state, steering));
        }

        // A simulation that runs until an event misses the slope of that event's time, and a switch that of its threshold.
        var triggers = switches.FindAll(test => _varying.Contains(test) && loop.Convergence(test) is null);
        var events = triggers.FindAll(loop.StopTests.Contains);
        bool endsOnEvent = events.Count > 0 && (!loop.CountTests.Any() || events.Exists(IsForeign));
        return accumulates && (endsOnEvent || triggers.Exists(test => HasSlopelessVariable(test, state)));

        IEnumerable<Value> Leaves(Value test) => loop.Slice(test).Where(part => _varying.Contains(part) && IsLeaf(loop, part));

        bool IsState(Value leaf) => loop.IsCarried(leaf) && slice.Contains(leaf);

        bool IsForeign(Value test) => !Leaves(test).All(slice.Contains);
    }

    private static bool IsLeaf(Recurrence loop, Value value) => !loop.Contains(value) || loop.IsCarried(value);

    private bool IsUpdated(Recurrence loop, Value carried)
        => Dependence.Close(_graph.UsersOf(carried), value => loop.IsCarried(value) ? [] : _graph.UsersOf(value).Where(loop.Contains))
            .Where(value => value.Primitive is not null && value.Primitive != Arithmetic.Select)
            .Any(value => HasTangent(value) && loop.Slice(carried).Contains(value));

    // A search of a table is followed by a formula in the very quantity that was searched for.
    private bool FindsSegment(Value state, List<Value> tests)
    {
        var sought = Dependence.Close(tests.SelectMany(test => test.Source!.Operands), value
            => value.Primitive is null ? _graph.SourcesOf(value) : []);
        sought.IntersectWith(_sloped);
        return Combines(Affected(state), sought, Arithmetic.Subtract) || Combines(Affected(state), sought, Arithmetic.Multiply);
    }

    private bool HasSlopelessVariable(Value test, Value state)
    {
        return Variables(test.Source!.Operands).Except(Variables([state])).Any();

        IEnumerable<Variable?> Variables(Value[] values)
            => Dependence.Close(values, value => _graph.SourcesOf(value).Where(_sloped.Contains))
                .Where(value => value.Source?.Op == Op.Input && _sloped.Contains(value))
                .Select(input => _problem.VariableOf(input.Source!));
    }

    // A bound on a value's magnitude within the declared domains; infinity or NaN if none is at hand.
    private double Size(Value value, int depth = 0)
    {
        if (value.IsConstant || depth > DeepestEstimate)
        {
            return value.IsConstant ? Math.Abs(value.Number ?? 0) : double.PositiveInfinity;
        }

        if (!_sizes.TryGetValue(value, out double size))
        {
            _sizes[value] = size = Estimate(value, part => Size(part, depth + 1));
        }

        return size;
    }

    private double Estimate(Value value, Func<Value, double> size)
    {
        var (primitive, x) = (value.Primitive, _graph.SourcesOf(value).ToList());
        if (value.Source is { Op: Op.Input } input)
        {
            var bounds = _problem.VariableOf(input)?.Intervals.SelectMany(interval => new[] { interval.Lower, interval.Upper }) ?? [];
            return bounds.Select(bound => bound.From is null ? Math.Abs(bound.Value) : double.PositiveInfinity)
                .DefaultIfEmpty(double.PositiveInfinity)
                .Max();
        }

        if (value is { Type.Kind: IrTypeKind.Integer, Source: { Op: Op.Loop } loop } && new Recurrence(loop, _graph) is var counted)
        {
            bool isCounter = counted.CountTests.Any(test => test.Source!.Operands.Contains(value));
            return isCounter && counted.MostRounds is { } rounds ? size(x[0]) + rounds : double.PositiveInfinity;
        }

        bool keepsSize = value.Source?.Op == Op.If || Roundings.Contains(primitive) || SizeKeepers.Contains(primitive);
        return keepsSize ? x.Aggregate(0.0, (most, part) => Math.Max(most, size(part)))
            : primitive == Arithmetic.Add || primitive == Arithmetic.Subtract ? size(x[0]) + size(x[1])
            : primitive == Arithmetic.Multiply ? size(x[0]) * size(x[1])
            : primitive == Arithmetic.Divide ? size(x[0]) / Math.Abs(x[1].Number ?? 0)
            : primitive == Functions.Sin || primitive == Functions.Cos ? 1
            : double.PositiveInfinity;
    }
}
