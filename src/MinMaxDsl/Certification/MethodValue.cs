using MinMaxDsl.Modeling;

namespace MinMaxDsl.Certification;

/// <summary>Criteria by the user's own method, which is what a proof is about. NaN counts as infinity.</summary>
internal static class MethodValue
{
    /// <exception cref="EvaluationException">The method threw.</exception>
    public static double Of(Model model, Criterion criterion, double[] design, double[] scenario)
    {
        Span<double> output = [0];
        try
        {
            model.Problem.Evaluate(criterion.Output..(criterion.Output + 1), design, scenario, output);
        }
        catch (Exception failure)
        {
            throw new EvaluationException(model.Info, criterion.Info, design, scenario, failure);
        }

        return Of(criterion, output[0]);
    }

    public static double Of(Criterion criterion, double output)
        => double.IsNaN(output) ? double.PositiveInfinity : criterion.Sign * (output - criterion.Limit);
}
