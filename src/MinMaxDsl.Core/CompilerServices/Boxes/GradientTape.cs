namespace MinMaxDsl.CompilerServices;

/// <summary>Records the range of each operation's partial derivatives, and chains them backwards. That costs the same for any number of variables.</summary>
internal sealed class SlopeTape
{
    private const int MostSteps = 1 << 22;

    // The relative error of one operation: that of the platform's functions, with room for those that are made of several.
    private const double RoundingError = 1.0 / (1L << 48);
    private const double SmallestNormal = 2.2250738585072014e-308;

    private Step[] _steps = new Step[256];
    private int _count;
    private int _variables;

    /// <summary>Whether the box is too large to follow: the method might throw there, or a loop might not end.</summary>
    public bool IsLost { get; set; }

    /// <summary>How many rounds loops have run without knowing that they must.</summary>
    public int UndecidedRounds { get; set; }

    /// <summary>Whether a loop was cut short, so that the tape lacks its later rounds.</summary>
    public bool HasSkippedRounds { get; set; }

    /// <summary>Starts a method. Steps 1 to <paramref name="variables"/> are the variables.</summary>
    public void Reset(int variables)
    {
        (_variables, _count, IsLost, UndecidedRounds, HasSkippedRounds) = (variables, variables + 1, false, 0, false);
        Reserve();
    }

    public int Record(int first, Interval byFirst, int second, Interval bySecond, Interval result)
    {
        Reserve();
        double size = Math.Abs(result.Lower) + Math.Abs(result.Upper);
        _steps[_count] = new Step { First = first, ByFirst = byFirst, Second = second, BySecond = bySecond, Size = size };
        return _count++;
    }

    public void Differentiate(int node, Span<Interval> gradient)
    {
        var steps = _steps.AsSpan(0, Math.Max(node, _variables) + 1);
        foreach (ref var step in steps)
        {
            step.Weight = default;
        }

        steps[node].Weight = 1;
        for (int i = node; i > _variables; i--)
        {
            ref var step = ref steps[i];
            if (!step.Weight.IsZero)
            {
                Accumulate(steps, step.First, step.Weight, step.ByFirst);
                Accumulate(steps, step.Second, step.Weight, step.BySecond);
            }
        }

        for (int i = 0; i < gradient.Length; i++)
        {
            gradient[i] = steps[i + 1].Weight;
        }
    }

    /// <summary>Differentiates one step by some recent ones, which have no operands.</summary>
    /// <returns>A bound on how far the rounding of the steps between them can move its value.</returns>
    public double DifferentiateRound(int node, ReadOnlySpan<int> iterates, Span<Interval> slopes)
    {
        int first = int.MaxValue;
        foreach (int iterate in iterates)
        {
            first = Math.Min(first, iterate);
        }

        var steps = _steps.AsSpan(0, _count);
        for (int i = first; i < steps.Length; i++)
        {
            ref var step = ref steps[i];
            step.Weight = i == node ? 1 : 0;
            step.IsOfRound = iterates.Contains(i) || IsOfRound(step.First) || IsOfRound(step.Second);
        }

        Interval rounding = 0;
        for (int i = node; i >= first; i--)
        {
            ref var step = ref steps[i];
            if (step.IsOfRound && !step.Weight.IsZero && !iterates.Contains(i))
            {
                rounding += Intervals.Elementary.Abs(step.Weight) * ((step.Size * RoundingError) + SmallestNormal);
                Accumulate(steps, IsOfRound(step.First) ? step.First : 0, step.Weight, step.ByFirst);
                Accumulate(steps, IsOfRound(step.Second) ? step.Second : 0, step.Weight, step.BySecond);
            }
        }

        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = steps[iterates[i]].Weight;
        }

        return rounding.MayBeNaN ? double.PositiveInfinity : rounding.Upper;

        bool IsOfRound(int operand) => operand >= first && _steps[operand].IsOfRound;
    }

    // A slope that is undefined somewhere could be anything, except that zero times anything is zero.
    private static void Accumulate(Span<Step> steps, int node, Interval weight, Interval partial)
    {
        if (node != 0)
        {
            var term = partial is { Lower: 1, Upper: 1 } ? weight : weight * (partial.IsEmpty ? Interval.Entire : partial);
            var sum = steps[node].Weight.IsZero ? term : steps[node].Weight + term;
            steps[node].Weight = new Interval(sum.Lower, sum.Upper, Doubts.None);
        }
    }

    private void Reserve()
    {
        if (_count >= _steps.Length)
        {
            Array.Resize(ref _steps, _count < MostSteps ? 2 * _count : throw new LaneFaultException());
        }
    }

    private struct Step
    {
        public int First;
        public int Second;
        public Interval ByFirst;
        public Interval BySecond;
        public Interval Weight;

        /// <summary>At least the magnitude of its result.</summary>
        public double Size;

        /// <summary>Whether it depends on the iterates of the round that is being differentiated.</summary>
        public bool IsOfRound;
    }
}
