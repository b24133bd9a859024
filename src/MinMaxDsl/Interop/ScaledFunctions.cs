using MinMaxDsl.Solvers;

namespace MinMaxDsl.Interop;

/// <summary>A sub-problem's functions as other libraries expect them: finite, with slopes near one whatever the units.</summary>
/// <remarks>MinMaxDsl.NLopt compiles this file too, so it uses the public interface only.</remarks>
internal sealed class ScaledFunctions
{
    private const double Probe = 0.1, Largest = 1e30;

    private readonly SubProblem problem;
    private readonly double[] scales;
    private readonly double level;
    private double[]? point;
    private bool hasSlopes;

    public ScaledFunctions(SubProblem problem)
    {
        (this.problem, Objectives, Count) = (problem, problem.ObjectiveCount, problem.ObjectiveCount + problem.ConstraintCount);
        (Values, Slopes, scales) = (new double[Count], new double[Count * problem.Dimension], new double[Count]);
        double[] atStart = new double[Count];
        double objective = problem.Evaluate(problem.Start, atStart, []).Objective;
        level = double.IsFinite(objective) ? objective : 0;

        // A long step still measures the scale where the start is stationary, or an axis discrete.
        for (int j = 0; j < problem.Dimension; j++)
        {
            double[] moved = problem.Start;
            moved[j] += moved[j] > 0.5 ? -Probe : Probe;
            problem.Evaluate(moved, Values, []);
            for (int i = 0; i < Count; i++)
            {
                double slope = Math.Abs(Values[i] - atStart[i]) / Probe;
                scales[i] = double.IsFinite(slope) ? Math.Max(scales[i], slope) : scales[i];
            }
        }

        Array.Fill(scales, scales.Take(Objectives).DefaultIfEmpty().Max(), 0, Objectives);
        scales.AsSpan().Replace(0, 1);
    }

    /// <summary>How many of the functions, which come first, the objective is the largest of. It is zero at the start.</summary>
    public int Objectives { get; }

    public int Count { get; }

    public double[] Values { get; }

    public double[] Slopes { get; }

    /// <summary>Fills the values, and the slopes if asked. Asking about the same point again is free.</summary>
    public void MoveTo(ReadOnlySpan<double> to, bool withSlopes)
    {
        if (point is not null && to.SequenceEqual(point) && (hasSlopes || !withSlopes))
        {
            return;
        }

        problem.Evaluate(to, Values, withSlopes ? Slopes : []);
        (point, hasSlopes) = (to.ToArray(), withSlopes);
        for (int i = 0; i < Count; i++)
        {
            double value = (Values[i] - (i < Objectives ? level : 0)) / scales[i];
            Values[i] = double.IsNaN(value) ? Largest : Math.Clamp(value, -Largest, Largest);
            foreach (ref double slope in withSlopes ? Slopes.AsSpan(i * to.Length, to.Length) : [])
            {
                slope = Math.Abs(slope / scales[i]) < Largest ? slope / scales[i] : 0;
            }
        }
    }
}
