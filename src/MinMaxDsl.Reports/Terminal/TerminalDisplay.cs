using System.Globalization;
using MinMaxDsl.Reports.Terms;
using Spectre.Console;

namespace MinMaxDsl.Reports.Terminal;

/// <summary>One line that is redrawn in place.</summary>
/// <remarks>
/// The line fills the terminal's width exactly, so whatever else the program prints wraps onto a fresh line and is never drawn over.
/// Spectre's own live displays would take over the console, and leave the cursor hidden after Ctrl+C.
/// </remarks>
internal sealed class TerminalDisplay(IAnsiConsole console) : IDisplay
{
    // Empirical.
    private const int MinFramesPerElapsedTime = 16;
    private const int MinTitleWidth = 8;
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(80);

    private TimeSpan drawn = TimeSpan.MaxValue;
    private int frame;

    /// <summary>A display on a writer, or null if that is not a terminal that can redraw a line.</summary>
    public static TerminalDisplay? On(TextWriter writer)
    {
        var output = new AnsiConsoleOutput(writer);
        if (!output.IsTerminal || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            return null;
        }

        var console = AnsiConsole.Create(new() { Out = output });
        return console.Profile.Capabilities.Ansi ? new(console) : null;
    }

    public void Show(TimeSpan elapsed, Func<StatusLine> line)
    {
        // Early frames come faster, so that a short search does not leave its first guess on show.
        if (elapsed >= drawn && elapsed - drawn < Pause && elapsed - drawn < elapsed / MinFramesPerElapsedTime)
        {
            return;
        }

        var status = line();
        var spinner = console.Profile.Capabilities.Unicode ? Spinner.Known.Dots : Spinner.Known.Ascii;
        drawn = elapsed;
        frame = (frame + 1) % spinner.Frames.Count;
        int room = console.Profile.Width - 1;
        console.Profile.Out.Writer.Write('\r');
        Write($"{spinner.Frames[frame]} ", new(Color.Blue));
        Write($"{Wording.Shortened(status.Title, Math.Max(room / 4, MinTitleWidth))}  ", new(decoration: Decoration.Bold));
        Write($"{status.Best}  ", new(Color.Green));
        Write(status.Violation is null ? "" : $"{status.Violation}  ", new(Color.Red));
        Write(status.Cost, new(decoration: Decoration.Dim));
        console.Profile.Out.Writer.Write(new string(' ', room + 1));
        console.Profile.Out.Writer.Flush();

        void Write(string text, Style style)
        {
            while (text.GetCellWidth() > room)
            {
                text = text[..StringInfo.ParseCombiningCharacters(text)[^1]];
            }

            // Text, unlike Markup, takes square brackets as they are.
            console.Write(new Text(text, style));
            room -= text.GetCellWidth();
        }
    }

    public void Close()
    {
        console.Profile.Out.Writer.Write("\r\e[K");
        console.Profile.Out.Writer.Flush();
    }
}
