using MinMaxDsl.Exchange;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Certification;

/// <summary>A cut over the current box of designs.</summary>
internal sealed class CutRange(int variables)
{
    public ProofCut Cut { get; set; } = null!;

    public Interval Range { get; set; }

    public Interval AtCentre { get; set; }

    public Interval[] Slopes { get; } = new Interval[variables];

    public double Weight { get; set; }

    /// <summary>About how much it changes over the box.</summary>
    public double Change { get; set; }

    public bool IsObjective => Cut.Criterion.IsObjective;
}

/// <summary>Weighs smooth cuts by the multipliers of the SQP step within a box. Any weights give a valid bound, so the step need not be exact.</summary>
/// <remarks>At an optimum, the weighted sum is flat where the largest cut has a kink, so its bound errs by the square of the box's width.</remarks>
internal sealed class Multipliers
{
    private const double Curvature = 1e-4;
    private const double PriceOfViolation = 1e3;

    private readonly QuadraticProgram program = new();

    /// <summary>Minimises t + price s, with each objective cut below t and each constraint below s, all scaled to about 1.</summary>
    public void Weigh(List<CutRange> cuts, Interval[] box, double[] centre)
    {
        var objectives = cuts.FindAll(cut => cut.IsObjective);
        double level = objectives.Count > 0 ? objectives.Max(cut => Least(cut, box)) : 0, scale = objectives.Count > 0 ? objectives.Max(cut => cut.Change) : 0;
        int n = box.Length;
        program.Reset(n + 2, cuts.Count);
        for (int j = 0; j < n + 2; j++)
        {
            double radius = j < n ? BoxDomain.Radius(box[j]) : 0;
            program.Hessian[(j * (n + 2)) + j] = Curvature;
            (program.Lower[j], program.Upper[j]) = j >= n ? (j == n ? -4 : 0, 1e6) : radius == 0 ? (-1, 1) : ((box[j].Lower - centre[j]) / radius, (box[j].Upper - centre[j]) / radius);
        }

        (program.Cost[n], program.Cost[n + 1]) = (1, PriceOfViolation);
        foreach (var cut in cuts)
        {
            cut.Weight = (cut.IsObjective ? scale : cut.Change) is > 0 and var size ? 1 / size : 1;
            var row = program.AddRow(Math.Clamp(((cut.IsObjective ? level : 0) - Least(cut, box)) * cut.Weight, -1e3, 1e3));
            for (int j = 0; j < n; j++)
            {
                row[j] = BoxDomain.Radius(box[j]) is > 0 and var radius ? BoxDomain.Middle(cut.Slopes[j]) * radius * cut.Weight : 0;
            }

            (row[n], row[n + 1]) = cut.IsObjective ? (-1, 0) : (0, -1);
        }

        program.Factor();
        bool isSolved = program.Solve();
        for (int k = 0; k < cuts.Count; k++)
        {
            cuts[k].Weight = isSolved && cuts[k].Weight * program.Multipliers[k] is > 0 and < double.PositiveInfinity and var weight ? weight : 0;
        }
    }

    // Its value at the centre, less what the spread of its slopes may take away.
    private static double Least(CutRange cut, Interval[] box)
    {
        double least = cut.AtCentre.Lower;
        for (int j = 0; j < box.Length; j++)
        {
            least -= BoxDomain.Radius(box[j]) is > 0 and var radius ? radius * BoxDomain.Radius(cut.Slopes[j]) : 0;
        }

        return least;
    }
}
