using MinMaxDsl.CompilerServices;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Interop;

/// <summary>A problem whose every batch becomes questions. The function that it is given waits for their answers.</summary>
internal sealed class RemoteProblem(ProblemInfo info, Func<Question[], double[][]> answer) : IProblem, IRemoteProblem, IHasNoGeneratedCode
{
    private long asked;

    public ProblemInfo Info => info;

    // Whoever answers wants whole batches, however long they take.
    public int Width => int.MaxValue;

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => Ask(outputs, Batch.OfPoint(outputs, design, scenario, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
        => Ask(outputs, Batch.OfScenarios(outputs, design, scenarios, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
        => Ask(outputs, Batch.OfDesigns(outputs, designs, scenario, values, info.DesignCount, info.ScenarioCount, info.OutputCount));

    private void Ask(Range outputs, Batch batch)
    {
        var (first, length) = outputs.GetOffsetAndLength(info.OutputCount);
        var questions = new Question[batch.Count];
        for (int k = 0; k < questions.Length; k++)
        {
            double[] design = new double[info.DesignCount], scenario = new double[info.ScenarioCount];
            batch.CopyPoint(k, design, scenario);
            questions[k] = new(++asked, design, scenario, outputs, length);
        }

        double[][] answers = answer(questions);
        for (int k = 0; k < answers.Length; k++)
        {
            for (int i = 0; i < length; i++)
            {
                batch.Put(first + i, k, answers[k][i]);
            }
        }
    }
}
