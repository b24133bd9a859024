using MinMaxDsl.Modeling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Solvers;

/// <summary>A design with the worst that is known of it. Every evaluation in an allowed scenario keeps it up to date.</summary>
/// <remarks>Larger values are worse: a maximised objective is negated. They start at minus infinity, and NaN counts as plus infinity.</remarks>
public sealed class Contender
{
    internal Contender(Model model, Candidate candidate) => (Model, Candidate) = (model, candidate);

    /// <summary>The design in the unit box.</summary>
    public double[] Point => [.. Candidate.Point];

    /// <summary>The design as a flat vector of the problem's own values.</summary>
    public double[] DesignVector => [.. Candidate.Design];

    /// <summary>The worst known value of the objective.</summary>
    public double Objective => Candidate.Worst[0];

    /// <summary>The scenario of <see cref="Objective"/>, in the unit box.</summary>
    public double[] ObjectiveScenario => Model.Scenarios.ToUnit(Candidate.Scenarios[0]);

    /// <summary>The most that any constraint is known to exceed its limit by, in its own unit; negative if all have room.</summary>
    public double Excess => Model.Criteria.Length == 1 ? double.NegativeInfinity : Candidate.Worst[Tightest];

    /// <summary>The scenario of <see cref="Excess"/>, in the unit box.</summary>
    public double[] ExcessScenario => Model.Scenarios.ToUnit(Candidate.Scenarios[Tightest]);

    internal Model Model { get; }

    internal Candidate Candidate { get; }

    /// <summary>The number of the criterion with the largest excess; that of the objective if there are no constraints.</summary>
    internal int Tightest
    {
        get
        {
            int tightest = Model.Criteria.Length - 1;
            for (int i = tightest - 1; i > 0; i--)
            {
                tightest = Candidate.Worst[i] >= Candidate.Worst[tightest] ? i : tightest;
            }

            return tightest;
        }
    }

    /// <summary>Whether no output was NaN, and every constraint held to its tolerance with the limits moved by <paramref name="relaxation"/>.</summary>
    public bool IsFeasible(double relaxation = 0)
        => Candidate.IsUsable && Array.TrueForAll(Model.Criteria, criterion => criterion.IsObjective || Candidate.Worst[criterion.Index] <= relaxation + Candidate.SearchAllowance(criterion));

    /// <summary>Whether this looks strictly better. Feasible designs come first, by objective; then the others, by excess.</summary>
    public bool Beats(Contender other, double relaxation = 0)
    {
        ArgumentNullException.ThrowIfNull(other);
        bool isFeasible = IsFeasible(relaxation);
        return isFeasible != other.IsFeasible(relaxation) ? isFeasible
            : Candidate.IsUsable != other.Candidate.IsUsable ? Candidate.IsUsable
            : isFeasible || Excess == other.Excess ? Objective < other.Objective
            : Excess < other.Excess;
    }
}
