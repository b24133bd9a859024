using MinMaxDsl.Tests.Auditing;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>All that a campaign keeps of a run, so that the solution and its history can be freed before the next one.</summary>
/// <param name="Verdict">What the audit found.</param>
/// <param name="Evaluations">The evaluations that the solver took.</param>
/// <param name="Elapsed">Its time.</param>
/// <param name="Account">The seed, the claim and the truth, in words.</param>
internal sealed record AuditedRun(Verdict Verdict, long Evaluations, TimeSpan Elapsed, string Account)
{
    public bool IsFailure => !Verdict.IsSolved || Verdict.IsFalseClaim;
}
