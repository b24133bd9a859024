using MinMaxDsl;
using MinMaxDsl.Problems;
using MinMaxDsl.Solvers;
using OwnSolver;

var withNelderMead = new MpAidea { Local = new NelderMead() };
(string Name, ISolver Solver)[] solvers =
[
    ("Own solver", new PlainExchange(new MpAidea())),
    ("Own local search", new MemeticMinMax { Outer = withNelderMead, Inner = withNelderMead }),
];

foreach (var (name, solver) in solvers)
{
    var solution = new VibrationAbsorber().Solve(new() { Solver = solver });
    Console.WriteLine(FormattableString.Invariant(
        $"{name}: {solution.WorstCase.Value:0.0000}, {solution.Status} after {solution.Evaluations:N0} evaluations"));
}
