using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Intervals;

/// <summary>A loop as an iterative method, such as Newton's: what interval code can do about it, and when it can do nothing.</summary>
/// <remarks>
/// Ranges forget that a step cancels the error of the iterate, so they grow with each round and never pass the test of convergence.
/// </remarks>
internal sealed class Iteration(Recurrence loop, Dependence graph)
{
    // Each one costs a further column of the Jacobian.
    private const int MostIterates = 4;

    // So few rounds widen a range less than the mean-value form would slow the search.
    private const int MostHarmlessRounds = 4;

    // No search can cover a variable with boxes this narrow, or narrow enough to outlast so many doublings.
    private const double FinestBox = 1e-6;
    private const int MostDoublings = 20;

    private readonly HashSet<Value> _varying
        = graph.Forward(graph.Instructions.Where(input => input.Op == Op.Input).Select(input => input.Result));

    public Recurrence Loop => loop;

    /// <summary>The real numbers that it carries and that depend on a variable.</summary>
    public Value[] Iterates
        => field ??= Array.FindAll(loop.Body.Parameters, carried => carried.Type.Kind == IrTypeKind.Real && _varying.Contains(carried));

    /// <summary>Whether a mean-value form can bound each round, and is worth its cost.</summary>
    public bool Contracts => IsSelfContained && Iterates.Length is > 0 and <= MostIterates
        && (ConvergenceTests.Any() || (DividesByIterate && !(loop.MostRounds <= MostHarmlessRounds)));

    /// <summary>Whether ranges that a round maps into themselves hold for all later rounds.</summary>
    public bool Settles => IsSelfContained && ConvergenceTests.Any() && (Counters.Length == 0 || CountedExit is not null);

    /// <summary>The exit at a largest number of rounds, if nothing else depends on that count.</summary>
    public Instruction? CountedExit
    {
        get
        {
            var counted = Dependence.Close(Counters, value => graph.UsersOf(value).Concat(graph.ChosenBy(value)).Where(IsWithinRound));
            var users = loop.Instructions.FindAll(user => user.Results.Length == 0 && user.Operands.Any(counted.Contains));
            bool feedsState = loop.Body.Parameters.Except(Counters).Any(carried => counted.Contains(loop.Next(carried)));
            return users is [{ Op: Op.Exit } exit] && exit == loop.Body.Exits.First() && !feedsState && !_varying.Contains(exit.Operands[0])
                && exit.Operands.Skip(1).All(result => !counted.Contains(result) && (!loop.Contains(result) || loop.IsCarried(result)))
                ? exit
                : null;
        }
    }

    public Value[] Counters => Array.FindAll(loop.Body.Parameters, carried => !_varying.Contains(carried));

    private bool IsSelfContained
        => loop.Instructions.TrueForAll(step => step.Op is not (Op.Store or Op.Output or Op.Allocate))
            && loop.Body.Parameters.Concat(loop.Loop.Results).All(carried => carried.Type.IsNumber);

    private IEnumerable<(Value Error, double? Tolerance)> ConvergenceTests
        => loop.StopTests.Where(_varying.Contains).Select(loop.Convergence).OfType<(Value, double?)>();

    private bool DividesByIterate => Divisors.Any();

    private IEnumerable<Value> Divisors
    {
        get
        {
            // Newton's step is a quotient of two functions of the iterate.
            var updates = loop.Slice([.. Iterates, .. loop.Arrays])
                .Where(part => loop.Contains(part) && part.Primitive == Arithmetic.Divide);
            return updates.Select(quotient => quotient.Source!.Operands).Where(x => Array.TrueForAll(x, HasIterate)).Select(x => x[1]);
        }
    }

    /// <summary>The first loop that interval code cannot bound usefully on any box of scenarios, and why.</summary>
    public static (Instruction Loop, string Reason)? FindObstacle(Function main, ProblemModel problem)
    {
        if (!main.ReachableInstructions().Any(instruction => instruction.Op == Op.Loop))
        {
            return null;
        }

        // A loop on the design alone is exact at one design, which is enough to prove that design's worst cases.
        var graph = new Dependence(main);
        var uncertain = graph.Forward(problem.Continuous(graph).Where(input => input.Source!.Side == Side.Scenario));
        foreach (var loop in graph.Instructions.Where(instruction => instruction.Op == Op.Loop).Select(loop => new Recurrence(loop, graph)))
        {
            if (loop.StopTests.Exists(uncertain.Contains) && new Iteration(loop, graph).Obstacle() is { } reason)
            {
                return (loop.Loop, reason);
            }
        }

        return null;
    }

