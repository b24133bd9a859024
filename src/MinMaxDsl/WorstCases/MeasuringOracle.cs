namespace MinMaxDsl.WorstCases;

/// <summary>Another oracle, after which the design's tolerances are measured in the worst cases that it found.</summary>
internal sealed class MeasuringOracle(IWorstCaseOracle inner, Action<Candidate> measure) : IWorstCaseOracle
{
    public void Maximize(Candidate candidate, double evaluations)
    {
        inner.Maximize(candidate, evaluations);
        measure(candidate);
    }
}
