using MinMaxDsl.Results;

namespace MinMaxDsl;

/// <summary>A design with the worst case found for each of its objectives and constraints.</summary>
public class Assessment
{
    private readonly double[] design;

    internal Assessment(ProblemInfo info, double[] design, WorstCase[] worstCases)
    {
        Info = info;
        this.design = design;
        Objectives = worstCases[..info.ObjectiveCount];
        Constraints = worstCases[info.ObjectiveCount..];
        IsFeasible = Array.TrueForAll(worstCases, worstCase => worstCase.IsSatisfied);
    }

    private protected Assessment(Assessment other)
    {
        Info = other.Info;
        design = other.design;
        Objectives = other.Objectives;
        Constraints = other.Constraints;
        IsFeasible = other.IsFeasible;
        Termination = other.Termination;
        Notes = other.Notes;
    }

    /// <summary>The problem's variables and outputs, as they were during the search.</summary>
    public ProblemInfo Info { get; }

    /// <summary>The design as a flat vector.</summary>
    public double[] DesignVector => [.. design];

    /// <summary>Each objective's own worst case.</summary>
    public IReadOnlyList<WorstCase> Objectives { get; }

    /// <summary>Each constraint's own worst case.</summary>
    public IReadOnlyList<WorstCase> Constraints { get; }

    /// <summary>Whether every constraint held, and no output was NaN, in every scenario tried.</summary>
    /// <remarks>Unless <see cref="IsChecked"/> is true as well, those may have been very few.</remarks>
    public bool IsFeasible { get; }

    /// <summary>Whether a last, fresh search found nothing worse. If not, the values are only the worst that were seen.</summary>
    public bool IsChecked => Termination.IsChecked;

    /// <summary>Whether the worst cases were proven or enumerated, and not only searched for.</summary>
    public bool IsWorstCaseProven => Termination.IsWorstCaseProven;

    /// <summary>What ended the search.</summary>
    public StopReason StopReason => Termination.Reason;

    /// <summary>What else a reader should know: NaN values met, a search cut short, code that ran slowly.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    internal Termination Termination { get; private init; }

    /// <summary>The worst cases of the objectives, and then of the constraints.</summary>
    internal WorstCase[] WorstCases => [.. Objectives, .. Constraints];

    internal double LargestExcess
    {
        get
        {
            double most = 0;
            foreach (var constraint in Constraints)
            {
                most = constraint.IsSatisfied ? most : Math.Max(most, -constraint.Margin);
            }

            return most;
        }
    }

    /// <summary>The design and each worst case, with names, units and margins.</summary>
    public override string ToString() => Summary.Describe(this, Summary.Headline(this));

    internal Assessment With(Termination termination, IReadOnlyList<string> notes) => new(this) { Termination = termination, Notes = notes };
}

/// <summary>An assessment with its design and scenarios in typed form.</summary>
/// <typeparam name="TDesign">One value for each design variable.</typeparam>
/// <typeparam name="TScenario">One value for each uncertain variable.</typeparam>
public sealed class Assessment<TDesign, TScenario> : Assessment
{
    internal Assessment(IProblem<TDesign, TScenario> problem, Assessment flat)
        : base(flat)
    {
        Design = problem.ToDesign(flat.DesignVector);
        Objectives = WorstCase<TScenario>.From(problem, flat.Objectives);
        Constraints = WorstCase<TScenario>.From(problem, flat.Constraints);
    }

    /// <summary>The design.</summary>
    public TDesign Design { get; }

    /// <inheritdoc cref="Assessment.Objectives"/>
    public new IReadOnlyList<WorstCase<TScenario>> Objectives { get; }

    /// <inheritdoc cref="Assessment.Constraints"/>
    public new IReadOnlyList<WorstCase<TScenario>> Constraints { get; }
}
