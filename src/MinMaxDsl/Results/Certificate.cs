using System.Text;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using static System.FormattableString;

namespace MinMaxDsl;

/// <summary>Proven bounds on the best worst case that any design has, and on the worst cases of one design.</summary>
/// <remarks>With several objectives, the bounds are on the first, among the designs that are no worse than this one in the others.
/// If this one is not proven feasible, they are among all designs.</remarks>
public class Certificate
{
    private readonly CertificateData findings;

    internal Certificate(CertificateData findings) => this.findings = findings;

    private protected Certificate(Certificate other) => findings = other.findings;

    /// <summary>What is proven.</summary>
    public CertificateStatus Status => findings.Status;

    /// <summary>What ended the proof.</summary>
    public StopReason StopReason => findings.StopReason;

    /// <inheritdoc cref="Assessment.IsChecked"/>
    public bool IsChecked => Assessment.IsChecked;

    /// <inheritdoc cref="Assessment.IsWorstCaseProven"/>
    public bool IsWorstCaseProven => Assessment.IsWorstCaseProven;

    /// <summary>The optimum is at least this. When minimising, no design does better; when maximising, this design does at least as well.</summary>
    public double Lower => findings.Lower;

    /// <summary>The optimum is at most this. When minimising, this design does at least as well; when maximising, no design does better.</summary>
    public double Upper => findings.Upper;

    /// <summary>Whether the design meets every constraint to its tolerance, and every output is finite, in every allowed scenario.</summary>
    public bool IsFeasibilityProven => findings.IsFeasibilityProven;

    /// <summary>For each objective and then each constraint, a value that the design's worst case is proven to be no worse than.</summary>
    public IReadOnlyList<double> WorstCaseBounds => findings.WorstCaseBounds;

    /// <summary>The design, with the worst scenarios that are now known.</summary>
    public Assessment Assessment => findings.Assessment;

    /// <summary>Those worst cases of <see cref="Assessment"/> that are worse than the ones it was handed.</summary>
    public IReadOnlyList<WorstCase> MissedWorstCases => [.. findings.Missed.Select(output => Assessment.Objectives.Concat(Assessment.Constraints).ElementAt(output))];

    /// <summary>A feasible design that is better by more than the tolerance, if one was found.</summary>
    public Assessment? BetterDesign => findings.BetterDesign;

    /// <summary>How many boxes of designs or scenarios were examined.</summary>
    public long Boxes => findings.Boxes;

    /// <summary>How long the proof took.</summary>
    public TimeSpan Elapsed => findings.Elapsed;

    /// <summary>Why a bound is wider than asked.</summary>
    public IReadOnlyList<string> Notes => findings.Notes;

    internal string Claim
    {
        get
        {
            var objective = Assessment.Objectives[0].Output;
            string among = findings.IsCapped ? ", among designs that are no worse in the other objectives," : "";
            string range = $"from {PointText.Quantity(Lower, null, exact: true)} to {PointText.Quantity(Upper, objective.Unit, exact: true)}";
            return Status switch
            {
                CertificateStatus.Unsupported => "Nothing is proven.",
                CertificateStatus.Infeasible => "Proven: no design meets every constraint in every scenario.",
                _ => $"Proven: the best worst case of {objective.Name}{among} lies {range}.",
            };
        }
    }

    private protected IReadOnlyList<int> MissedOutputs => findings.Missed;

    /// <summary>The status, the bounds, and anything worse or better that was found.</summary>
    public override string ToString()
    {
        var info = Assessment.Info;
        var text = new StringBuilder(Invariant($"{info.Name}: {Status} after {Boxes:N0} boxes in {Elapsed.TotalSeconds:0.###} s")).AppendLine().AppendLine(Claim);
        text.Append(!IsFeasibilityProven ? "Not proven: that the design is feasible." : info.ConstraintCount > 0 ? "Proven: the design meets every constraint in every scenario." : "Proven: the design is defined in every scenario.");
        foreach (var missed in MissedWorstCases)
        {
            text.AppendLine().Append("Missed worst case: ").Append(missed.ToString());
        }

        if (BetterDesign is { } better)
        {
            text.AppendLine().Append("Better design: ").Append(PointText.Line(info.DesignVariables, better.DesignVector, null)).Append(", with ").Append(better.Objectives[0].ToString());
        }

        return Notes.Aggregate(text, (all, note) => all.AppendLine().Append("Note: ").Append(note)).ToString();
    }
}

/// <summary>A certificate with its designs and scenarios in typed form.</summary>
/// <typeparam name="TDesign">One value for each design variable.</typeparam>
/// <typeparam name="TScenario">One value for each uncertain variable.</typeparam>
public sealed class Certificate<TDesign, TScenario> : Certificate
{
    internal Certificate(IProblem<TDesign, TScenario> problem, Certificate flat)
        : base(flat) => (Assessment, BetterDesign) = (new(problem, flat.Assessment), flat.BetterDesign is { } better ? new(problem, better) : null);

    /// <inheritdoc cref="Certificate.Assessment"/>
    public new Assessment<TDesign, TScenario> Assessment { get; }

    /// <inheritdoc cref="Certificate.MissedWorstCases"/>
    public new IReadOnlyList<WorstCase<TScenario>> MissedWorstCases => [.. MissedOutputs.Select(output => Assessment.Objectives.Concat(Assessment.Constraints).ElementAt(output))];

    /// <inheritdoc cref="Certificate.BetterDesign"/>
    public new Assessment<TDesign, TScenario>? BetterDesign { get; }
}
