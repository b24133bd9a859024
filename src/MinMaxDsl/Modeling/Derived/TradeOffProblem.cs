using System.Buffers;

namespace MinMaxDsl.Modeling;

/// <summary>A problem whose constraints become one more objective: the largest excess over any limit (Filippi and Vasile 2021).</summary>
internal sealed class TradeOffProblem : DerivedProblem
{
    private Excess[] excesses = [];
    private int cost;

    public TradeOffProblem(IProblem problem)
        : base(problem, dropsConstraints: true) => DescribeAdded(method: 0);

    /// <summary>Whether the violation is the largest of several excesses.</summary>
    public bool IsCompound => excesses.Length > 1;

    /// <summary>The source without its objectives.</summary>
    public IProblem Constraints => new ConstraintsOnlyProblem(Source);

    protected override int AddedCost => cost;

    protected override OutputInfo DescribeAdded(int method)
    {
        if (SourceInfo.ConstraintCount == 0)
        {
            throw new InvalidOperationException($"{SourceInfo.Name} has no constraints, so there is no violation to trade against.");
        }

        var model = new Model(Constraints);
        OutputInfo[] constraints = [.. model.Info.Outputs.Take(model.Info.ConstraintCount)];
        bool hasOneUnit = Array.TrueForAll(constraints, constraint => constraint.Unit == constraints[0].Unit);
        bool readsEverything = Array.Exists(constraints, constraint => constraint.Reads is null);
        excesses = Array.ConvertAll(model.Criteria, criterion => Excess.Of(criterion, isRelative: !hasOneUnit));
        cost = model.Groups.Sum(group => group.Cost);
        return new("Violation", OutputRole.Objective)
        {
            Unit = hasOneUnit ? constraints[0].Unit : null,
            Method = method,
            HasGradient = Array.TrueForAll(constraints, constraint => constraint.HasGradient),
            Reads = readsEverything ? null : [.. constraints.SelectMany(constraint => constraint.Reads!).Distinct()],
        };
    }

    protected override void EvaluateAdded(
        CallKind kind, ReadOnlySpan<double> design, ReadOnlySpan<double> scenario, Span<double> values, Span<double> gradient)
    {
        int constraints = SourceInfo.ConstraintCount;
        int points = values.Length;
        int n = gradient.Length;
        double[] buffer = ArrayPool<double>.Shared.Rent(constraints * (points + n));
        var outputs = buffer.AsSpan(0, constraints * points);
        var gradients = buffer.AsSpan(outputs.Length, constraints * n);
        ProblemCalls.Invoke(Source, kind, AddedOutput..(AddedOutput + constraints), design, scenario, outputs, gradients);
        values.Fill(double.NegativeInfinity);
        gradient.Clear();
        foreach (var (row, limit, scale) in excesses)
        {
            for (int k = 0; k < points; k++)
            {
                double excess = (outputs[(row * points) + k] - limit) / scale;
                if (n > 0 && excess > values[k])
                {
                    for (int j = 0; j < n; j++)
                    {
                        gradient[j] = gradients[(row * n) + j] / scale;
                    }
                }

                values[k] = Math.Max(values[k], excess);
            }
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    // The gradient encloses those of every excess that may be the largest. One that may jump leaves it unbounded.
    protected override Interval EncloseAdded(ReadOnlySpan<Interval> design, ReadOnlySpan<Interval> scenario, Span<Interval> gradient)
    {
        var buffer = ArrayPool<Interval>.Shared.Rent(gradient.Length);
        Interval largest = double.NegativeInfinity;
        foreach (var (row, limit, scale) in excesses)
        {
            var excess = (EncloseSource(AddedOutput + row, design, scenario, buffer.AsSpan(0, gradient.Length)) - limit) / scale;
            bool mayBeLargest = excess.MayBeNaN || excess.Upper >= largest.Lower;
            bool exceedsAllBefore = excess.Lower > largest.Upper || largest.Upper == double.NegativeInfinity;
            if (mayBeLargest)
            {
                for (int j = 0; j < gradient.Length; j++)
                {
                    var derivative = excess.IsContinuous ? buffer[j] / scale : Interval.Unknown;
                    gradient[j] = exceedsAllBefore ? derivative : Hull(derivative, gradient[j]);
                }
            }

            largest = Max(largest, excess);
        }

        ArrayPool<Interval>.Shared.Return(buffer);
        return largest;
    }

    private static Interval Hull(Interval a, Interval b) => new(Math.Min(a.Lower, b.Lower), Math.Max(a.Upper, b.Upper));

    private static Interval Max(Interval a, Interval b)
        => a.MayBeNaN || b.MayBeNaN ? Interval.Unknown : new(Math.Max(a.Lower, b.Lower), Math.Max(a.Upper, b.Upper));

    /// <summary>(output - Limit) / Scale, for the constraint in a row. The scale is negative for a lower limit.</summary>
    private readonly record struct Excess(int Row, double Limit, double Scale)
    {
        public static Excess Of(Criterion criterion, bool isRelative)
        {
            double size = isRelative && criterion.Limit != 0 ? Math.Abs(criterion.Limit) : 1;
            return new(criterion.Output, criterion.Limit, criterion.Sign * size);
        }
    }
}
