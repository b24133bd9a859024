namespace MinMaxDsl.CompilerServices;

/// <summary>Reverse-mode differentiation in interval arithmetic: records each operation's partial derivatives, and chains them.</summary>
/// <remarks>That costs the same for any number of variables.</remarks>
internal sealed class GradientTape
{
    // Empirical limits on the memory of the tape.
    private const int InitialSteps = 256;
    private const int MaxSteps = 1 << 22;

    // The relative error of one operation: that of the platform's functions, with room for those that are made of several.
    private const double RoundingError = 1.0 / (1L << 48);
    private const double SmallestNormal = 2.2250738585072014e-308;

    private Step[] steps = new Step[InitialSteps];
    private int count;
    private int variableCount;

    /// <summary>Whether the box is too large to follow: the method might throw there, or a loop might not end.</summary>
    public bool IsAbandoned { get; set; }

    /// <summary>How many rounds loops have run without knowing that they must.</summary>
    public int UndecidedRounds { get; set; }

    /// <summary>Whether a loop was cut short, so that the tape lacks its later rounds.</summary>
    public bool HasSkippedRounds { get; set; }

    /// <summary>Starts a method. Steps 1 to <paramref name="variables"/> are the variables.</summary>
    public void Reset(int variables)
    {
        variableCount = variables;
        count = variables + 1;
        IsAbandoned = false;
        UndecidedRounds = 0;
        HasSkippedRounds = false;
        Reserve();
    }

    public int Record(int first, Interval byFirst, int second, Interval bySecond, Interval result)
    {
        Reserve();
        double size = Math.Abs(result.Lower) + Math.Abs(result.Upper);
        int node = count;
        steps[node] = new Step { First = first, ByFirst = byFirst, Second = second, BySecond = bySecond, Size = size };
        count++;
        return node;
    }

    public void Differentiate(int node, Span<Interval> gradient)
    {
        var steps = this.steps.AsSpan(0, Math.Max(node, variableCount) + 1);
        foreach (ref var step in steps)
        {
            step.Adjoint = default;
        }

        steps[node].Adjoint = 1;
        for (int i = node; i > variableCount; i--)
        {
            ref var step = ref steps[i];
            if (!step.Adjoint.IsZero)
            {
                Accumulate(steps, step.First, step.Adjoint, step.ByFirst);
                Accumulate(steps, step.Second, step.Adjoint, step.BySecond);
            }
        }

        for (int i = 0; i < gradient.Length; i++)
        {
            gradient[i] = steps[i + 1].Adjoint;
        }
    }

    /// <summary>Differentiates one step by some recent ones, which have no operands.</summary>
    /// <returns>A bound on how far the rounding of the steps between them can move its value.</returns>
    public double DifferentiateRound(int node, ReadOnlySpan<int> iterates, Span<Interval> partials)
    {
        int first = int.MaxValue;
        foreach (int iterate in iterates)
        {
            first = Math.Min(first, iterate);
        }

        var steps = this.steps.AsSpan(0, count);
        for (int i = first; i < steps.Length; i++)
        {
            ref var step = ref steps[i];
            step.Adjoint = i == node ? 1 : 0;
            step.IsOfRound = iterates.Contains(i) || IsOfRound(step.First) || IsOfRound(step.Second);
        }

        Interval rounding = 0;
        for (int i = node; i >= first; i--)
        {
            ref var step = ref steps[i];
            if (step.IsOfRound && !step.Adjoint.IsZero && !iterates.Contains(i))
            {
                rounding += Intervals.Elementary.Abs(step.Adjoint) * ((step.Size * RoundingError) + SmallestNormal);
                Accumulate(steps, IsOfRound(step.First) ? step.First : 0, step.Adjoint, step.ByFirst);
                Accumulate(steps, IsOfRound(step.Second) ? step.Second : 0, step.Adjoint, step.BySecond);
            }
        }

        for (int i = 0; i < partials.Length; i++)
        {
            partials[i] = steps[iterates[i]].Adjoint;
        }

        return rounding.MayBeNaN ? double.PositiveInfinity : rounding.Upper;

        bool IsOfRound(int operand) => operand >= first && this.steps[operand].IsOfRound;
    }

    // A derivative that is undefined somewhere could be anything, except that zero times anything is zero.
    private static void Accumulate(Span<Step> steps, int node, Interval adjoint, Interval partial)
    {
        if (node == 0)
        {
            return;
        }

        var factor = partial.IsEmpty ? Interval.Entire : partial;
        var term = partial is { Lower: 1, Upper: 1 } ? adjoint : adjoint * factor;
        var sum = steps[node].Adjoint.IsZero ? term : steps[node].Adjoint + term;
        steps[node].Adjoint = new Interval(sum.Lower, sum.Upper, Decoration.None);
    }

    private void Reserve()
    {
        if (count < steps.Length)
        {
            return;
        }

        if (count >= MaxSteps)
        {
            throw new LaneFaultException();
        }

        Array.Resize(ref steps, 2 * count);
    }

    private struct Step
    {
        public int First;
        public int Second;
        public Interval ByFirst;
        public Interval BySecond;
        public Interval Adjoint;

        /// <summary>At least the magnitude of its result.</summary>
        public double Size;

        /// <summary>Whether it depends on the iterates of the round that is being differentiated.</summary>
        public bool IsOfRound;
    }
}
