using System.Reflection;
using System.Text.RegularExpressions;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.LongRuns.Tests;

/// <summary>A field that a snapshot forgets shows only on the problems that use it, so this looks for such fields directly.</summary>
public class SnapshotTests
{
    private const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    // These are stored by the snapshot itself or by the driver, are fixed at construction, or hold nothing from one step to the next.
    private static readonly string[] Exempt =
    [
        "Candidate", "Contender", "Cut", "SqpSubproblem", "Evaluator", "Budget", "FrontSearchContext", "SolverContext", "FrontContext",
        "Model", "Space", "ScenarioSet", "KnownScenarios", "Workspace", "PointBatch", "MasterProblem", "ReducedProblem", "LowerLevelProblem", "ProximalBundle",
    ];

    // The same holds for these, or they are set only in a last step.
    private static readonly string[] ExemptFields =
    [
        "Adversary.rng", "Assessor.Notes", "Brood.queue", "Contest.Goal", "FrontSearchContext.capacity", "FrontSearchContext.units", "Goal.Spreads", "Host.KnownScenarios", "Host.StartingDesign",
        "Opponent.ofConstraints", "Polisher.evolves", "Polisher.hasStalled", "Polisher.lastEvaluation", "ScalarizedRun.shares", "ScenarioExchange.Notes",
    ];

    [Fact]
    public void EveryFieldThatCanChangeIsInASnapshot()
    {
        var library = typeof(StateCodec).Assembly;
        HashSet<Type> seen = [];
        List<string> forgotten = [];
        void Visit(Type type)
        {
            if (!seen.Add(type))
            {
                return;
            }

            byte[] sync = type.GetMethod("Transfer", Own)?.GetMethodBody().GetILAsByteArray() ?? [];
            bool Mentions(MemberInfo member) => member is not null && sync.AsSpan().IndexOf(BitConverter.GetBytes(member.MetadataToken)) >= 0;
            foreach (var field in type.GetFields(Own))
            {
                var part = field.FieldType.GetElementType() ?? field.FieldType;
                string name = Regex.Match(field.Name, @"\w+").Value;
                bool isPart = part.Assembly == library && part.IsClass && part.GetMethod("<Clone>$") is null;
                bool canChange = isPart || !field.IsInitOnly || part.IsGenericType || field.FieldType.IsArray;
                if (isPart && !Exempt.Contains(part.Name))
                {
                    Visit(part);
                }

                // A constructor's parameter is stored by its owner.
                if (canChange && !Exempt.Contains(part.Name) && !field.Name.EndsWith(">P", StringComparison.Ordinal) && !Mentions(field) && !Mentions(type.GetProperty(name, Own)?.GetMethod))
                {
                    forgotten.Add($"{type.Name}.{name}");
                }
            }
        }

        library.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(ISolverState)) || type.Name == "FrontSearchContext").ToList().ForEach(Visit);
        Assert.Equal(ExemptFields, forgotten.Order(StringComparer.Ordinal));
    }
}
