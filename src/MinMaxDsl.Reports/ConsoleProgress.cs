using MinMaxDsl.Reports.Terminal;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports;

/// <summary>Shows a search's progress: one live line on a terminal, and occasional plain lines anywhere else.</summary>
/// <example><code>
/// using var progress = new ConsoleProgress(beam);
/// var solution = beam.Solve(new() { Progress = progress.Report });
/// </code></example>
public sealed class ConsoleProgress : IDisposable
{
    private readonly Lock gate = new();
    private readonly string title;
    private readonly OutputInfo? objective;
    private IDisplay? display;
    private bool isClosed;

    /// <summary>A display with the title "Solving".</summary>
    public ConsoleProgress()
        : this("Solving")
    {
    }

    /// <summary>A display with a title of your own.</summary>
    public ConsoleProgress(string title)
    {
        ArgumentNullException.ThrowIfNull(title);
        this.title = Wording.Printable(title);
    }

    /// <summary>A display with a problem's name, and the name and unit of its first objective.</summary>
    public ConsoleProgress(IProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var info = problem.Info;
        title = Wording.Printable(info.Name);
        objective = info.ObjectiveCount > 0 ? info.Outputs[0] : null;
    }

    internal ConsoleProgress(string title, IDisplay display)
        : this(title) => this.display = display;

    /// <summary>
    /// Where to write; standard output by default. The line is live only if this is the console's output or error, and that is a terminal.
    /// </summary>
    public TextWriter? Output { get; init; }

    /// <summary>Takes the progress of <c>Solve</c> or <c>SolveFront</c>. Give this method to their <c>Progress</c> option.</summary>
    public void Report(SolveProgress progress)
    {
        ArgumentNullException.ThrowIfNull(progress);
        Show(progress.Elapsed, () => StatusLine.Of(title, objective, progress));
    }

    /// <summary>Takes the progress of <c>Certify</c>.</summary>
    public void Report(CertifyProgress progress)
    {
        ArgumentNullException.ThrowIfNull(progress);
        Show(progress.Elapsed, () => StatusLine.Of(title, objective, progress));
    }

    /// <summary>Clears the live line, or writes the last plain one. Later reports are ignored.</summary>
    public void Dispose() => WriteSafely(() =>
    {
        isClosed = true;
        display?.Close();
    });

    private void Show(TimeSpan elapsed, Func<StatusLine> line) => WriteSafely(() =>
    {
        display ??= CreateDisplay();
        display.Show(elapsed, line);
    });

    private IDisplay CreateDisplay()
    {
        var writer = Output ?? Console.Out;
        IDisplay? terminal = TerminalDisplay.On(writer);
        return terminal ?? new PlainDisplay(writer);
    }

    private void WriteSafely(Action write)
    {
        lock (gate)
        {
            try
            {
                if (!isClosed)
                {
                    write();
                }
            }
            catch (Exception fault) when (fault is IOException or ObjectDisposedException)
            {
                // A full disk or a closed log must not end the search.
                isClosed = true;
            }
        }
    }
}
