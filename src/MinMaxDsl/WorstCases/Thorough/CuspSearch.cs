using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.WorstCases;

/// <summary>Moves a worst case by its last bits. On a cusp they still matter, and the unit box cannot reach every number.</summary>
/// <param name="evaluator">The problem.</param>
/// <param name="candidate">The design, whose worst case is moved.</param>
/// <param name="criterion">The criterion.</param>
/// <param name="tolerance">The least change that matters.</param>
internal sealed class CuspSearch(Evaluator evaluator, Candidate candidate, Criterion criterion, double tolerance)
{
    // The first step is 64 units in the last place of the larger bound. Steps are powers of two, so they add up to any number nearby.
    private const int FirstStepExponent = -46;
    private const int MaxHalvings = 24;

    private readonly OutputGroup group = evaluator.Model.GroupOf(criterion);

    private double Worst => candidate.Worst[criterion.Index];

    private double[] Scenario => candidate.Scenarios[criterion.Index];

    public void Run(Space space)
    {
        foreach (var axis in space.Axes.Where(axis => !axis.IsDiscrete))
        {
            SearchAlong(axis.Index);
        }
    }

    private void SearchAlong(int variable)
    {
        var domain = evaluator.Model.Info.ScenarioDomains[variable];
        double size = Math.Max(Math.Abs(domain.Lower), Math.Abs(domain.Upper));
        double step = Math.ScaleB(1, Math.ILogB(size) + FirstStepExponent);
        for (int halving = 0; halving < MaxHalvings && double.IsFinite(Worst); halving++)
        {
            double centre = Scenario[variable];
            double change = Try(variable, centre + step) + Try(variable, centre - step);
            if (Math.Abs(centre) < step)
            {
                change += Try(variable, 0);
            }

            // A smooth maximum ends the search at once.
            if (!(change > tolerance))
            {
                return;
            }

            step /= 2;
        }
    }

    // Returns how far the criterion there differs from the worst known value.
    private double Try(int variable, double value)
    {
        if (Scenario[variable] == value || !evaluator.Model.Info.ScenarioDomains[variable].Contains(value))
        {
            return 0;
        }

        double[] scenario = [.. Scenario];
        scenario[variable] = value;
        double found = evaluator.EvaluatePoint(group, candidate.Design, scenario)[group.RowOf(criterion)];
        double change = found - Worst;
        if (change > tolerance)
        {
            candidate.Record(criterion, found, scenario);
        }

        return Math.Abs(change);
    }
}
