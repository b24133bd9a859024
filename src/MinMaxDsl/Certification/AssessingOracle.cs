using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Certification;

/// <summary>Runs <c>Assess</c> for a proof, and records only the worst cases that the proof may rest on.</summary>
/// <param name="prover">Runs the search.</param>
/// <param name="cuts">Admits its scenarios.</param>
/// <param name="maxEvaluations">The limit of one search; null for none.</param>
internal sealed class AssessingOracle(DesignProver prover, ProofCuts cuts, long? maxEvaluations) : IWorstCaseOracle
{
    private readonly CrossChecker crossChecker = new(cuts.Evaluator);

    public void Maximize(Candidate candidate, double evaluations)
    {
        foreach (var cut in cuts.AdmitWorstCases(prover.Assess(candidate.Design, maxEvaluations)))
        {
            crossChecker.InScenarios(candidate, cut.Group, [cut.Scenario]);
        }
    }
}
