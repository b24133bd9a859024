using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Coevolution;

/// <summary>Algorithm 1 of Benford and others (2024). Neither population has elitism.</summary>
internal sealed class AmcaRun(AmcaSettings settings, FrontContext context) : CoevolutionRun(settings, context)
{
    protected override List<Pair> Evolve(List<Pair> parents)
    {
        List<double[]> scenarios = [.. parents.SelectMany(parent => MutateScenario(parent, Settings.Children))];
        return Select(parents.SelectMany(MutateDesign).Select(child => SetEnemy(child, scenarios)));
    }
}
