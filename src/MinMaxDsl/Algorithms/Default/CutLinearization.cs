using MinMaxDsl.Exchange;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>One criterion in one scenario, linearised at the centre of a cutting descent.</summary>
internal sealed class CutLinearization(Criterion criterion, Cut cut)
{
    public Criterion Criterion => criterion;

    public Cut Cut => cut;

    public double Value { get; set; }

    public double[] Slope { get; set; } = [];

    /// <summary>Its Lagrange multiplier in the last step, per unit of the objective.</summary>
    public double Multiplier { get; set; }

    public double ValueAfter(double[] step) => Value + Vectors.Dot(Slope, step);
}
