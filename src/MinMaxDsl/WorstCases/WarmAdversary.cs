using MinMaxDsl.Evaluation;

namespace MinMaxDsl.WorstCases;

/// <summary>Attacks one design after another, climbing from the peaks of the one before.</summary>
internal sealed class WarmAdversary(Evaluator evaluator, SolveOptions options)
{
    private const int Strength = 4;

    private WorstCaseOracle? adversary;
    private Candidate? previous;
    private long designs;

    /// <summary>The worst scenario of each criterion.</summary>
    public double[][] WorstScenarios(double[] design)
    {
        adversary ??= new(evaluator, new(), new(options.Seed), options.Tolerance, options.KnownScenarios);
        var candidate = new Candidate(evaluator.Model, design, adversary.Set.InteriorPoint);
        previous?.Scenarios.CopyTo(candidate.Scenarios, 0);
        previous?.LocalMaxima.Select(peaks => peaks.ToList()).ToArray().CopyTo(candidate.LocalMaxima, 0);
        adversary.Maximize(candidate, Strength, evaluator.Budget.Remaining / 2.0);

        // A minimiser is drawn to whatever quick attacks miss. Ever rarer thorough ones find such peaks at little cost.
        if (long.IsPow2(++designs))
        {
            double[] known = [.. candidate.Worst];
            adversary.MaximizeThoroughly(candidate, evaluator.Budget.Remaining / 20.0);
            foreach (var criterion in evaluator.Model.Criteria)
            {
                int i = criterion.Index;
                if (candidate.Worst[i] - known[i] > options.Tolerance * Math.Abs(criterion.OutputValue(known[i])))
                {
                    adversary.Remember(criterion, candidate.Scenarios[i], []);
                }
            }
        }

        previous = candidate.IsUsable ? candidate : previous;
        return candidate.Scenarios;
    }
}
