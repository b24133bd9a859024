using MinMaxDsl.Evaluation;
using MinMaxDsl.Exchange;
using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Algorithms.Scalarizing;

/// <summary>
/// The designs, scored by a preference over an archive for each objective. Each cut has a row, so that ties cause no kinks.
/// </summary>
/// <remarks>A weighted sum's rows depend on each other, so all are one block, and finite differences give their gradients.</remarks>
internal sealed class PreferenceProgram : MinimaxProgram
{
    // Stands in for minus infinity in sums.
    private const double Lowest = -1e300;

    private readonly Evaluator evaluator;
    private readonly Preference preference;
    private readonly (int Objective, Cut Cut)[] rows;
    private readonly double[] shifts = new double[2];
    private double[] values = [];

    public PreferenceProgram(SearchContext search, Preference preference, ScenarioArchive[] archives)
        : base(search.Model.Designs, search.DesignWorkspace)
    {
        this.preference = preference;
        evaluator = search.Evaluator;
        rows = [.. archives.SelectMany((archive, objective) => archive.Cuts.Select(cut => (objective, cut)))];
        Precision = MasterFormulation.PrecisionShare * Preference.Accuracy;
        LayOut([rows[0].Cut.Group with { Criteria = Array.ConvertAll(rows, row => search.Model.Criteria[row.Objective]) }]);
        Array.ConvertAll(rows, row => preference.RoleOf(row.Objective)).CopyTo(Roles, 0);
    }

    /// <summary>
    /// Raises the smaller term to the larger at an evaluated iterate, which gives the problem of Pascoletti and Serafini.
    /// </summary>
    /// <remarks>The score there stays as it was, and elsewhere bounds the Chebyshev score from above, so the two can be compared.</remarks>
    public void ShiftTo(Iterate iterate)
    {
        if (!double.IsFinite(iterate.Score.Objective))
        {
            return;
        }

        for (int objective = 0; objective < shifts.Length; objective++)
        {
            double term = iterate.Values.Where((_, row) => rows[row].Objective == objective).Max();
            double shift = iterate.Score.Objective - term;
            shifts[objective] = double.IsFinite(shift) ? shift : 0;
        }
    }

    public void ClearShifts() => Array.Clear(shifts);

    public override bool Reads(int block, Axis axis) => true;

    public override void EvaluateBlock(int block, PointBatch batch, int offset)
    {
        int count = batch.Count;
        if (evaluator.LooksAhead)
        {
            evaluator.Expect(Space, batch.Points, count, rows.Select(row => (row.Cut.Group, row.Cut.Scenario)));
        }

        foreach (var (row, (objective, cut)) in rows.Index())
        {
            Vectors.EnsureCapacity(ref values, cut.Group.Criteria.Length * count);
            evaluator.Evaluate(cut.Group, Space, cut.Scenario, batch.Points, count, values, 0);
            for (int k = 0; k < count; k++)
            {
                double term = preference.Term(objective, values[((objective - cut.Group.First) * count) + k]);
                batch.Values[offset + (row * count) + k] = Math.Max(term, Lowest) + shifts[objective];
            }
        }

        if (preference.Kind == Scalarization.WeightedSum)
        {
            AddOtherObjective(batch.Values.AsSpan(offset, rows.Length * count), count);
        }
    }

    // Adds to each term the other objective's largest, so that the largest row is the sum of the two worst cases.
    private void AddOtherObjective(Span<double> terms, int count)
    {
        Span<double> largest = [0, 0];
        for (int k = 0; k < count; k++)
        {
            largest.Fill(double.NegativeInfinity);
            for (int row = 0; row < rows.Length; row++)
            {
                largest[rows[row].Objective] = Math.Max(largest[rows[row].Objective], terms[(row * count) + k]);
            }

            for (int row = 0; row < rows.Length; row++)
            {
                terms[(row * count) + k] += largest[1 - rows[row].Objective];
            }
        }
    }
}
