using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Certification;

/// <summary>
/// Weighs smooth cuts by the multipliers of an SQP step within a box. Any weights give a valid bound, so it need not be exact.
/// </summary>
/// <remarks>
/// At an optimum, the weighted sum is flat where the largest cut has a kink, so its bound errs by the square of the box's width.
/// The step minimises t + ρ v, with each objective cut below t and each constraint below v, all scaled to about 1.
/// All constants are empirical.
/// </remarks>
internal sealed class Multipliers
{
    // Keeps the program strictly convex.
    private const double Curvature = 1e-4;
    private const double PenaltyParameter = 1e3;

    // Bounds on t and v, and on the rows' right-hand sides.
    private const double MinLevel = -4;
    private const double MaxAuxiliary = 1e6;
    private const double MaxRightHandSide = 1e3;

    private readonly QuadraticProgram program = new();

    public void Weigh(List<CutRange> cuts, Interval[] box, double[] centre)
    {
        var objectives = cuts.FindAll(cut => cut.IsObjective);
        double level = objectives.Count > 0 ? objectives.Max(cut => PessimisticValue(cut, box)) : 0;
        double objectiveChange = objectives.Count > 0 ? objectives.Max(cut => cut.Change) : 0;

        SetUpVariables(box, centre, cuts.Count);
        foreach (var cut in cuts)
        {
            double change = cut.IsObjective ? objectiveChange : cut.Change;
            cut.Weight = change > 0 ? 1 / change : 1;
            AddRow(cut, box, bound: cut.IsObjective ? level : 0);
        }

        bool isSolved = IsDense(box) ? SolveDense(box.Length + 2) : SolveLowRank(box.Length + 2);
        for (int k = 0; k < cuts.Count; k++)
        {
            double weight = isSolved ? cuts[k].Weight * program.Multipliers[k] : 0;
            cuts[k].Weight = weight is > 0 and < double.PositiveInfinity ? weight : 0;
        }
    }

    private static bool IsDense(Interval[] box) => box.Length <= DampedBfgs.MaxDenseDimension;

    private bool SolveDense(int size)
    {
        for (int j = 0; j < size; j++)
        {
            program.Hessian[(j * size) + j] = Curvature;
        }

        program.Factor();
        return program.Solve();
    }

    private bool SolveLowRank(int size)
    {
        var hessian = new LowRankMatrix(size);
        Array.Fill(hessian.Diagonal, Curvature);
        return LowRankQp.Solve(program, hessian, new());
    }

    // Its value at the centre, less what the spread of its gradient may take away.
    private static double PessimisticValue(CutRange cut, Interval[] box)
    {
        double value = cut.AtCentre.Lower;
        for (int j = 0; j < box.Length; j++)
        {
            double radius = BoxDomain.Radius(box[j]);
            if (radius > 0)
            {
                value -= radius * BoxDomain.Radius(cut.Gradient[j]);
            }
        }

        return value;
    }

    // The variables are the step in radii of the box, then t, then v.
    private void SetUpVariables(Interval[] box, double[] centre, int rows)
    {
        int n = box.Length;
        if (IsDense(box))
        {
            program.Reset(n + 2, rows);
        }
        else
        {
            program.ResetLinearPart(n + 2, rows);
        }

        for (int j = 0; j < n; j++)
        {
            double radius = BoxDomain.Radius(box[j]);
            program.Lower[j] = radius == 0 ? -1 : (box[j].Lower - centre[j]) / radius;
            program.Upper[j] = radius == 0 ? 1 : (box[j].Upper - centre[j]) / radius;
        }

        program.Cost[n] = 1;
        program.Lower[n] = MinLevel;
        program.Upper[n] = MaxAuxiliary;
        program.Cost[n + 1] = PenaltyParameter;
        program.Lower[n + 1] = 0;
        program.Upper[n + 1] = MaxAuxiliary;
    }

    private void AddRow(CutRange cut, Interval[] box, double bound)
    {
        int n = box.Length;
        double rightHandSide = (bound - PessimisticValue(cut, box)) * cut.Weight;
        var row = program.AddRow(Math.Clamp(rightHandSide, -MaxRightHandSide, MaxRightHandSide));
        for (int j = 0; j < n; j++)
        {
            double radius = BoxDomain.Radius(box[j]);
            row[j] = radius > 0 ? BoxDomain.Middle(cut.Gradient[j]) * radius * cut.Weight : 0;
        }

        row[n] = cut.IsObjective ? -1 : 0;
        row[n + 1] = cut.IsObjective ? 0 : -1;
    }
}
