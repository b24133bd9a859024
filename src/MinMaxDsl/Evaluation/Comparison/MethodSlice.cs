using MinMaxDsl.Modeling;
using static System.FormattableString;

namespace MinMaxDsl.Evaluation;

/// <summary>A user's method as a function of one side of the problem, with the other side held. Its points are flat vectors.</summary>
internal sealed class MethodSlice(Evaluator evaluator, OutputGroup group, Space space, double[] other)
{
    public Evaluator Evaluator => evaluator;

    public OutputGroup Group => group;

    public Space Space => space;

    public double[] Other => other;

    /// <summary>The group's criteria, from the user's own method.</summary>
    public static double[] Evaluate(Evaluator evaluator, OutputGroup group, double[] design, double[] scenario)
    {
        evaluator.Budget.Demand(group.Cost);
        double[] outputs = evaluator.CallMethod(group, design, scenario);

        // A method that gave up because the search was stopped has returned nothing to compare.
        evaluator.Budget.Demand(0);
        return group.Excesses(outputs);
    }

    public (double[] Design, double[] Scenario) Arguments(double[] point) => space.IsDesign ? (point, other) : (other, point);

    public double[] Evaluate(double[] point)
    {
        var (design, scenario) = Arguments(point);
        return Evaluate(evaluator, group, design, scenario);
    }

    /// <summary>The start of a sentence that gives an output's value at a point.</summary>
    public string Describe(double[] point, int row, double excess)
    {
        var criterion = group.Criteria[row];
        var (design, scenario) = Arguments(point);
        string where = PointText.Exact(evaluator.Model.Info, design, scenario, criterion.Info.Reads);
        return Invariant($"{criterion.Info.Name} is {criterion.OutputValue(excess):G9} at {where}");
    }
}
