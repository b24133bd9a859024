namespace MinMaxDsl.WorstCases;

/// <summary>A way to solve the lower-level problems max over u of gᵢ(d, u), for one design d and each criterion i.</summary>
internal interface IWorstCaseOracle
{
    /// <summary>Raises a candidate's known worst cases. It records only allowed scenarios, each as soon as it is evaluated.</summary>
    /// <param name="candidate">The design.</param>
    /// <param name="evaluations">About how many evaluations it may spend.</param>
    void Maximize(Candidate candidate, double evaluations);
}
