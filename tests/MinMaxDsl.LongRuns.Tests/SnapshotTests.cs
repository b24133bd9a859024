using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Problems;
using MinMaxDsl.Running;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.LongRuns.Tests;

/// <summary>A field that a snapshot forgets shows only on the problems that use it, so these look for such fields directly.</summary>
public class SnapshotTests
{
    private const int Steps = 6;

    private static readonly IProblem TwoObjectives = new Mwp1().WithAverage([0.0, 1.0], [1.0, 0.0]);

    private static readonly Dictionary<string, Func<SearchPlan>> Plans = new()
    {
        ["default"] = () => Solve(new Pump(), null),
        ["assess"] = () => new AssessPlan(new(new Pump()), new(), [1, 1]),
        ["memetic"] = () => Solve(new Pump(), new MemeticMinMax { OuterPoints = 50, InnerPoints = 50 }),
        ["nested"] = () => Solve(new Mwp1(), new NestedDeEda()),
        ["front"] = () => Front(new Pump().AsTradeOff(), null),
        ["macs"] = () => Front(TwoObjectives, new MacsMinMax { ArchivePoints = 20, SurrogatePoints = 20, ScenarioPoints = [10] }),
        ["moead"] = () => Front(TwoObjectives, new CoevolutionaryMoead { Subproblems = 20 }),
        ["amca"] = () => Front(TwoObjectives, new Amca { Parents = 4 }),
        ["scalarised"] = () => Front(TwoObjectives, new ScalarizedMinMax { DesignPoints = 20, ScenarioPoints = 20 }),
    };

    public static TheoryData<string> Names => [.. Plans.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ChangingAnyFieldChangesTheSnapshot(string name)
    {
        var plan = Plans[name]();
        var evaluator = EvaluatorSetup.Create(plan.Model, plan.Options, new Budget(plan.Options, _ => 0));
        var search = plan.CreateSearch(evaluator, [], null);
        search.Begin();
        var probe = new FieldProbe(() => StateCodec.Take(plan.Model, search.State.Transfer));
        for (int step = 0; step < Steps && search.Advance() == StepOutcome.Unfinished; step++)
        {
            probe.Examine(search);
        }

        Assert.Empty(probe.Forgotten);
        Assert.Contains("Candidate.Worst", probe.Stored);
    }

    [Fact]
    public void AForgottenFieldIsFound()
    {
        var state = new Forgetful();
        var probe = new FieldProbe(() => StateCodec.Take(new(new Pump()), state.Transfer));
        probe.Examine(state);
        Assert.Equal(["Forgetful.history", "Forgetful.lost"], probe.Forgotten);
        Assert.Equal(["Forgetful.kept"], probe.Stored);
    }

    /// <summary>If this fails, raise <see cref="StateCodec.Layout"/>, and then write the new number and hash here.</summary>
    [Fact]
    public void TheLayoutIsRaisedWhenTheStoredFieldsChange()
    {
        var states = typeof(StateCodec).Assembly.GetTypes().Where(type => type.IsAssignableTo(typeof(ISolverState)));
        var fields = states.SelectMany(type => type.GetFields(FieldProbe.Declared)).Where(FieldProbe.MayBeState);
        string layout = string.Join('\n', fields.Select(Describe).Order(StringComparer.Ordinal));
        string hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(layout)))[..16];
        Assert.Equal("3 6DC68170682C4E39", $"{StateCodec.Layout} {hash}");
    }

    private static string Describe(FieldInfo field) => $"{FieldProbe.NameOf(field)} {field.FieldType.Name}";

    private static SolvePlan Solve(IProblem problem, ISolver solver) => new(new(problem), new() { Solver = solver });

    private static FrontPlan Front(IProblem problem, IFrontSolver solver) => new(new(problem), new() { Solver = solver, MaxPoints = 8 });

    private sealed class Forgetful : ISolverState
    {
        private readonly List<int> history = [1];
        private int kept;
        private double lost = 1;

        public void Transfer(StateCodec codec) => kept = codec.Transfer(kept);

        public override string ToString() => $"{history.Count} {lost++}";
    }
}
