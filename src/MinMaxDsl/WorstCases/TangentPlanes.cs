using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.WorstCases;

/// <summary>The tangent planes of a method's criteria at one generic point of a space, with the other side of the problem held.</summary>
/// <remarks>
/// A plane from a generic point meets a curved function again only by coincidence. So where it gives a criterion's true value, its
/// slope serves as the gradient, and one Jacobian saves many. Every use is tested in that way.
/// </remarks>
internal sealed class TangentPlanes : MinimaxProgram
{
    // The error that passes for none, as a share of the terms of the prediction, with exact gradients and with differences (empirical).
    private const double ExactTolerance = 1e-11;
    private const double DifferenceTolerance = 1e-6;

    private readonly Evaluator evaluator;
    private readonly OutputGroup group;
    private readonly double[] other;
    private Iterate? origin;

    public TangentPlanes(Evaluator evaluator, Workspace workspace, OutputGroup group, Space space, double[] other)
        : base(space, workspace)
    {
        this.evaluator = evaluator;
        this.group = group;
        this.other = other;
        LayOut([group]);
    }

    /// <summary>Finds the planes of some rows in one go, unless they are known.</summary>
    public void Prepare(IEnumerable<int> rows)
    {
        if (origin is null)
        {
            origin = new(CodeComparison.GenericPoint(Space, index: 0));
            Evaluate([origin]);
        }

        foreach (int row in rows)
        {
            origin.RequestedGradients[row] = true;
        }

        Differentiate([origin]);
    }

    /// <summary>The gradient of a prepared row at a point where its criterion has a value; null if the plane misses that.</summary>
    public double[]? GradientAt(int row, double[] point, double value)
    {
        double[] gradient = origin!.Gradients[row]!;
        double error = origin.Values[row] - value;
        double size = 0;
        for (int j = 0; j < point.Length; j++)
        {
            double term = gradient[j] * (point[j] - origin.Point[j]);
            error += term;
            size += Math.Abs(term);
        }

        // A plane with no slope may lie on a plateau, which only a difference at the point leads off.
        double tolerance = origin.UsesFiniteDifferences ? DifferenceTolerance : ExactTolerance;
        return Math.Abs(error) < tolerance * size ? gradient : null;
    }

    /// <summary>Whether a prepared row's plane is level, at just this value.</summary>
    public bool IsLevelAt(int row, double value)
        => origin!.Values[row] == value && !origin.Gradients[row].AsSpan().ContainsAnyExcept(0.0, -0.0);

    // The point may break an assumption, where NaN means nothing.
    public override void EvaluateBlock(int block, PointBatch batch, int offset)
        => evaluator.Evaluate(group, Space, other, batch.Points, batch.Count, batch.Values, offset, keepNaN: true);

    public override bool DifferentiateBlock(int block, double[] point, Span<double[]?> gradients)
        => evaluator.Gradients?.Apply(group, Space, other, point, gradients) == true;

    public override bool Reads(int block, Axis axis) => group.Reads(Space, axis);
}
