using MinMaxDsl.Solvers;

namespace MinMaxDsl.Interop;

/// <summary>A sub-problem's functions as other libraries expect them: finite, with gradients near one whatever the units.</summary>
/// <remarks>MinMaxDsl.NLopt compiles this file too, so it uses the public interface only.</remarks>
internal sealed class ScaledFunctions
{
    // A long step still measures the scale where the start is stationary, or an axis discrete. Both are empirical.
    private const double ProbeStep = 0.1;
    private const double MaxValue = 1e30;

    private readonly SubProblem problem;
    private readonly double[] scales;
    private readonly double objectiveAtStart;
    private double[]? point;
    private bool hasGradients;

    public ScaledFunctions(SubProblem problem)
    {
        this.problem = problem;
        Objectives = problem.ObjectiveCount;
        Count = problem.ObjectiveCount + problem.ConstraintCount;
        Values = new double[Count];
        Gradients = new double[Count * problem.Dimension];

        double[] atStart = new double[Count];
        double objective = problem.Evaluate(problem.Start, atStart, []).Objective;
        objectiveAtStart = double.IsFinite(objective) ? objective : 0;
        scales = MeasureScales(atStart);
    }

    /// <summary>How many of the functions, which come first, the objective is the largest of. It is zero at the start.</summary>
    public int Objectives { get; }

    public int Count { get; }

    public double[] Values { get; }

    /// <summary>The gradient of each function, one after another.</summary>
    public double[] Gradients { get; }

    /// <summary>Fills the values, and the gradients if asked. Asking about the same point again is free.</summary>
    public void MoveTo(ReadOnlySpan<double> to, bool withGradients)
    {
        if (point is not null && to.SequenceEqual(point) && (hasGradients || !withGradients))
        {
            return;
        }

        problem.Evaluate(to, Values, withGradients ? Gradients : []);
        point = to.ToArray();
        hasGradients = withGradients;
        for (int i = 0; i < Count; i++)
        {
            double offset = i < Objectives ? objectiveAtStart : 0;
            double value = (Values[i] - offset) / scales[i];
            Values[i] = double.IsNaN(value) ? MaxValue : Math.Clamp(value, -MaxValue, MaxValue);
            if (withGradients)
            {
                ScaleGradient(Gradients.AsSpan(i * to.Length, to.Length), scales[i]);
            }
        }
    }

    private static void ScaleGradient(Span<double> gradient, double scale)
    {
        foreach (ref double derivative in gradient)
        {
            double scaled = derivative / scale;
            derivative = Math.Abs(scaled) < MaxValue ? scaled : 0;
        }
    }

    // Each function's steepest secant along an axis. The objectives share one scale, so that the largest stays the largest.
    private double[] MeasureScales(double[] atStart)
    {
        double[] steepest = new double[Count];
        for (int j = 0; j < problem.Dimension; j++)
        {
            double[] moved = problem.Start;
            moved[j] += moved[j] > 0.5 ? -ProbeStep : ProbeStep;
            problem.Evaluate(moved, Values, []);
            for (int i = 0; i < Count; i++)
            {
                double secant = Math.Abs(Values[i] - atStart[i]) / ProbeStep;
                if (double.IsFinite(secant))
                {
                    steepest[i] = Math.Max(steepest[i], secant);
                }
            }
        }

        Array.Fill(steepest, steepest.Take(Objectives).DefaultIfEmpty().Max(), 0, Objectives);
        steepest.AsSpan().Replace(0, 1);
        return steepest;
    }
}
