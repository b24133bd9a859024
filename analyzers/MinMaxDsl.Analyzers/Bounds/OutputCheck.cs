using System.Globalization;
using Microsoft.CodeAnalysis;
using MinMaxDsl.Analyzers.Running;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers.Bounds;

/// <summary>Compares what a constraint or an assumption can be with what it must be.</summary>
internal sealed class OutputCheck(ProblemModel problem, int index, Location location)
{
    // A solver accepts a violation about this small, relative to the output's size.
    private const double DefaultTolerance = 1e-6;

    private readonly Output _output = problem.Outputs[index];

    private string Title => $"{_output.Role} '{_output.Name}'";

    public Diagnostic? Limits(RangeRun run)
    {
        if (!run.Outputs.TryGetValue(index, out var result) || result.Items is not { Length: > 0 } items || Array.Exists(items, item => item.IsEmpty))
        {
            return null;
        }

        for (int i = 0; i < items.Length; i++)
        {
            bool isAbove = Exceeds(items[i].Low, _output.AtMost);
            if (isAbove || Exceeds(-items[i].High, -_output.AtLeast))
            {
                string title = _output.Length is null ? Title : $"{_output.Role} '{_output.Name}[{Space.Show(i)}]'";
                return isAbove
                    ? Diagnostic.Create(BodyRules.NeverHolds, location, title, "at least " + Brief(items[i].Low), "at most " + Space.Show(_output.AtMost))
                    : Diagnostic.Create(BodyRules.NeverHolds, location, title, "at most " + Brief(items[i].High), "at least " + Space.Show(_output.AtLeast));
            }
        }

        var all = items.Aggregate((hull, item) => hull.Join(item));
        if (_output.Role == Role.Constraint && _output.AtLeast == _output.AtMost && _output.Tolerance is null or 0 && all.Uncertain > 0)
        {
            return Diagnostic.Create(BodyRules.UncertainEquality, location, _output.Name, Space.Show(_output.AtMost), problem.Variables[all.Uncertain - 1].Name);
        }

        return !all.MayBeNaN && all.Low >= _output.AtLeast && all.High <= _output.AtMost ? Diagnostic.Create(BodyRules.NeverFails, location, Title, Brief(all.Low), Brief(all.High)) : null;
    }

    /// <param name="runs">One run for each supposed length, or just one.</param>
    /// <param name="supposition">The first one's lengths, as a phrase.</param>
    public Diagnostic? Unwritten(IEnumerable<RangeRun> runs, string supposition)
    {
        (int Length, int[] Gaps)? first = null;
        foreach (var run in _output.Length is null ? [] : runs)
        {
            bool[] written = run.Outputs.TryGetValue(index, out var result) && result.Items is not null ? result.Written! : [];
            int[] gaps = [.. Enumerable.Range(0, written.Length).Where(i => !written[i])];
            first ??= (written.Length, gaps);
            if (gaps.Length == 0 || (gaps.Length != first.Value.Gaps.Length && gaps.Length < written.Length))
            {
                return null;
            }
        }

        return first is var (length, unwritten)
            ? Diagnostic.Create(BodyRules.Unwritten, location, _output.Name, Space.Show(length) + (_output.Length!.From is null ? "" : supposition),
                $"{_output.Name}[{Space.Show(unwritten[0])}]{(unwritten.Length > 1 ? $" and {Space.Show(unwritten.Length - 1)} more" : "")}")
            : null;
    }

    private static string Brief(double number) => Space.Show(double.TryParse(number.ToString("G7", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture, out double rounded) ? rounded : number);

    private bool Exceeds(double least, double limit) => least - limit > (_output.Tolerance ?? DefaultTolerance * Math.Max(Math.Abs(least), Math.Abs(limit)));
}
