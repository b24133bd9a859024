using MinMaxDsl.Reports.Studies;

namespace MinMaxDsl.Reports.Pages;

/// <summary>Puts the sections together. The page has no script, and its policy forbids the browser to load anything.</summary>
internal static class Page
{
    public static string Of(Study study)
    {
        (string Id, string Heading, Html? Body)[] all =
        [
            ("front", "Pareto front", FrontSection.Of(study)),
            ("design", study.Outcome.Front is null ? "Design" : "Chosen design", DesignSection.Of(study)),
            ("worst", study.IsUncertain ? "Worst cases" : "Outputs", WorstCaseSection.Of(study)),
            ("certificate", "Certificate", CertificateSection.Of(study)),
            ("sweeps", "Across the uncertainty", SweepSection.Of(study)),
            ("nominal", "Robust and nominal", ComparisonSection.Of(study)),
            ("convergence", "Convergence", ConvergenceSection.Of(study)),
        ];
        var sections = Array.FindAll(all, section => section.Body is not null);
        string title = study.Options.Title ?? study.Info.Name;
        var links = Html.Each(sections, section => Html.Of($"""<a href="#{section.Id}">{section.Heading}</a>"""));
        var main = Html.Each(sections, section => Section(section.Id, section.Heading, section.Body));
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <title>{title}</title>
            <style>{Style()}</style>
            </head>
            <body>
            <header>{Header.Of(study, title)}</header>
            <nav>{links}</nav>
            <main>{main}</main>
            <footer>Written by MinMaxDsl. Worst cases are the worst that a search found; only a certificate proves them.</footer>
            </body>
            </html>

            """).ToString();
    }

    private static Html Section(string id, string heading, Html? body)
        => Html.Of($"<section id=\"{id}\"><h2>{heading}</h2>{body}</section>\n");

    private static Html Style()
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        return Html.Trusted(reader.ReadToEnd());
    }
}
