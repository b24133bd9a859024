using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.WorstCases;

/// <summary>Moves a worst case by its last bits. On a cusp they still matter, and the unit box cannot reach every number.</summary>
internal static class CuspSearch
{
    public static void Run(Evaluator evaluator, Candidate candidate, OutputGroup group, Criterion criterion, Space space, double tolerance)
    {
        int index = criterion.Index, row = index - group.Criteria[0].Index;
        foreach (var axis in space.Axes)
        {
            var domain = evaluator.Model.Info.ScenarioDomains[axis.Index];
            double Try(double value)
            {
                double[] scenario = [.. candidate.Scenarios[index]];
                if (scenario[axis.Index] == value || !domain.Contains(value))
                {
                    return 0;
                }

                scenario[axis.Index] = value;
                double found = evaluator.EvaluatePoint(group, candidate.Design, scenario)[row], change = found - candidate.Worst[index];
                candidate.Record(criterion, change > tolerance ? found : double.NegativeInfinity, scenario);
                return Math.Abs(change);
            }

            // Steps are powers of two, so that they add up to any neighbouring number. A smooth peak ends the search at once.
            double step = Math.ScaleB(1, Math.ILogB(Math.Max(Math.Abs(domain.Lower), Math.Abs(domain.Upper))) - 46);
            for (int level = 0; level < 24 && !axis.IsDiscrete && double.IsFinite(candidate.Worst[index]); level++, step /= 2)
            {
                double at = candidate.Scenarios[index][axis.Index];
                if (!(Try(at + step) + Try(at - step) + (Math.Abs(at) < step ? Try(0) : 0) > tolerance))
                {
                    break;
                }
            }
        }
    }
}
