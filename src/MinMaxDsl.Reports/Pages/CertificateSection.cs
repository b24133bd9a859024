using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>What is proven. Bounds keep every digit, since a rounded bound is no longer one.</summary>
internal static class CertificateSection
{
    public static Html? Of(Study study)
    {
        if (study.Certificate is not { } certificate)
        {
            return null;
        }

        var (name, kind, meaning) = Verdict(certificate);
        var html = Html.Of($"""<p class="verdict">{Parts.Badge(name, kind)} {meaning}</p>""");
        if (certificate.Status != CertificateStatus.Unsupported)
        {
            var worstCases = certificate.Assessment.WorstCases;
            html.Add($"<ul>{Html.Each(Claims(certificate), claim => Html.Of($"<li>{claim}</li>"))}</ul>");
            html.Add(Parts.Fold(certificate.Assessment.ByUrgency, WorstCaseSection.OpenRows, "constraint", some => Parts.Table(["Output", "Worst found", "Proven no worse than"], some.Select(Row))));

            Html?[] Row(int output) =>
            [
                Parts.Text(worstCases[output].Name),
                Parts.Text(Wording.Exact(worstCases[output].Value, worstCases[output].Output.Unit)),
                Parts.Text(Wording.Exact(certificate.WorstCaseBounds[output], worstCases[output].Output.Unit)),
            ];
        }

        html.Add(Parts.Notes(certificate.MissedWorstCases.Take(WorstCaseSection.OpenRows).Select(missed => $"The search missed this worst case: {missed}"), "warning"));
        if (certificate.BetterDesign is { } better)
        {
            html.Add($"""<div class="warning">The proof found a better design, with {better.Objectives[0].ToString()}. {Parts.Values(Place.Of(study.Info.DesignVariables), better.DesignVector)}</div>""");
        }

        return html.Add(Parts.Notes(certificate.Notes));
    }

    public static (string Name, string Kind, string Meaning) Verdict(Certificate certificate) => certificate.Status switch
    {
        CertificateStatus.Optimal => ("Proven optimal", "good", "No design is better by more than the tolerance."),
        CertificateStatus.Improvable => ("Improvable", "warn", "This design is infeasible, or there is a better one."),
        CertificateStatus.Infeasible => ("Proven infeasible", "bad", "No design meets every constraint in every scenario."),
        CertificateStatus.Unsupported => ("Unsupported", "warn", "Some of the code has no usable interval form, so nothing is proven."),
        CertificateStatus.Undecided => ("Undecided", "warn", "The bounds hold, but one could not be closed."),
        _ => ("Unfinished", "warn", "The proof was stopped early. Its bounds hold, but are wider than asked."),
    };

    private static IEnumerable<string> Claims(Certificate certificate)
    {
        var (objective, info) = (certificate.Assessment.Objectives[0].Output, certificate.Assessment.Info);
        if (certificate.Status != CertificateStatus.Infeasible)
        {
            string among = info.ObjectiveCount > 1 && certificate.IsFeasibilityProven ? ", among designs that are no worse in the other objectives," : "";
            yield return $"Proven: the best worst case of {objective.Name}{among} lies from {Wording.Exact(certificate.Lower)} to {Wording.Exact(certificate.Upper, objective.Unit)}.";
            yield return !certificate.IsFeasibilityProven ? "Not proven: that this design is feasible."
                : info.ConstraintCount > 0 ? "Proven: this design meets every constraint, to its tolerance, in every scenario."
                : "Proven: this design is defined in every scenario.";
        }

        yield return $"The proof examined {Wording.Count(certificate.Boxes, "box")} in {Wording.Time(certificate.Elapsed)}.";
    }
}
