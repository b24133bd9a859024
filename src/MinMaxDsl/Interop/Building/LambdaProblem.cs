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
    private readonly int[] methodOfOutput = IndexOutputs(methods, info.OutputCount);

    public ProblemInfo Info => info;

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => Run(outputs, Batch.OfPoint(outputs, design, scenario, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => Run(outputs, Batch.OfScenarios(outputs, design, scenarios, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => Run(outputs, Batch.OfDesigns(outputs, designs, scenario, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    private static int[] IndexOutputs((LambdaMethod Call, int[] Outputs)[] methods, int count)
    {
        int[] index = new int[count];
        foreach (var (number, method) in methods.Index())
        {
            Array.ForEach(method.Outputs, output => index[output] = number);
        }

        return index;
    }

    // Each once, in the order in which they were added.
    private int[] MethodsOf(Range outputs)
    {
        int[] wanted = methodOfOutput[outputs];
        return wanted.Length == 1 ? wanted : [.. wanted.Distinct().Order()];
    }

    private void Run(Range wanted, Batch batch)
    {
        // The arrays are filled anew for each call, so a lambda may overwrite them.
        double[] design = new double[info.DesignCount], scenario = new double[info.ScenarioCount];
        foreach (int method in MethodsOf(wanted))
        {
            var (call, outputs) = methods[method];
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
