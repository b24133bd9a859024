namespace MinMaxDsl.Reports.Terminal;

/// <summary>Somewhere to show progress. Most reports are skipped, so a line is composed only when it is wanted.</summary>
internal interface IDisplay
{
    void Show(TimeSpan elapsed, Func<StatusLine> line);

    void Close();
}
