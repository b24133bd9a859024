using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>A way to solve the master problem: the min-max problem with a finite set of scenarios in place of all.</summary>
internal interface IMasterSolver
{
    /// <summary>A design that those scenarios let look better than the best so far; null if none is found.</summary>
    Candidate? Propose();
}
