using System.Security.Cryptography;
using System.Text;
using MinMaxDsl.Interop;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using MinMaxDsl.Tests.Hard;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>Prints a hash of every bit of each solver's results. A change that only tidies code must leave every line as it was.</summary>
internal static class ResultDigests
{
    private const int LargestProblem = 40, Budget = 400_000, SmallBudget = 20_000, Boxes = 2000;

    public static int Run(string[] arguments)
    {
        var single = Catalogue.All.Concat(HardProblems.All).Where(entry => entry.Problem.Info.DesignCount <= LargestProblem).ToList();
        foreach (var entry in single)
        {
            Print("default", entry.Name, () => Text(entry.Problem.Solve(new() { MaxEvaluations = Budget })));
            Print("differences", entry.Name, () => Text(entry.Problem.Solve(new() { MaxEvaluations = 3000, UseDerivatives = false })));
        }

        foreach (var entry in Catalogue.Classic.Concat(Catalogue.Relaxation).Concat(Catalogue.Field).Intersect(single))
        {
            PrintOtherCalls(entry.Name, entry.Problem);
        }

        foreach (var entry in FrontCatalogue.All)
        {
            PrintFronts(entry.Name, entry.Problem);
        }

        // These add constraints, integers and assumptions to what the catalogue of fronts has.
        foreach (var entry in single.Where(entry => entry.Name is "Watson" or "Sliver" or "Chips" or "Disc"))
        {
            double[] scenario = [.. entry.Problem.Info.ScenarioDomains.Select(domain => domain.Lower)];
            PrintFronts($"{entry.Name}-average", entry.Problem.WithAverage(scenario));
            if (entry.Problem.Info.ConstraintCount > 0)
            {
                PrintFronts($"{entry.Name}-trade-off", entry.Problem.AsTradeOff());
            }
        }

        return 0;
    }

    private static void PrintOtherCalls(string name, IProblem problem)
    {
        (string Name, ISolver Solver)[] solvers =
        [
            ("memetic", new MemeticMinMax()),
            ("memetic-local", new MemeticMinMax { Outer = new MathNetBfgs(), Inner = new MathNetNelderMead(), CrossCheck = new Sqp() }),
            ("nested", new NestedDeEda()),
        ];
        foreach (var (solverName, solver) in solvers.Where(entry => entry.Solver.Objection(problem.Info) is null))
        {
            Print(solverName, name, () => Text(problem.Solve(new() { MaxEvaluations = SmallBudget, Solver = solver })));
        }

        double[] corner = [.. problem.Info.DesignDomains.Select(domain => domain.Upper)];
        Print("assess", name, () => Text(problem.Assess(corner)));
        Print("function", name, () => string.Join(' ', problem.AsFunction().Gradient(corner)));
        Print("certify", name, () =>
        {
            var proof = problem.Certify(problem.Assess(corner), new() { MaxBoxes = Boxes, TimeLimit = Timeout.InfiniteTimeSpan });
            return $"{proof.Boxes} {proof.Status} {proof.Lower} {proof.Upper}";
        });
    }

    private static void PrintFronts(string name, IProblem problem)
    {
        IFrontSolver?[] solvers =
        [
            null,
            new MacsMinMax { Iterations = 2, SurrogatePoints = 50 },
            new CoevolutionaryMoead { Subproblems = 20 },
            new ScalarizedMinMax { Steps = 3, DesignPoints = 40, ScenarioPoints = 40 },
            new Amca { Parents = 6 },
            new CheapAmca { Parents = 6, Children = 4 },
        ];
        foreach (var solver in solvers.Where(solver => solver?.Objection(problem.Info) is null))
        {
            Print(solver?.GetType().Name ?? "front", name, () => Text(problem.SolveFront(new() { MaxEvaluations = 5 * SmallBudget, Solver = solver })));
        }

        Print("small-front", name, () => Text(problem.SolveFront(new() { MaxPoints = 6, MaxEvaluations = 5 * Budget })));
    }

    private static string Text(Solution solution) => $"{solution.Evaluations} {solution.Status} {Text((Assessment)solution)}";

    private static string Text(Front front) => $"{front.Evaluations} {front.Status} {string.Join(' ', front.Points.Select(Text))}";

    private static string Text(Assessment point)
    {
        var worstCases = point.Objectives.Concat(point.Constraints).SelectMany(worst => worst.ScenarioVector.Prepend(worst.Value));
        return string.Join(' ', point.DesignVector.Concat(worstCases));
    }

    private static void Print(string solver, string problem, Func<string> run)
    {
        string text = run();
        string hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];
        Console.WriteLine($"{solver} {problem} {text.Split(' ')[0]} {hash}");
    }
}
