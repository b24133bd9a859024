using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>A jump of one criterion next to a design. Where its edge lies depends on the scenario.</summary>
/// <param name="evaluator">The problem.</param>
/// <param name="group">The criterion's method.</param>
/// <param name="criterion">The criterion.</param>
/// <param name="level">A value between those on its two sides. The higher side is the unsafe one.</param>
/// <param name="direction">A direction in the unit box that leads over the edge, from the safe side.</param>
internal sealed class Cliff(Evaluator evaluator, OutputGroup group, Criterion criterion, double level, double[] direction)
{
    // An edge is bracketed by steps that grow from the first to the width of the box, and then found by bisection (empirical).
    private const double FirstStep = 1e-7;
    private const double StepFactor = 8;
    private const double Resolution = 1e-16;

    // The normal is measured from this far inside (empirical).
    private const double NormalOffset = 1e-5;

    // A step this long crosses an edge that is next to the design (empirical).
    private const double JumpSearchLength = 1e-4;

    private readonly double[] values = new double[group.Criteria.Length];

    public OutputGroup Group => group;

    public Criterion Criterion => criterion;

    public double[] Direction => direction;

    /// <summary>The flat scenario in which the unsafe side is known to reach furthest.</summary>
    public required double[] Scenario { get; set; }

    /// <summary>A point of the unit box, moved along a direction as far as its continuous axes allow.</summary>
    public static double[] Move(Space space, double[] point, double[] direction, double length)
    {
        double[] moved = [.. point];
        for (int j = 0; j < moved.Length; j++)
        {
            if (direction[j] != 0)
            {
                var (from, to) = space.Axes[j].LocalBounds(point[j]);
                moved[j] = Math.Clamp(point[j] + (length * direction[j]), from, to);
            }
        }

        return moved;
    }

    /// <summary>How far a design can go along the direction before it is unsafe in a scenario; negative if it is so already.</summary>
    public double Clearance(double[] point, double[] scenario) => Clearance(point, direction, scenario);

    /// <summary>The point, moved back against the direction if it needs that to have some clearance in the scenario.</summary>
    public double[] PullBack(double[] point, double margin)
    {
        var designs = evaluator.Model.Designs;
        bool isClear = !IsUnsafe(Move(designs, point, direction, margin), Scenario);
        return isClear ? point : Move(designs, point, direction, Clearance(point, Scenario) - margin);
    }

    /// <summary>The normal a of the edge, scaled so that a step s from a design uses up a · s of its clearance.</summary>
    /// <remarks>From a point inside, a plane is 1 / a[j] times as far along axis j as it is along the direction.</remarks>
    public double[] Normal(double[] point, double clearance)
    {
        double[] inside = Move(evaluator.Model.Designs, point, direction, clearance - NormalOffset);
        double[] normal = new double[point.Length];
        for (int j = 0; j < normal.Length; j++)
        {
            if (direction[j] != 0)
            {
                double[] alongAxis = new double[point.Length];
                alongAxis[j] = direction[j];
                double intercept = Clearance(inside, alongAxis, Scenario);
                normal[j] = intercept > 0 ? direction[j] * NormalOffset / intercept : 0;
            }
        }

        double rate = Vectors.Dot(normal, direction);
        return rate > 0 ? Array.ConvertAll(normal, component => component / rate) : normal;
    }

    /// <summary>Whether the rise is abrupt down to the last bits of the design. In a box far too wide, a smooth one looks so too.</summary>
    public bool IsJump(double[] point)
    {
        var designs = evaluator.Model.Designs;
        double[] origin = designs.ToFlat(point);
        double[] beyond = designs.ToFlat(Move(designs, point, direction, JumpSearchLength));
        double ValueAt(double fraction)
        {
            double[] design = [.. origin.Zip(beyond, (from, to) => from + (fraction * (to - from)))];
            return evaluator.EvaluatePoint(group, design, Scenario)[group.RowOf(criterion)];
        }

        double safe = 0;
        double over = 1;
        while (over - safe > Math.Max(4 * Resolution * over, double.Epsilon))
        {
            double middle = (safe + over) / 2;
            (safe, over) = ValueAt(middle) > level ? (safe, middle) : (middle, over);
        }

        // An overflow is abrupt too, but comes of the box.
        double top = ValueAt(over);
        return top > level && double.IsFinite(top) && ValueAt(safe) < (ValueAt(0) / 2) + (level / 2);
    }

    private double Clearance(double[] point, double[] along, double[] scenario)
    {
        bool IsUnsafeAt(double length) => IsUnsafe(Move(evaluator.Model.Designs, point, along, length), scenario);

        bool startsUnsafe = IsUnsafeAt(0);
        double near = 0;
        double far = startsUnsafe ? -FirstStep : FirstStep;
        while (IsUnsafeAt(far) == startsUnsafe)
        {
            if (Math.Abs(far) >= 1)
            {
                return far;
            }

            near = far;
            far *= StepFactor;
        }

        while (Math.Abs(far - near) > Resolution * (1 + (4 * Math.Abs(far))))
        {
            double middle = (near + far) / 2;
            (near, far) = IsUnsafeAt(middle) == startsUnsafe ? (middle, far) : (near, middle);
        }

        return Math.Min(near, far);
    }

    private bool IsUnsafe(double[] point, double[] scenario)
    {
        evaluator.Evaluate(group, evaluator.Model.Designs, scenario, point, count: 1, values, offset: 0);
        return values[group.RowOf(criterion)] > level;
    }
}
