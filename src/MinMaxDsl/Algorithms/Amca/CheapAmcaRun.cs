using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Coevolution;

/// <summary>Algorithm 6 of Benford and others (2024).</summary>
internal sealed class CheapAmcaRun(AmcaSettings settings, FrontContext context) : CoevolutionRun(settings, context)
{
    protected override List<Pair> Start()
    {
        var pairs = base.Start();
        return SetEnemies(pairs, pairs);
    }

    protected override List<Pair> Evolve(List<Pair> parents)
    {
        // Lines 4 to 10: each scenario competes with its own mutants, and the winners are shared.
        var improved = parents.ConvertAll(pair => SetEnemy(pair, [pair.Scenario, .. MutateScenario(pair, Settings.Children - 1)]));
        improved = SetEnemies(improved, improved);

        // Lines 11 to 14: a child is first judged in its parent's scenario alone, and only the best meet the others.
        var promising = Select(improved.SelectMany(parent =>
        {
            var children = MutateDesign(parent);
            return children.Zip(Context.Evaluate(Uncertain, children.Select(child => child.Design), parent.Scenario), (child, cost) => child with { Worst = cost });
        }));
        return Select([.. improved, .. SetEnemies(promising, improved)]);
    }

    private List<Pair> SetEnemies(List<Pair> pairs, List<Pair> sources)
    {
        var scenarios = sources.ConvertAll(source => source.Scenario);
        return pairs.ConvertAll(pair => SetEnemy(pair, scenarios));
    }
}
