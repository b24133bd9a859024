using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.WorstCases;

/// <summary>How far beyond its limit a constraint that declares no tolerance still counts as met.</summary>
/// <remarks>It is accuracy × (|limit| + size of the constraint's terms at this point). The bounds have no part in it.</remarks>
internal sealed class FeasibilityTolerance(Evaluator evaluator, double searchTolerance)
{
    private const double AccuracyShare = 0.1;

    // Long enough to show the quadratic terms of a constraint that only touches its limit (empirical).
    private const double RelativeStep = 1e-3;

    // However large the terms that cancel, a value must be seen to equal a limit other than zero: to six digits by default.
    private const double MaxTermsPerLimit = 1e3;

    private readonly double accuracy = AccuracyShare * searchTolerance;
    private (int Output, double[] Design, double[] Scenario)? measured;
    private double[]? designTerms, scenarioTerms;

    /// <summary>The part of the tolerance that follows the limit, and takes no evaluations.</summary>
    public double OfLimit(Criterion constraint) => accuracy * Math.Abs(constraint.Limit);

    /// <summary>The tolerance at a design in a scenario.</summary>
    public double At(Criterion constraint, double[] design, double[] scenario) => Measure(constraint, design, scenario, double.PositiveInfinity);

    /// <summary>The same, with the terms measured only as far as they can change the verdict on an excess, or guide a search.</summary>
    public double For(Criterion constraint, double[] design, double[] scenario, double excess)
    {
        bool limitSuffices = constraint.Limit != 0 && !constraint.IsEquality && excess <= OfLimit(constraint);
        return limitSuffices || excess > Ceiling(constraint) ? OfLimit(constraint) : Measure(constraint, design, scenario, excess);
    }

    private double Ceiling(Criterion constraint) => constraint.Limit == 0 ? double.PositiveInfinity : MaxTermsPerLimit * OfLimit(constraint);

    private double Measure(Criterion constraint, double[] design, double[] scenario, double enough)
    {
        // The criteria of one method often share their worst scenario, and then their probes.
        var model = evaluator.Model;
        var group = model.GroupOf(constraint);
        if (measured != (group.First, design, scenario))
        {
            measured = (group.First, design, scenario);
            designTerms = scenarioTerms = null;
        }

        int row = constraint.Index - group.Criteria[0].Index;
        designTerms ??= Sensitivity.TermSizes(evaluator, group, model.AllDesigns, design, scenario, RelativeStep);
        double tolerance = OfLimit(constraint) + (accuracy * designTerms[row]);
        if (tolerance < enough)
        {
            scenarioTerms ??= Sensitivity.TermSizes(evaluator, group, model.Scenarios, scenario, design, RelativeStep);
            tolerance += accuracy * scenarioTerms[row];
        }

        return Math.Min(tolerance, Ceiling(constraint));
    }
}
