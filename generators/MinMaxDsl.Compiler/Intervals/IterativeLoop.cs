using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Intervals;

/// <summary>A loop as an iterative method, such as Newton's: what interval code can do about it, and when it can do nothing.</summary>
/// <remarks>
/// Ranges forget that a step cancels the error of the iterate (the dependency problem), so they grow with each step and never pass
/// the test of convergence. The thresholds are empirical.
/// </remarks>
internal sealed class IterativeLoop(LoopAnalysis loop, DependenceGraph graph)
{
    // Each one costs a further column of the Jacobian.
    private const int MaxIterates = 4;

    // So few steps widen a range less than the mean-value form would slow the search.
    private const int MaxHarmlessSteps = 4;

    // No search can cover a variable with boxes this narrow, or narrow enough to outlast so many doublings.
    private const double MinBoxWidth = 1e-6;
    private const int MaxDoublings = 20;

    private readonly HashSet<Value> varying
        = graph.ForwardSlice(graph.Instructions.Where(input => input.Op == Op.Input).Select(input => input.Result));

    public LoopAnalysis Loop => loop;

    /// <summary>The values that it carries and that depend on a variable.</summary>
    public IEnumerable<Value> State => loop.Body.Parameters.Where(varying.Contains);

    /// <summary>The real numbers of its state.</summary>
    public Value[] Iterates => field ??= [.. State.Where(carried => carried.Type.Kind == IrTypeKind.Real)];

    /// <summary>Whether a mean-value form can bound each step, and is worth its cost.</summary>
    public bool UsesMeanValueForm
    {
        get
        {
            bool isPossible = IsSelfContained && Iterates.Length is > 0 and <= MaxIterates;
            return isPossible && (ConvergenceTests.Any() || (NewtonDivisors.Any() && !(loop.MaxTripCount <= MaxHarmlessSteps)));
        }
    }

    /// <summary>Whether ranges that a step maps into themselves hold for all later steps.</summary>
    public bool CanStopAtFixedPoint => IsSelfContained && ConvergenceTests.Any() && (!Counters.Any() || CountedExit is not null);

    /// <summary>The exit at a largest number of steps, if nothing else depends on that count.</summary>
    public Instruction? CountedExit
    {
        get
        {
            var counted = DependenceGraph.Closure(Counters, value => graph.SuccessorsOf(value).Where(IsWithinStep));
            var users = loop.Instructions.FindAll(user => user.Results.Length == 0 && user.Operands.Any(counted.Contains));
            if (users is not [{ Op: Op.Exit } exit] || exit != loop.Body.Exits.First() || varying.Contains(exit.Operands[0]))
            {
                return null;
            }

            var results = exit.Operands.Skip(1);
            bool feedsState = State.Select(loop.Next).Any(counted.Contains);
            bool feedsResults = results.Any(counted.Contains);
            bool areResultsAtHand = results.All(result => !loop.Contains(result) || loop.IsCarried(result));
            return !feedsState && !feedsResults && areResultsAtHand ? exit : null;
        }
    }

    /// <summary>The values that it carries and that depend on no variable.</summary>
    private IEnumerable<Value> Counters => loop.Body.Parameters.Where(carried => !varying.Contains(carried));

    private bool IsSelfContained
        => loop.Instructions.TrueForAll(instruction => instruction.Op is not (Op.Store or Op.Output or Op.Allocate))
            && loop.Body.Parameters.Concat(loop.Instruction.Results).All(carried => carried.Type.IsNumber);

    private IEnumerable<(Value Error, double? Tolerance)> ConvergenceTests
        => loop.RealExitTests.Where(varying.Contains).Select(loop.AsConvergenceTest).OfType<(Value, double?)>();

    // Newton's step is a quotient of two functions of the iterate.
    private IEnumerable<Value> NewtonDivisors => loop.BackwardSlice([.. Iterates, .. loop.CarriedArrays])
        .Where(part => loop.Contains(part) && part.Primitive == Arithmetic.Divide)
        .Select(quotient => quotient.Source!.Operands)
        .Where(operands => Array.TrueForAll(operands, DependsOnIterate))
        .Select(operands => operands[1]);

    /// <summary>The first loop that interval code cannot bound usefully on any box of scenarios, and why.</summary>
    public static (Instruction Loop, string Reason)? FindObstacle(Function main, ProblemModel problem)
    {
        var loops = main.ReachableInstructions().Where(instruction => instruction.Op == Op.Loop).ToList();
        if (loops.Count == 0)
        {
            return null;
        }

        // A loop on the design alone is exact at one design, which is enough to prove that design's worst cases.
        var graph = new DependenceGraph(main);
        var uncertain = graph.ForwardSlice(problem.ContinuousInputs(graph).Where(input => input.Source!.Side == Side.Scenario));
        foreach (var instruction in loops)
        {
            var loop = new LoopAnalysis(instruction, graph);
            if (loop.RealExitTests.Exists(uncertain.Contains) && new IterativeLoop(loop, graph).Obstacle() is { } reason)
            {
                return (instruction, reason);
            }
        }

        return null;
    }

