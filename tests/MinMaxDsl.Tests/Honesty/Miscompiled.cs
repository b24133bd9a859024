namespace MinMaxDsl.Tests.Honesty;

public enum Miscompile
{
    None,
    ScenarioBatches,
    DesignBatches,
    StaleLanes,
    OnlyNearTheOptimum,
    DesignGradient,
    ScenarioGradient,
    Enclosure,
    EnclosedSlopes,
}

/// <summary>A sound model behind evaluators that are deliberately wrong in one way.</summary>
internal sealed partial class Miscompiled(Miscompile fault) : IDifferentiableProblem, IIntervalProblem
{
    /// <summary>The least depth whose stress, 12 load / depth², is at most 1 for a load of 3.</summary>
    public const double BestDepth = 6;

    private readonly Lintel sound = new();

    public ProblemInfo Info => ((IProblem)sound).Info;

    public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values)
        => ((IProblem)sound).Evaluate(outputs, design, scenario, values);

    public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values)
    {
        ((IProblem)sound).EvaluateScenarios(outputs, design, scenarios, values);
        bool isNear = fault == Miscompile.OnlyNearTheOptimum && Math.Abs(design[0] - BestDepth) < 0.5;
        Scale(values, fault == Miscompile.ScenarioBatches || isNear ? 0.99 : 1);
        if (fault == Miscompile.StaleLanes)
        {
            values.Fill(values[0]);
        }
    }

    public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values)
    {
        ((IProblem)sound).EvaluateDesigns(outputs, designs, scenario, values);
        Scale(values, fault == Miscompile.DesignBatches ? 1.00001 : 1);
    }

    public void EvaluateDesignGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
    {
        ((IDifferentiableProblem)sound).EvaluateDesignGradient(outputs, design, scenario, values, gradients);
        Scale(gradients, fault == Miscompile.DesignGradient ? 0 : 1);
    }

    public void EvaluateScenarioGradient(
        Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradients)
    {
        ((IDifferentiableProblem)sound).EvaluateScenarioGradient(outputs, design, scenario, values, gradients);
        Scale(gradients, fault == Miscompile.ScenarioGradient ? 1.05 : 1);
    }

    public void Enclose(
        Range outputs, ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> values, Span<Interval> gradients)
    {
        ((IIntervalProblem)sound).Enclose(outputs, design, scenario, values, gradients);
        foreach (ref var range in fault == Miscompile.Enclosure ? values : fault == Miscompile.EnclosedSlopes ? gradients : [])
        {
            range *= 0.9;
        }
    }

    private static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    private sealed partial class Lintel
    {
        [Objective]
        private static double Mass([Design(1, 40)] double depth) => depth;

        [Constraint(AtMost = 1)]
        private static double Stress(double depth, [Uncertain(1, 3)] double load) => 12 * load / (depth * depth);
    }
}
