using MinMaxDsl.Evaluation;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Scalarizing;

/// <summary>The designs, scored by a preference over an archive for each objective. Each scenario has a row, so that ties cause no kinks.</summary>
internal sealed class PreferenceLandscape : SubLandscape
{
    private readonly Preference preference;
    private readonly (int Objective, OutputGroup Group, double[] Scenario)[] cuts;
    private readonly double[] shifts = new double[2];
    private double[] values = [];

    public PreferenceLandscape(FrontSearchContext host, Preference preference, List<double[]>[] archives)
        : base(host.Host, host.Model.Designs, host.Host.DesignWorkspace)
    {
        (this.preference, Precision) = (preference, 1e-3 * Preference.Accuracy);
        cuts = [.. archives.SelectMany((archive, l) => archive.Select(scenario => (l, host.Opponent.LandscapeOf(host.Model.Criteria[l]).Group, scenario)))];
        LayOut([cuts[0].Group with { Criteria = Array.ConvertAll(cuts, cut => host.Model.Criteria[cut.Objective]) }]);
        Array.ConvertAll(cuts, cut => preference.RowOf(cut.Objective)).CopyTo(Roles, 0);
    }

    public override bool IsLevel => Space.Dimension == 0;

    public override bool Reads(int block, Axis axis) => true;

    /// <summary>Raises the smaller term to the larger at a point, which turns the Chebyshev problem into that of Pascoletti and Serafini from there.</summary>
    /// <remarks>The score there stays as it was, and elsewhere bounds the Chebyshev score from above, so the two can be compared.</remarks>
    public void Level(double[] point)
    {
        var site = new Iterate(point);
        Evaluate([site]);
        for (int l = 0; l < shifts.Length && double.IsFinite(site.Score.Objective); l++)
        {
            shifts[l] = site.Score.Objective - site.Values.Where((_, i) => cuts[i].Objective == l).Max() is var shift && double.IsFinite(shift) ? shift : 0;
        }
    }

    public void Unlevel() => Array.Clear(shifts);

    protected override void Fill(int block, PointBatch batch, int offset)
    {
        int count = batch.Count;
        double[] largest = [.. Enumerable.Repeat(double.NegativeInfinity, 2 * count)];
        if (Host.Evaluator.LooksAhead)
        {
            Host.Evaluator.Expect(Space, batch.Points, count, cuts.Select(cut => (cut.Group, cut.Scenario)));
        }

        foreach (var (i, (l, group, scenario)) in cuts.Index())
        {
            Vectors.EnsureCapacity(ref values, group.Criteria.Length * count);
            Host.Evaluator.Evaluate(group, Space, scenario, batch.Points, count, values, 0);
            for (int k = 0; k < count; k++)
            {
                double term = batch.Values[offset + (i * count) + k] = Math.Max(preference.Term(l, values[((l - group.First) * count) + k]), -1e300) + shifts[l];
                largest[(l * count) + k] = Math.Max(largest[(l * count) + k], term);
            }
        }

        for (int i = 0; preference.Kind == Scalarization.WeightedSum && i < cuts.Length * count; i++)
        {
            batch.Values[offset + i] += largest[((1 - cuts[i / count].Objective) * count) + (i % count)];
        }
    }

    // A sum's slope would need the other objective's leading scenario too, and differences serve for all three.
    protected override bool Differentiate(Differentiator gradients, int block, double[] point, Span<double[]?> slopes) => false;
}