    private static bool IsChoice(Instruction? instruction) => instruction?.Op == Op.If || instruction?.Primitive == Arithmetic.Select;

    private static bool HasFailingArm(Instruction choice)
    {
        var instructions = choice.Blocks.SelectMany(arm => arm.Instructions);
        bool throws = instructions.Any(check => check.Op == Op.Check && check.Operands[0] == Value.False);
        bool givesNaN = choice.Operands.Concat(choice.Blocks.SelectMany(arm => arm.Yields)).Any(result => result.Number is double.NaN);
        return throws || givesNaN;
    }

    private bool IsWithinStep(Value value) => loop.Contains(value) && !loop.IsCarried(value) && !loop.Instruction.Results.Contains(value);

    private bool DependsOnIterate(Value value)
        => loop.BackwardSlice(value).Any(part => loop.IsCarried(part) && varying.Contains(part) && part.Type.Kind != IrTypeKind.Integer);

    private string? Obstacle()
    {
        if (!ConvergenceTests.Any(IsUndecidable))
        {
            return null;
        }

        if (FailsWithoutConvergence())
        {
            return "ranges cannot show that it converges, and the method fails if it does not";
        }

        if (NewtonDivisors.Any(IsSecant))
        {
            return "it divides by the change between two rounds, whose range holds zero";
        }

        bool isShort = loop.MaxTripCount < MaxDoublings;
        if (!UsesMeanValueForm && NewtonDivisors.Any() && !isShort)
        {
            return "its ranges would grow with each round, as it works on an array or on many unknowns";
        }

        bool canEnd = CanStopAtFixedPoint || loop.IntegerExitTests.Any();
        return canEnd ? null : "ranges cannot show that it converges, and it has no largest number of rounds";
    }

    // The error of a series is a product that shrinks as a range too. That of an iteration is a difference, which does not.
    private bool IsUndecidable((Value Error, double? Tolerance) test)
    {
        bool isLoose = test.Tolerance > MinBoxWidth;
        return !isLoose && loop.BackwardSlice(test.Error).Any(IsCancellation);
    }

    private bool IsCancellation(Value value)
        => loop.Contains(value) && (value.Primitive == Arithmetic.Subtract || value.Primitive == Arithmetic.Add) && DependsOnIterate(value);

    // The difference of the same quantity now and a step ago, or of a function of each.
    private bool IsSecant(Value divisor)
    {
        if (divisor.Primitive != Arithmetic.Subtract)
        {
            return false;
        }

        var left = SliceWithinStep(divisor.Source!.Operands[0]);
        var right = SliceWithinStep(divisor.Source.Operands[1]);
        var leftIterates = Array.FindAll(Iterates, left.Contains);
        var rightIterates = Array.FindAll(Iterates, right.Contains);
        if (leftIterates.Length == 0 || rightIterates.Length == 0 || leftIterates.Intersect(rightIterates).Any())
        {
            return false;
        }

        return leftIterates.Any(iterate => IsDelayedCopy(iterate, right)) || rightIterates.Any(iterate => IsDelayedCopy(iterate, left));
    }

    private HashSet<Value> SliceWithinStep(Value value)
        => DependenceGraph.Closure([value], part => IsWithinStep(part) ? graph.SourcesOf(part) : []);

    // Whether an iterate's next value may be a copy of one of these.
    private bool IsDelayedCopy(Value iterate, HashSet<Value> values)
    {
        var originals = DependenceGraph.Closure([loop.Next(iterate)], copy => IsChoice(copy.Source) ? graph.SourcesOf(copy) : []);
        return originals.Any(original => original != iterate && values.Contains(original));
    }

    // Whether the user's method throws or gives NaN after a test of the loop's flag, of its count or of its final error.
    private bool FailsWithoutConvergence()
    {
        var results = loop.Instruction.Results;
        var flagsAndCounts = DependenceGraph.Closure(
            results.Concat(Counters).Where(IsDiscrete),
            value => graph.UsersOf(value).Where(user => IsDiscrete(user) && user.Source?.Op != Op.Load));
        var fromResults = DependenceGraph.Closure(results, graph.UsersOf);
        var guards = graph.Instructions.Where(IsChoice).Where(HasFailingArm).Select(choice => choice.Operands[0]);
        return guards.Any(guard => flagsAndCounts.Contains(guard) || loop.RealTestsIn([guard]).Exists(TestsFinalError));

        static bool IsDiscrete(Value value) => value.Type.Kind != IrTypeKind.Real;

        bool TestsFinalError(Value test) => fromResults.Contains(test) && loop.AsConvergenceTest(test) is { Tolerance: > 0 };
    }
}
