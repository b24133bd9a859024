using MinMaxDsl.Modeling;

namespace MinMaxDsl.Certification;

/// <summary>Bounds criteria over boxes.</summary>
internal sealed class InclusionFunction(IIntervalProblem problem, ProblemInfo info)
{
    // By the design, and then by the scenario.
    private readonly Interval[] wholeGradient = new Interval[info.DesignCount + info.ScenarioCount];

    /// <summary>f(c) + ∇f(X) · (X − c), which bounds a continuous function over a box X that holds c.</summary>
    public static Interval MeanValueForm(Interval atCentre, double[] centre, Interval[] box, Interval[] gradient)
    {
        var range = atCentre;
        for (int j = 0; j < box.Length; j++)
        {
            range += box[j].Lower == box[j].Upper ? 0 : gradient[j] * (box[j] - centre[j]);
        }

        return range;
    }

    /// <param name="criterion">The criterion.</param>
    /// <param name="design">A box of designs.</param>
    /// <param name="scenario">A box of scenarios.</param>
    /// <param name="byDesign">Receives the gradient by the design, if given.</param>
    /// <param name="byScenario">Receives the gradient by the scenario, if given in place of the other.</param>
    public Interval Enclose(
        Criterion criterion, Interval[] design, Interval[] scenario, Interval[]? byDesign = null, Interval[]? byScenario = null)
    {
        Span<Interval> value = [0];
        var gradient = byDesign ?? byScenario;
        problem.Enclose(criterion.Output..(criterion.Output + 1), design, scenario, value, gradient is null ? [] : wholeGradient);
        if (gradient is not null)
        {
            int first = byDesign is null ? design.Length : 0;
            for (int j = 0; j < gradient.Length; j++)
            {
                gradient[j] = criterion.Sign > 0 ? wholeGradient[first + j] : -wholeGradient[first + j];
            }
        }

        return criterion.Sign > 0 ? value[0] - criterion.Limit : criterion.Limit - value[0];
    }
}
