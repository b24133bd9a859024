namespace MinMaxDsl.Optimizers;

/// <summary>How good a point is: the smaller violation wins, and then the smaller objective.</summary>
internal readonly record struct Score(double Violation, double Objective)
{
    // A violation that falls by a smaller fraction than this has not really fallen (empirical).
    private const double ViolationTolerance = 1e-6;

    public static Score Unusable => new(double.PositiveInfinity, double.PositiveInfinity);

    public bool IsFeasible => Violation == 0;

    /// <summary>Breaks ties by index, so that an unstable sort has only one possible result.</summary>
    public static int CompareStably(Score first, int firstIndex, Score second, int secondIndex)
    {
        int order = first.CompareTo(second);
        return order != 0 ? order : firstIndex - secondIndex;
    }

    public bool Beats(Score other) => Violation < other.Violation || (Violation == other.Violation && Objective < other.Objective);

    /// <summary>Whether this is better by more than noise.</summary>
    public bool Beats(Score other, double tolerance)
        => Violation < other.Violation * (1 - ViolationTolerance)
            || (Violation <= other.Violation && Objective < other.Objective - tolerance);

    public int CompareTo(Score other)
    {
        if (Beats(other))
        {
            return -1;
        }

        return other.Beats(this) ? 1 : 0;
    }
}
