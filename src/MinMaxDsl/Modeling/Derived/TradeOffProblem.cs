using System.Buffers;

namespace MinMaxDsl.Modeling;

/// <summary>A problem with its largest excess over any limit as a further objective, in place of its constraints (Filippi and Vasile 2021).</summary>
internal sealed class TradeOffProblem : DerivedProblem
{
    private Side[] sides = [];
    private int cost;

    public TradeOffProblem(IProblem problem)
        : base(problem, dropsConstraints: true) => Describe(0);

    /// <summary>Whether the violation is the largest of several excesses.</summary>
    public bool IsCompound => sides.Length > 1;

    /// <summary>The source without its objectives.</summary>
    public IProblem Constraints => new ConstraintsOnly(Source);

    protected override int AddedCost => cost;

    protected override OutputInfo Describe(int method)
    {
        var model = SourceInfo.ConstraintCount > 0 ? new Model(Constraints)
            : throw new InvalidOperationException($"{SourceInfo.Name} has no constraints, so there is no violation to trade against.");
        OutputInfo[] constraints = [.. model.Info.Outputs.Take(model.Info.ConstraintCount)];
        bool hasOneUnit = Array.TrueForAll(constraints, constraint => constraint.Unit == constraints[0].Unit);
        sides = Array.ConvertAll(model.Criteria, criterion => new Side(criterion.Output, criterion.Limit, criterion.Sign * (hasOneUnit || criterion.Limit == 0 ? 1 : Math.Abs(criterion.Limit))));
        cost = model.Groups.Sum(group => group.Cost);
        return new("Violation", OutputRole.Objective)
        {
            Unit = hasOneUnit ? constraints[0].Unit : null,
            Method = method,
            HasGradient = Array.TrueForAll(constraints, constraint => constraint.HasGradient),
            Reads = Array.Exists(constraints, constraint => constraint.Reads is null) ? null : [.. constraints.SelectMany(constraint => constraint.Reads!).Distinct()],
        };
    }

    protected override void EvaluateAdded(Call call, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradient)
    {
        int constraints = SourceInfo.ConstraintCount, count = values.Length, n = gradient.Length;
        double[] buffer = ArrayPool<double>.Shared.Rent(constraints * (count + n));
        Span<double> outputs = buffer.AsSpan(0, constraints * count), slopes = buffer.AsSpan(outputs.Length, constraints * n);
        EvaluateSource(call, Added..(Added + constraints), design, scenario, outputs, slopes);
        values.Fill(double.NegativeInfinity);
        gradient.Clear();
        foreach (var (row, limit, scale) in sides)
        {
            for (int k = 0; k < count; k++)
            {
                double excess = (outputs[(row * count) + k] - limit) / scale;
                for (int j = 0; j < n && excess > values[k]; j++)
                {
                    gradient[j] = slopes[(row * n) + j] / scale;
                }

                values[k] = Math.Max(values[k], excess);
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    // The slopes are those of every excess that may be the largest. One that may jump leaves them unbounded.
    protected override Interval EncloseAdded(ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> gradient)
    {
        var buffer = ArrayPool<Interval>.Shared.Rent(gradient.Length);
        Interval largest = double.NegativeInfinity;
        foreach (var (row, limit, scale) in sides)
        {
            var excess = (EncloseSource(Added + row, design, scenario, buffer.AsSpan(0, gradient.Length)) - limit) / scale;
            for (int j = 0; j < gradient.Length && (excess.MayBeNaN || excess.Upper >= largest.Lower); j++)
            {
                var slope = excess.IsContinuous ? buffer[j] / scale : Interval.Unknown;
                gradient[j] = excess.Lower > largest.Upper || largest.Upper == double.NegativeInfinity ? slope : new(Math.Min(slope.Lower, gradient[j].Lower), Math.Max(slope.Upper, gradient[j].Upper));
            }

            largest = excess.MayBeNaN || largest.MayBeNaN ? Interval.Unknown : new(Math.Max(largest.Lower, excess.Lower), Math.Max(largest.Upper, excess.Upper));
        }

        ArrayPool<Interval>.Shared.Return(buffer);
        return largest;
    }

    private readonly record struct Side(int Row, double Limit, double Scale);

    private sealed class ConstraintsOnly : IProblem, ICompoundProblem
    {
        private readonly IProblem source;
        private readonly int skipped;

        public ConstraintsOnly(IProblem source)
        {
            var info = source.Info;
            (this.source, skipped, Info) = (source, info.ObjectiveCount, new(info.Name, info.DesignVariables, info.UncertainVariables, info.Outputs.Skip(info.ObjectiveCount)));
        }

        public ProblemInfo Info { get; }

        public IProblem Root => (source as ICompoundProblem)?.Root ?? source;

        public int CostOf(int output) => (source as ICompoundProblem)?.CostOf(output + skipped) ?? 1;

        public void Evaluate(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values) => source.Evaluate(Shift(outputs), design, scenario, values);

        public void EvaluateScenarios(Range outputs, ReadOnlySpan<double> design, ReadOnlySpan<double> scenarios, Span<double> values) => source.EvaluateScenarios(Shift(outputs), design, scenarios, values);

        public void EvaluateDesigns(Range outputs, ReadOnlySpan<double> designs, ReadOnlySpan<double> scenario, Span<double> values) => source.EvaluateDesigns(Shift(outputs), designs, scenario, values);

        private Range Shift(Range outputs) => (outputs.Start.GetOffset(Info.OutputCount) + skipped)..(outputs.End.GetOffset(Info.OutputCount) + skipped);
    }
}
