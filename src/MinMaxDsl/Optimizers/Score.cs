namespace MinMaxDsl.Optimizers;

/// <summary>How good a point is: the smaller violation wins, and then the smaller objective.</summary>
internal readonly record struct Score(double Violation, double Objective)
{
    public static Score Unusable => new(double.PositiveInfinity, double.PositiveInfinity);

    public bool IsFeasible => Violation == 0;

    public bool Beats(Score other) => Violation < other.Violation || (Violation == other.Violation && Objective < other.Objective);

    /// <summary>Whether this is better by more than noise.</summary>
    public bool Beats(Score other, double tolerance)
        => Violation < other.Violation * (1 - 1e-6) || (Violation <= other.Violation && Objective < other.Objective - tolerance);

    public int CompareTo(Score other) => Beats(other) ? -1 : other.Beats(this) ? 1 : 0;
}
