using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;

namespace MinMaxDsl.Tests.Kernels;

/// <summary>Minimises the largest of some formulas while others stay at most zero. Each is a block, with no exact gradient.</summary>
internal sealed class FormulaProgram : MinimaxProgram
{
    private const double FeasibilityTolerance = 1e-9;

    private readonly Func<double[], double>[] functions;

    public FormulaProgram(IEnumerable<Domain> domains, Func<double[], double>[] objectives, params Func<double[], double>[] constraints)
        : base(Space.Of(isDesign: true, [new VariableInfo("x", domains)]), new(budget: null))
    {
        functions = [.. objectives, .. constraints];
        Precision = 1e-13;
        LayOut([.. functions.Select((_, i) => new OutputGroup(i, 1, new Criterion[1], [], []))]);
        for (int i = 0; i < functions.Length; i++)
        {
            Roles[i] = i < objectives.Length ? FunctionRole.Objective : FunctionRole.Constraint(0, FeasibilityTolerance, 1);
        }
    }

    /// <summary>The points at which the first formula was evaluated.</summary>
    public int Evaluations { get; private set; }

    public static Domain[] Box(int dimension, double lower, double upper)
        => [.. Enumerable.Repeat(new Domain([(lower, upper)]), dimension)];

    public Iterate At(params double[] x) => new(Space.ToUnit(x));

    public double[] ValuesOf(Iterate iterate) => Space.ToFlat(iterate.Point);

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        Evaluations += block == 0 ? batch.Count : 0;
        for (int k = 0; k < batch.Count; k++)
        {
            batch.Values[offset + k] = functions[block](Space.ToFlat(batch.Point(k)));
        }
    }

    public override bool Reads(int block, Axis axis) => true;
}
