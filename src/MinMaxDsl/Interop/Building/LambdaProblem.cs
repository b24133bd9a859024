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
    // For each output, the one before it that has the same lambda; -1 if there is none.
    private readonly int[] previousOfMethod = LinkOutputs(info, methods.Length);

    public ProblemInfo Info => info;

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => Run(outputs, Batch.OfPoint(outputs, design, scenario, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => Run(outputs, Batch.OfScenarios(outputs, design, scenarios, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => Run(outputs, Batch.OfDesigns(outputs, designs, scenario, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    private static int[] LinkOutputs(ProblemInfo info, int methodCount)
    {
        int[] latest = [.. Enumerable.Repeat(-1, methodCount)];
        int[] previous = new int[info.OutputCount];
        foreach (var (number, output) in info.Outputs.Index())
        {
            previous[number] = latest[output.Method];
            latest[output.Method] = number;
        }

        return previous;
    }

    private void Run(Range wanted, Batch batch)
    {
        // The arrays are filled anew for each call, so a lambda may overwrite them.
        double[] design = new double[info.DesignCount], scenario = new double[info.ScenarioCount];
        var (first, length) = wanted.GetOffsetAndLength(info.OutputCount);
        for (int output = first; output < first + length; output++)
        {
            bool hasRun = previousOfMethod[output] >= first;
            if (hasRun)
            {
                continue;
            }

            var (call, outputs) = methods[info.Outputs[output].Method];
            double[] values = new double[outputs.Length];
            for (int k = 0; k < batch.Count; k++)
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
