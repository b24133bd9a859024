using MinMaxDsl.Modeling;

namespace MinMaxDsl.Certification;

/// <summary>Bounds criteria over boxes.</summary>
internal sealed class InclusionFunction(IIntervalProblem problem, ProblemInfo info)
{
    private readonly Interval[] gradient = new Interval[info.DesignCount + info.ScenarioCount];

    /// <param name="criterion">The criterion.</param>
    /// <param name="design">A box of designs.</param>
    /// <param name="scenario">A box of scenarios.</param>
    /// <param name="byDesign">Receives the slopes by the design, if given.</param>
    /// <param name="byScenario">Receives the slopes by the scenario, if given.</param>
    public Interval Enclose(Criterion criterion, Interval[] design, Interval[] scenario, Interval[]? byDesign = null, Interval[]? byScenario = null)
    {
        Span<Interval> value = [0];
        var slopes = byDesign ?? byScenario;
        problem.Enclose(criterion.Output..(criterion.Output + 1), design, scenario, value, slopes is null ? [] : gradient);
        for (int j = 0, first = byDesign is null ? design.Length : 0; j < slopes?.Length; j++)
        {
            slopes[j] = criterion.Sign > 0 ? gradient[first + j] : -gradient[first + j];
        }

        return criterion.Sign > 0 ? value[0] - criterion.Limit : criterion.Limit - value[0];
    }

    /// <summary>Bounds a continuous function over a box by the mean value theorem, from its value at a point of the box and its slopes.</summary>
    public static Interval Expand(Interval atCentre, double[] centre, Interval[] box, Interval[] slopes)
    {
        for (int j = 0; j < box.Length; j++)
        {
            atCentre += box[j].Lower == box[j].Upper ? 0 : slopes[j] * (box[j] - centre[j]);
        }

        return atCentre;
    }
}
