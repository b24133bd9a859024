using MinMaxDsl.CompilerServices;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Interop;

/// <summary>Fills the values of one lambda's outputs at a point.</summary>
internal delegate void LambdaMethod(double[] design, double[] scenario, double[] values);

/// <summary>A problem that calls lambdas point by point.</summary>
/// <param name="info">Its description.</param>
/// <param name="methods">Each lambda, with the problem's number for each of its outputs.</param>
internal sealed class LambdaProblem(ProblemInfo info, (LambdaMethod Call, int[] Outputs)[] methods) : IProblem, IHasNoGeneratedCode
{
    public ProblemInfo Info => info;

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => Run(Batch.OfPoint(outputs, design, scenario, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => Run(Batch.OfScenarios(outputs, design, scenarios, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => Run(Batch.OfDesigns(outputs, designs, scenario, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    private void Run(Batch batch)
    {
        // The arrays are filled anew for each call, so a lambda may overwrite them.
        double[] design = new double[info.DesignCount], scenario = new double[info.ScenarioCount];
        foreach (var (call, outputs) in methods)
        {
            bool isWanted = false;
            foreach (int output in outputs)
            {
                isWanted |= batch.Wants(output, 1);
            }

            double[] values = isWanted ? new double[outputs.Length] : [];
            for (int k = 0; isWanted && k < batch.Count; k++)
            {
                batch.CopyPoint(k, design, scenario);
                call(design, scenario, values);
                for (int i = 0; i < outputs.Length; i++)
                {
                    batch.Put(outputs[i], k, values[i]);
                }
            }
        }
    }
}
