using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Finds the jumps that lie next to a design in the archived scenarios, and would make its worst case worse.</summary>
/// <remarks>A jump rises about as much over a short step as over a long one. All constants are empirical.</remarks>
internal sealed class CliffDetector(ExchangeContext context, double[] point)
{
    private const double ShortStep = 1e-6;
    private const double LongStep = 1e-4;
    private const double MinShortRiseShare = 0.5;
    private const double MinHeightInTolerances = 1e3;

    // An irregular direction is unlikely to run along an edge. Its components come from the reciprocal of the golden ratio.
    private const double GoldenStride = 0.618033988749895;

    // The design itself, and then a short and a long step to each side.
    private static readonly double[] Steps = [0, ShortStep, LongStep, -ShortStep, -LongStep];

    private Model Model => context.Model;

    private Space Designs => Model.Designs;

    /// <summary>The cliffs, those in the newest scenarios first.</summary>
    public IEnumerable<Cliff> Find()
    {
        double[] direction = [.. Designs.Axes.Select(IrregularComponent)];
        double[][] probes = Array.ConvertAll(Steps, step => Cliff.Move(Designs, point, direction, step));
        foreach (var group in Model.Groups.Where(HasMovingEdges))
        {
            var cuts = context.Archive.CutsOf(group);
            var values = cuts.ConvertAll(cut => Evaluate(cut, probes));
            foreach (var criterion in group.Criteria)
            {
                int first = group.RowOf(criterion) * Steps.Length;
                double worst = values.Max(ofCut => ofCut[first]);
                double floor = criterion.IsObjective ? worst : Math.Max(worst, 0);
                for (int i = cuts.Count - 1; i >= 0; i--)
                {
                    if (LevelOfJump(criterion, values[i].AsSpan(first, Steps.Length), floor) is { } level)
                    {
                        double[] outwards = DirectionOver(cuts[i], criterion, level);
                        yield return new(context.Evaluator, group, criterion, level, outwards) { Scenario = cuts[i].Scenario };
                    }
                }
            }
        }
    }

    private double IrregularComponent(Axis axis, int j)
    {
        double fraction = (j + 1 + context.Archive.Newest) * (j + 1) * GoldenStride % 1;
        double component = fraction < 0.5 ? fraction - 1 : fraction;
        return axis.IsDiscrete ? 0 : component;
    }

    private bool HasMovingEdges(OutputGroup group) => context.Oracle.Local.SpaceOf(group.Criteria[0]).HasContinuous;

    // Half way up the part of a jump that lies above the floor; null if neither side has such a jump.
    private double? LevelOfJump(Criterion criterion, ReadOnlySpan<double> values, double floor)
    {
        double minHeight = MinHeightInTolerances * context.Pool.Incumbent.Tolerances[criterion.Index];
        for (int side = 1; side < values.Length; side += 2)
        {
            double near = values[side];
            if (near > floor + minHeight && near - values[0] >= MinShortRiseShare * (values[side + 1] - values[0]))
            {
                return Math.Min((floor + near) / 2, double.MaxValue);
            }
        }

        return null;
    }

    // Each component is the sign of a step along that axis which crosses the edge, or 0 if neither does.
    private double[] DirectionOver(Cut cut, Criterion criterion, double level)
    {
        double[] direction = new double[point.Length];
        for (int j = 0; j < direction.Length; j++)
        {
            if (Designs.Axes[j].IsDiscrete)
            {
                continue;
            }

            double[] along = new double[point.Length];
            along[j] = 1;
            double[] values = Evaluate(cut, [Cliff.Move(Designs, point, along, LongStep), Cliff.Move(Designs, point, along, -LongStep)]);
            int first = 2 * cut.Group.RowOf(criterion);
            direction[j] = (values[first] > level ? 1 : 0) - (values[first + 1] > level ? 1 : 0);
        }

        return direction;
    }

    // Criterion `row` at point k is at [row * points.Length + k].
    private double[] Evaluate(Cut cut, double[][] points)
    {
        var batch = new PointBatch().Reset(point.Length, points.Length);
        for (int k = 0; k < points.Length; k++)
        {
            batch.Set(k, points[k]);
        }

        double[] values = new double[cut.Group.Criteria.Length * points.Length];
        context.Evaluator.Evaluate(cut.Group, Designs, cut.Scenario, batch.Points, points.Length, values, offset: 0);
        return values;
    }
}
