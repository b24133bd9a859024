namespace MinMaxDsl.Reports.Terminal;

/// <summary>Lines for a log: the first report, the last, and between them one a second, slowing to one a minute.</summary>
internal sealed class PlainDisplay(TextWriter output) : IDisplay
{
    private const double MinPauseSeconds = 1;
    private const double MaxPauseSeconds = 60;

    private TimeSpan latest = TimeSpan.MaxValue;
    private TimeSpan due;
    private Func<StatusLine>? unwritten;

    public void Show(TimeSpan elapsed, Func<StatusLine> line)
    {
        // A clock that has gone back belongs to a new search.
        bool isDue = elapsed < latest || elapsed >= due;
        latest = elapsed;
        unwritten = line;
        if (isDue)
        {
            due = elapsed + TimeSpan.FromSeconds(Math.Clamp(elapsed.TotalSeconds / 2, MinPauseSeconds, MaxPauseSeconds));
            Flush();
        }
    }

    public void Close() => Flush();

    private void Flush()
    {
        if (unwritten is not null)
        {
            output.WriteLine(unwritten().ToString());
            output.Flush();
            unwritten = null;
        }
    }
}
