namespace MinMaxDsl.Tests.Auditing;

/// <summary>A problem that can work out a design's worst case by itself, where its scenarios are too many for a grid.</summary>
internal interface IKnowsWorstCase
{
    /// <summary>The true worst value of the objective; infinite if the design breaks a constraint in some scenario.</summary>
    double WorstCaseOf(double[] design);
}
