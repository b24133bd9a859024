using MinMaxDsl.Benchmarks.Measuring;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Benchmarks.Certificates;

/// <summary>
/// Certifies the default solver's design for each problem, and a deliberately bad one, and checks the bounds against the reference.
/// </summary>
internal static class CertifyCampaign
{
    public static int Run(string[] args)
    {
        double seconds = double.TryParse(args.FirstOrDefault(), out double given) ? given : 10;
        string[] names = [.. args.Skip(given > 0 ? 1 : 0)];
        var chosen = Choose(names);
        if (seconds <= 0 || chosen.Count < names.Length)
        {
            string known = string.Join(", ", Catalogue.All.Select(entry => entry.Name));
            Console.Error.WriteLine($"Give a positive time, then 'all' or some of: {known}.");
            return 2;
        }

        var options = new CertifyOptions { TimeLimit = TimeSpan.FromSeconds(seconds) };
        List<string[]> rows =
            [["Problem", "Status", "Worst case proven to", "Gap", "Boxes", "Seconds", "Encloses the reference", "From a bad design"]];
        int wrong = 0;
        foreach (var entry in chosen)
        {
            var solution = entry.Problem.Solve(new() { TimeLimit = options.TimeLimit });
            var certificate = entry.Problem.Certify(solution, options);
            double[] upper = [.. solution.Info.DesignDomains.Select(domain => domain.Upper)];
            var corner = entry.Problem.Assess(upper, new() { MaxEvaluations = 10 * solution.Info.OutputCount });
            var ofCorner = entry.Problem.Certify(corner, options with { TimeLimit = options.TimeLimit / 4 });
            bool[] encloses = [Encloses(certificate, entry), Encloses(ofCorner, entry)];
            wrong += encloses.Count(holds => !holds);
            rows.Add(
            [
                entry.Name,
                $"{certificate.Status}",
                Show(Math.Abs(certificate.WorstCaseBounds[0] - certificate.Assessment.Objectives[0].Value)),
                Show(certificate.Upper - certificate.Lower),
                $"{certificate.Boxes:N0}",
                $"{certificate.Elapsed.TotalSeconds:F2}",
                .. encloses.Select(holds => holds ? "yes" : "NO"),
            ]);
            Console.Error.WriteLine(string.Join(" ", rows[^1]));
        }

        Console.WriteLine(Machine.Description);
        Markdown.Table(rows);
        Markdown.Target(wrong == 0, "every certificate encloses its reference", $"{wrong} do not");
        return wrong == 0 ? 0 : 1;
    }

    private static List<Benchmark> Choose(string[] names) => names switch
    {
        [] => [.. Catalogue.Classic, .. Catalogue.Field],
        ["all"] => [.. Catalogue.All],
        _ => [.. Catalogue.All.Where(entry => names.Contains(entry.Name, StringComparer.OrdinalIgnoreCase))],
    };

    private static string Show(double gap) => gap switch
    {
        double.NaN => "",
        double.PositiveInfinity or double.NegativeInfinity => "open",
        _ => $"{gap:0.0e0}",
    };

    // A reference has about eight digits, and a design may use its constraints' tolerance.
    private static bool Encloses(Certificate certificate, Benchmark entry)
    {
        double room = (1e-7 * Math.Abs(entry.WorstCase)) + 1e-9;
        return entry.Relaxation > 0
            ? !certificate.IsFeasibilityProven
            : certificate.Lower <= entry.WorstCase + room && certificate.Upper >= entry.WorstCase - room;
    }
}
