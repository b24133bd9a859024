using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;
using MinMaxDsl.Reports.Tests.Problems;

namespace MinMaxDsl.Reports.Tests.Browsing;

public class BrowserTests
{
    [ChromiumFact]
    public async Task PagesAreReadableOnADesktopAndAPhone()
    {
        using var scratch = new Scratch();
        var beam = new Beam();
        var named = Formulas.Named(Formulas.Markup + new string('W', 60));
        var wide = Formulas.Wide();
        beam.WriteReport(beam.Solve(new() { Prove = true }), scratch["beam.html"]);
        beam.AsTradeOff().WriteReport(beam.AsTradeOff().SolveFront(new() { MaxPoints = 8 }), scratch["front.html"]);
        named.WriteReport(named.Solve(), scratch["named.html"]);
        var wideDesign = wide.Assess(new double[150], new() { MaxEvaluations = 3000 });
        wide.WriteReport(wideDesign, scratch["wide.html"], new() { CompareWithNominal = false, MaxSweeps = 12 });

        // This page has every fault, which shows that the inspection can find them.
        File.WriteAllText(scratch["faulty.html"], """
            <p style="width:2000px">wide</p><img src="absent.png">
            <svg class="plot" width="50" viewBox="0 0 100 100">
            <text x="80" y="50" font-size="12">cut off</text><text x="80" y="52" font-size="12">over</text>
            </svg>
            """);
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Fixtures", "inspect.html"), scratch["inspect.html"]);

        string[] pages = ["beam", "front", "named", "wide", "faulty"];
        string inspection = await Browse(scratch, $"{new Uri(scratch["inspect.html"]).AbsoluteUri}?{string.Join(',', pages)}");
        string findings = Regex.Match(inspection, "<pre>(.*)</pre>", RegexOptions.Singleline).Groups[1].Value;
        const string EveryFault = "scrolls sideways, loads or runs something, tiny text, cut-off text, overlapping text";
        var expected =
            from page in pages
            from width in (int[])[1280, 360]
            select $"{page} at {width}: {(page == "faulty" ? EveryFault : "fine")}";
        Assert.Equal(string.Join('\n', expected), WebUtility.HtmlDecode(findings));
    }

    private static async Task<string> Browse(Scratch scratch, string address)
    {
        // Containers often cannot give Chromium its sandbox. It opens only this test's files, and can resolve no host.
        string[] arguments =
        [
            "--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
            "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
            "--allow-file-access-from-files", $"--user-data-dir={scratch["profile"]}", "--dump-dom", address,
        ];
        using var browser = Process.Start(new ProcessStartInfo(ChromiumFactAttribute.Executable, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var stop = patience.Token.Register(() => browser.Kill(entireProcessTree: true));
        string[] streams = await Task.WhenAll(browser.StandardOutput.ReadToEndAsync(), browser.StandardError.ReadToEndAsync());
        await browser.WaitForExitAsync();
        Assert.True(browser.ExitCode == 0, streams[1]);
        return streams[0];
    }
}
