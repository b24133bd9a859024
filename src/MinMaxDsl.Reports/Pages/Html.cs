using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security;
using System.Text;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>
/// Markup under construction. Only the literal parts of an interpolated string become markup; every string in a hole is escaped.
/// </summary>
internal sealed class Html
{
    private readonly StringBuilder text;

    public Html() => text = new();

    private Html(StringBuilder text) => this.text = text;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> write)
        => items.Aggregate(new Html(), (all, item) => all.Add(write(item)));

    public static Html Of(Writer markup) => markup.Target;

    /// <summary>For the package's own style sheet.</summary>
    public static Html Trusted(string markup) => new(new(markup));

    public Html Add(Writer markup) => Add(markup.Target);

    public Html Add(Html markup)
    {
        text.Append(markup.text);
        return this;
    }

    public override string ToString() => text.ToString();

    [InterpolatedStringHandler]
    public readonly struct Writer(int literalLength, int formattedCount)
    {
        private const int TypicalHoleLength = 8;

        public Html Target { get; } = new(new(literalLength + (TypicalHoleLength * formattedCount)));

        public void AppendLiteral(string markup) => Target.text.Append(markup);

        public void AppendFormatted(Html? markup) => Target.text.Append(markup?.text);

        public void AppendFormatted(long number) => Target.text.Append(CultureInfo.InvariantCulture, $"{number}");

        /// <summary>Writes a coordinate. Figures for readers go through <see cref="Wording"/>.</summary>
        public void AppendFormatted(double number) => Target.text.Append(CultureInfo.InvariantCulture, $"{number:0.#}");

        public void AppendFormatted(string? value) => Target.text.Append(SecurityElement.Escape(Wording.Printable(value ?? "")));
    }
}
