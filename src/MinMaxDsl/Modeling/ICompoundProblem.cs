namespace MinMaxDsl.Modeling;

/// <summary>A problem in which one output can take several calls of the user's methods.</summary>
internal interface ICompoundProblem
{
    /// <summary>The problem that all the deriving began with.</summary>
    IProblem Root { get; }

    /// <summary>The evaluations that an output's method takes at one point.</summary>
    int CostOf(int output);
}
