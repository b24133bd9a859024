using System.Text.RegularExpressions;
using MinMaxDsl.Reports.Terminal;
using MinMaxDsl.Reports.Tests.Problems;
using Spectre.Console;

namespace MinMaxDsl.Reports.Tests;

public sealed class ConsoleProgressTests : IDisposable
{
    private readonly StringWriter output = new();

    private string[] Lines => output.ToString().Split(Environment.NewLine)[..^1];

    public void Dispose() => output.Dispose();

    [Fact]
    public void RedirectedOutputGetsPlainLinesWithNamesAndUnits()
    {
        var beam = new Beam();
        using (var progress = new ConsoleProgress(beam) { Output = output })
        {
            beam.Certify(beam.Solve(new() { Progress = progress.Report }), new() { Progress = progress.Report });
        }

        Assert.Matches(@"^Beam: Mass [\d.]+ kg, [\d,]+ evaluations, [\d.]+ m?s$", Lines[0]);
        Assert.Matches(@"^Beam: Mass from 126\.38\d to 126\.383 kg, \d+ boxes, [\d.]+ m?s$", Lines[^1]);
    }

    [Fact]
    public void AnHourMakesAShortLogThatEndsWithTheLastState()
    {
        var progress = new ConsoleProgress("x[0]\e[2J") { Output = output };
        for (int tenths = 1; tenths <= 36_000; tenths++)
        {
            var elapsed = TimeSpan.FromMilliseconds(100 * tenths);
            progress.Report(new SolveProgress { Evaluations = tenths, WorstCase = -1.5, Violation = 2, Points = 3, Elapsed = elapsed });
        }

        progress.Dispose();
        progress.Dispose();
        progress.Report(new SolveProgress());
        Assert.InRange(Lines.Length, 60, 80);
        Assert.Equal("x[0]\uFFFD[2J: worst case -1.5, violation 2, 3 designs, 36,000 evaluations, 1:00:00", Lines[^1]);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(30)]
    [InlineData(3)]
    public void TerminalGetsOneLineOfItsOwnWidth(int width)
    {
        var console = AnsiConsole.Create(new()
        {
            Ansi = AnsiSupport.Yes,
            ColorSystem = ColorSystemSupport.Standard,
            Out = new AnsiConsoleOutput(output),
        });
        console.Profile.Width = width;
        using (var progress = new ConsoleProgress("[red]温度[", new TerminalDisplay(console)))
        {
            foreach (int time in (int[])[100, 101, 200])
            {
                progress.Report(new SolveProgress { Evaluations = time, Elapsed = TimeSpan.FromMilliseconds(time) });
            }
        }

        string[] frames = Regex.Replace(output.ToString(), "\e\\[[\\d;]*m", "").Split('\r');
        Assert.Equal([0, width, width], frames[..^1].Select(frame => frame.GetCellWidth()));
        Assert.Equal("\e[K", frames[^1]);
        Assert.DoesNotContain('\n', output.ToString());
        Assert.Equal(width == 100, frames[2].Contains("[red]温度[  worst case 0  200 evaluations, 200 ms"));
    }

    [Fact]
    public void ClosedLogDoesNotEndTheSearch()
    {
        output.Dispose();
        using var progress = new ConsoleProgress { Output = output };
        Assert.Equal(SolveStatus.Converged, new Beam().Solve(new() { Progress = progress.Report }).Status);
    }
}
