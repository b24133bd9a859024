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
    // Empirical: up to this many steps are jumps of the model, and more are an approximation of a smooth trend.
    private const double MaxCoarseSteps = 64;

    // What lies between a quantity and its position in a table.
    private static readonly Primitive[] Rescalings =
    [
        Arithmetic.Add, Arithmetic.Subtract, Arithmetic.Multiply, Arithmetic.Divide, Arithmetic.Select, Functions.Min, Functions.Max,
        Functions.Log, Functions.Log2, Functions.Log10,
    ];

    private readonly ProblemModel problem;
    private readonly DependenceGraph graph;
    private readonly MagnitudeBounds magnitudes;

    // The values that depend on a continuous input in any way, and those of them that its derivative reaches.
    private readonly HashSet<Value> varying;
    private readonly HashSet<Value> active;

    private Staircases(Function main, ProblemModel problem)
    {
        this.problem = problem;
        graph = new DependenceGraph(main);
        magnitudes = new MagnitudeBounds(problem, graph);
        var inputs = problem.ContinuousInputs(graph).ToList();
        varying = graph.ForwardSlice(inputs);
        active = DependenceGraph.Closure(inputs, value => graph.UsersOf(value).Where(HasTangent));
    }

    public static bool AreIn(Function main, ProblemModel problem)
        => main.ReachableInstructions().Any(MayMakeSteps) && new Staircases(main, problem).ReachAnOutput();

    private static bool MayMakeSteps(Instruction instruction)
        => instruction.Op == Op.Loop || IsRounding(instruction) || instruction.Primitive == Arithmetic.Remainder;

    private static bool IsRounding(Instruction instruction)
        => Partials.Roundings.Contains(instruction.Primitive)
            || instruction is { Op: Op.Code, Results: [{ Type.Kind: IrTypeKind.Integer }] };

    private static bool HasTangent(Value value)
        => (value.Type.Element ?? value.Type).Kind == IrTypeKind.Real && !Partials.Roundings.Contains(value.Primitive);

    private bool ReachAnOutput()
    {
        var outputs = graph.Instructions.Where(instruction => instruction.Op == Op.Output).Select(output => output.Operands[1]).ToList();
        return graph.Instructions.SelectMany(StaircasesFrom).Any(staircase => AffectedBy(staircase).Overlaps(outputs));
    }

    private HashSet<Value> AffectedBy(Value staircase) => DependenceGraph.Closure([staircase], InheritorsOfSteps);

    // A comparison makes a single jump of any staircase, unless it counts the iterations of a loop.
    private IEnumerable<Value> InheritorsOfSteps(Value value)
    {
        var users = graph.UsersOf(value);
        return value.Type.Kind switch
        {
            IrTypeKind.Integer => users,
            IrTypeKind.Boolean => users.Where(user => user.Primitive == Arithmetic.Not)
                .Concat(graph.ControlledBy(value).Where(result => result.Source?.Op == Op.Loop)),
            _ => users.Where(user => user.Type.Kind != IrTypeKind.Boolean),
        };
    }

    private IEnumerable<Value> StaircasesFrom(Instruction instruction)
    {
        if (instruction.Op == Op.Loop)
        {
            var loop = new LoopAnalysis(instruction, graph);
            var states = instruction.Results.Concat(loop.CarriedArrays);
            return states.Where(state => state.Type.Kind != IrTypeKind.Boolean && IsStepped(loop, state));
        }

        return RoundsFinelyByRemainder(instruction) || RoundsFinely(instruction) ? instruction.Results : [];
    }

    // x - x % step rounds x.
    private bool RoundsFinelyByRemainder(Instruction instruction)
    {
        if (instruction.Primitive != Arithmetic.Subtract
            || instruction.Operands is not [var x, { Source.Operands: [var dividend, var step] } remainder])
        {
            return false;
        }

        bool rounds = remainder.Primitive == Arithmetic.Remainder && dividend == x && active.Contains(x);
        return rounds && !IsFew(magnitudes.Of(x) / Math.Abs(step.Number ?? 0));
    }

    private bool RoundsFinely(Instruction instruction)
    {
        if (!IsRounding(instruction) || Array.Find(instruction.Operands, active.Contains) is not { } argument)
        {
            return false;
        }

        // How often a variable fits into a fixed total is a count that the model means.
        bool isCount = argument.Primitive == Arithmetic.Divide && !varying.Contains(argument.Source!.Operands[0]);
        bool isCoarse = instruction.Op == Op.Apply && (isCount || IsFew(magnitudes.Of(argument)));
        return !isCoarse && !IsInterpolated(instruction.Result, argument);
    }

    // False if the number is unknown.
    private static bool IsFew(double? steps) => steps <= MaxCoarseSteps;

    // What is left over, such as position - (int)position, carries the derivative on.
    private bool IsInterpolated(Value staircase, Value argument)
    {
        var positions = DependenceGraph.Closure([argument], BeforeRescaling);
        return Combines(AffectedBy(staircase).Where(value => !active.Contains(value)), positions, Arithmetic.Subtract);
    }

    private List<Value> BeforeRescaling(Value value)
    {
        if (value.Primitive is not null && !Rescalings.Contains(value.Primitive))
        {
            return [];
        }

        var sources = graph.SourcesOf(value).Where(active.Contains).Distinct().ToList();
        return sources.Count == 1 ? sources : [];
    }

    /// <summary>Whether some application of a primitive takes one of the steps and one of the positions.</summary>
    private bool Combines(IEnumerable<Value> steps, HashSet<Value> positions, Primitive primitive)
    {
        return steps.Any(step => graph.UsersOf(step).Any(user => user.Primitive == primitive && TakesPosition(user, step)));

        bool TakesPosition(Value user, Value step) => user.Source!.Operands.Any(other => other != step && positions.Contains(other));
    }

    private bool IsStepped(LoopAnalysis loop, Value state)
    {
        var slice = loop.BackwardSlice(state);
        bool isComputed = slice.Where(loop.Contains)
            .Any(part => part.Source is { Op: Op.Apply or Op.Load } && part.Primitive != Arithmetic.Select);
        if (!isComputed || !slice.Any(loop.IsCarried))
        {
            return false;
        }

        // The tests that can make one step in each of many iterations.
        var switches = IsFew(loop.MaxTripCount) ? [] : TestsThatControl(slice.Where(loop.IsOutsideInnerLoops));
        bool accumulates = slice.Any(part => loop.IsCarried(part) && HasTangent(part) && IsUpdated(loop, part));
        bool gainsDerivative = slice.Any(part => !loop.Contains(part) && active.Contains(part));
        return gainsDerivative ? accumulates && MissesDerivativeOfTest() : IsSteeredByTests();

        // A simulation that runs until an event misses the derivative of that event's time, and a switch that of its threshold.
        bool MissesDerivativeOfTest()
        {
            var triggers = switches.FindAll(test => varying.Contains(test) && loop.AsConvergenceTest(test) is null);
            var events = triggers.FindAll(loop.RealExitTests.Contains);
            bool endsOnEvent = events.Count > 0 && (!loop.IntegerExitTests.Any() || events.Exists(ReadsMoreThanState));
            return endsOnEvent || triggers.Exists(test => HasVariableOfItsOwn(test, state));
        }

        // Where a test reads the state that it steers, as in a bisection, each iteration can refine the last.
        // A test on an active state alone, as in wrapping an angle, loses no derivative.
        bool IsSteeredByTests()
        {
            var steering = TestsThatControl(slice.Where(loop.Contains))
                .Where(varying.Contains)
                .Where(test => switches.Contains(test) || ReadsState(test))
                .Where(test => !active.Contains(state) || ReadsMoreThanState(test))
                .ToList();
            return steering.Count > 0 && (accumulates || !FindsSegment(state, steering));
        }

        List<Value> TestsThatControl(IEnumerable<Value> values) => loop.RealTestsIn(values.SelectMany(graph.ConditionsOf));

        bool ReadsState(Value test) => VaryingLeaves(loop, test).Any(leaf => loop.IsCarried(leaf) && slice.Contains(leaf));

        bool ReadsMoreThanState(Value test) => !VaryingLeaves(loop, test).All(slice.Contains);
    }

    // What a test depends on that no single iteration computes: values from outside the loop, and those that it carries.
    private IEnumerable<Value> VaryingLeaves(LoopAnalysis loop, Value test)
        => loop.BackwardSlice(test).Where(part => varying.Contains(part) && (!loop.Contains(part) || loop.IsCarried(part)));

    // Whether its next value is computed from its present one, and not merely chosen.
    private bool IsUpdated(LoopAnalysis loop, Value carried)
    {
        var usersInIteration = DependenceGraph.Closure(
            graph.UsersOf(carried),
            value => loop.IsCarried(value) ? [] : graph.UsersOf(value).Where(loop.Contains));
        return usersInIteration
            .Where(value => value.Primitive is not null && value.Primitive != Arithmetic.Select)
            .Any(value => HasTangent(value) && loop.BackwardSlice(carried).Contains(value));
    }

    // A search of a table is followed by a formula in the very quantity that was searched for.
    private bool FindsSegment(Value state, List<Value> tests)
    {
        var compared = tests.SelectMany(test => test.Source!.Operands);
        var sought = DependenceGraph.Closure(compared, value => value.Primitive is null ? graph.SourcesOf(value) : []);
        sought.IntersectWith(active);
        var affected = AffectedBy(state);
        return Combines(affected, sought, Arithmetic.Subtract) || Combines(affected, sought, Arithmetic.Multiply);
    }

    // Whether a variable changes the test, but gives the state no derivative.
    private bool HasVariableOfItsOwn(Value test, Value state)
        => ActiveVariablesOf(test.Source!.Operands).Except(ActiveVariablesOf([state])).Any();

    private IEnumerable<Variable?> ActiveVariablesOf(Value[] values)
        => DependenceGraph.Closure(values, value => graph.SourcesOf(value).Where(active.Contains))
            .Where(value => value.Source?.Op == Op.Input && active.Contains(value))
            .Select(input => problem.VariableOf(input.Source!));
}
