using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Benchmarks.Certificates;

/// <summary>Certifies the default solver's design for each problem, and a deliberately bad one, and checks the bounds against the reference.</summary>
internal static class CertifyCampaign
{
    public static int Run(string[] args)
    {
        double seconds = double.TryParse(args.FirstOrDefault(), out double given) ? given : 10;
        string[] names = [.. args.Skip(given > 0 ? 1 : 0)];
        var chosen = names is [] ? [.. Catalogue.Classic, .. Catalogue.Field] : Catalogue.All.Where(entry => names is ["all"] || names.Contains(entry.Name, StringComparer.OrdinalIgnoreCase)).ToList();
        if (seconds <= 0 || chosen.Count < names.Length)
        {
            Console.Error.WriteLine($"Give a positive time, then 'all' or some of: {string.Join(", ", Catalogue.All.Select(entry => entry.Name))}.");
            return 2;
        }

        var options = new CertifyOptions { TimeLimit = TimeSpan.FromSeconds(seconds) };
        List<string[]> rows = [["Problem", "Status", "Worst case proven to", "Gap", "Boxes", "Seconds", "Encloses the reference", "From a bad design"]];
        int wrong = 0;
        foreach (var entry in chosen)
        {
            var solution = entry.Problem.Solve(new() { TimeLimit = options.TimeLimit });
            var certificate = entry.Problem.Certify(solution, options);
            var corner = entry.Problem.Assess([.. solution.Info.DesignDomains.Select(domain => domain.Upper)], new() { MaxEvaluations = 10 * solution.Info.OutputCount });
            bool[] encloses = [Encloses(certificate, entry), Encloses(entry.Problem.Certify(corner, options with { TimeLimit = options.TimeLimit / 4 }), entry)];
            wrong += encloses.Count(holds => !holds);
            rows.Add(
            [
                entry.Name, $"{certificate.Status}", Show(Math.Abs(certificate.WorstCaseBounds[0] - certificate.Assessment.Objectives[0].Value)), Show(certificate.Upper - certificate.Lower),
                $"{certificate.Boxes:N0}", $"{certificate.Elapsed.TotalSeconds:F2}", .. encloses.Select(holds => holds ? "yes" : "NO"),
            ]);
            Console.Error.WriteLine(string.Join(" ", rows[^1]));
        }

        Console.WriteLine(Machine.Description);
        Markdown.Table(rows);
        Markdown.Target(wrong == 0, "every certificate encloses its reference", $"{wrong} do not");
        return wrong == 0 ? 0 : 1;
    }

    private static string Show(double gap) => double.IsFinite(gap) ? $"{gap:0.0e0}" : double.IsNaN(gap) ? "" : "open";

    // A reference has about eight digits, and a design may use its constraints' tolerance.
    private static bool Encloses(Certificate certificate, Benchmark entry)
    {
        double room = (1e-7 * Math.Abs(entry.WorstCase)) + 1e-9;
        return entry.Relaxation > 0 ? !certificate.IsFeasibilityProven : certificate.Lower <= entry.WorstCase + room && certificate.Upper >= entry.WorstCase - room;
    }
}