    private static bool IsChoice(Instruction? instruction) => instruction?.Op == Op.If || instruction?.Primitive == Arithmetic.Select;

    private static bool IsFailure(Instruction choice)
        => choice.Blocks.SelectMany(arm => arm.Instructions).Any(check => check.Op == Op.Check && check.Operands[0] == Value.False)
            || choice.Operands.Concat(choice.Blocks.SelectMany(arm => arm.Yields)).Any(result => result.Number is double.NaN);

    private bool IsWithinRound(Value value) => loop.Contains(value) && !loop.IsCarried(value) && !loop.Loop.Results.Contains(value);

    private bool HasIterate(Value value)
        => loop.Slice(value).Any(part => loop.IsCarried(part) && _varying.Contains(part) && part.Type.Kind != IrTypeKind.Integer);

    private string? Obstacle()
    {
        // The error of a series is a product that shrinks as a range too. That of an iteration is a difference, which does not.
        bool isUndecided = ConvergenceTests.Any(test => !(test.Tolerance > FinestBox) && loop.Slice(test.Error).Any(IsCancellation));
        bool isShort = loop.MostRounds < MostDoublings;
        bool diverges = !Contracts && DividesByIterate && !isShort;
        return !isUndecided ? null
            : FailsWithoutConvergence() ? "ranges cannot show that it converges, and the method fails if it does not"
            : Divisors.Any(IsSecant) ? "it divides by the change between two rounds, whose range holds zero"
            : diverges ? "its ranges would grow with each round, as it works on an array or on many unknowns"
            : !Settles && !loop.CountTests.Any() ? "ranges cannot show that it converges, and it has no largest number of rounds"
            : null;
    }

    private bool IsCancellation(Value value)
        => loop.Contains(value) && (value.Primitive == Arithmetic.Subtract || value.Primitive == Arithmetic.Add) && HasIterate(value);

    // The same quantity now and a round ago, or a function of each.
    private bool IsSecant(Value divisor)
    {
        if (divisor.Primitive != Arithmetic.Subtract)
        {
            return false;
        }

        var sides = Array.ConvertAll(divisor.Source!.Operands, side
            => Dependence.Close([side], part => IsWithinRound(part) ? graph.SourcesOf(part) : []));
        var iterates = Array.ConvertAll(sides, side => Array.FindAll(Iterates, side.Contains));
        return Array.TrueForAll(iterates, own => own.Length > 0) && !iterates[0].Intersect(iterates[1]).Any()
            && (iterates[0].Any(carried => Precedes(carried, sides[1])) || iterates[1].Any(carried => Precedes(carried, sides[0])));

        bool Precedes(Value carried, HashSet<Value> later)
            => Dependence.Close([loop.Next(carried)], copy => IsChoice(copy.Source) ? graph.SourcesOf(copy) : [])
                .Any(copy => copy != carried && later.Contains(copy));
    }

    private bool FailsWithoutConvergence()
    {
        var outcomes = loop.Loop.Results.Concat(Counters).Where(outcome => outcome.Type.Kind != IrTypeKind.Real);
        var verdicts = Dependence.Close(outcomes, value
            => graph.UsersOf(value).Where(user => user.Type.Kind != IrTypeKind.Real && user.Source?.Op != Op.Load));
        var errors = Dependence.Close(loop.Loop.Results, graph.UsersOf);
        return graph.Instructions.Where(IsChoice).Where(IsFailure).Select(choice => choice.Operands[0])
            .Any(condition => verdicts.Contains(condition) || loop.Tests([condition]).Exists(TestsFinalError));

        bool TestsFinalError(Value test) => errors.Contains(test) && loop.Convergence(test) is { Tolerance: > 0 };
    }
}
