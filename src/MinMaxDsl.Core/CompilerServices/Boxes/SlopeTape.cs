namespace MinMaxDsl.CompilerServices;

/// <summary>Records the range of each operation's partial derivatives, and chains them backwards. That costs the same for any number of variables.</summary>
internal sealed class SlopeTape
{
    private const int MostSteps = 1 << 22;

    private Step[] _steps = new Step[256];
    private int _count;
    private int _variables;

    /// <summary>Whether the box is too large to follow: the method might throw there, or a loop might not end.</summary>
    public bool IsLost { get; set; }

    /// <summary>How many rounds loops have run without knowing that they must.</summary>
    public int UndecidedRounds { get; set; }

    /// <summary>Starts a method. Steps 1 to <paramref name="variables"/> are the variables.</summary>
    public void Reset(int variables)
    {
        (_variables, _count, IsLost, UndecidedRounds) = (variables, variables + 1, false, 0);
        Reserve();
    }

    public int Record(int first, Interval byFirst, int second, Interval bySecond)
    {
        Reserve();
        _steps[_count] = new Step { First = first, ByFirst = byFirst, Second = second, BySecond = bySecond };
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
    }
}
