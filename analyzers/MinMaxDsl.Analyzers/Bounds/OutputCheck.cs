using Microsoft.CodeAnalysis;
using MinMaxDsl.Analyzers.Interpretation;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Analyzers.Bounds;

/// <summary>Compares what a constraint or an assumption can be with what it must be.</summary>
internal sealed class OutputCheck(ProblemModel problem, int index, Location location)
{
    // A solver accepts a violation about this small, relative to the output's size.
    private const double DefaultTolerance = 1e-6;

    private readonly Output output = problem.Outputs[index];

    private string Title => $"{output.Role} '{output.Name}'";

    private bool IsExactEquality => output.Role == Role.Constraint && output.AtLeast == output.AtMost && output.Tolerance is null or 0;

    public Diagnostic? CompareWithLimits(RangeInterpreter run)
    {
        var items = run.Outputs.TryGetValue(index, out var result) ? result.Items : null;
        if (items is not { Length: > 0 } || Array.Exists(items, item => item.IsEmpty))
        {
            return null;
        }

        for (int i = 0; i < items.Length; i++)
        {
            if (Exceeds(items[i].Low, output.AtMost))
            {
                return NeverHolds(i, "at least " + NumberText.Rounded(items[i].Low), "at most " + NumberText.Exact(output.AtMost));
            }

            if (Exceeds(-items[i].High, -output.AtLeast))
            {
                return NeverHolds(i, "at most " + NumberText.Rounded(items[i].High), "at least " + NumberText.Exact(output.AtLeast));
            }
        }

        var hull = ValueRange.Hull(items);
        if (IsExactEquality && hull.UncertainVariable > 0)
        {
            string variable = problem.Variables[hull.UncertainVariable - 1].Name;
            return Diagnostic.Create(BodyRules.UncertainEquality, location, output.Name, NumberText.Exact(output.AtMost), variable);
        }

        if (!hull.MayBeNaN && hull.Low >= output.AtLeast && hull.High <= output.AtMost)
        {
            return Diagnostic.Create(BodyRules.NeverFails, location, Title, NumberText.Rounded(hull.Low), NumberText.Rounded(hull.High));
        }

        return null;
    }

    /// <summary>Reports elements that nothing writes, if every run leaves as many as the first, or leaves them all.</summary>
    /// <param name="runs">One run for each assumed length, or just one.</param>
    /// <param name="lengthPhrase">The first one's lengths, as a phrase.</param>
    public Diagnostic? FindUnwritten(IEnumerable<RangeInterpreter> runs, string lengthPhrase)
    {
        if (output.Length is null)
        {
            return null;
        }

        Coverage? first = null;
        foreach (var coverage in runs.Select(CoverageOf))
        {
            first ??= coverage;
            int gaps = coverage.Gaps.Length;
            bool isConsistent = gaps == first.Gaps.Length || gaps == coverage.Length;
            if (gaps == 0 || !isConsistent)
            {
                return null;
            }
        }

        return first is null ? null : Unwritten(first, lengthPhrase);
    }

    private Coverage CoverageOf(RangeInterpreter run)
    {
        bool[] written = run.Outputs.TryGetValue(index, out var result) && result.Items is not null ? result.Written! : [];
        return new(written.Length, [.. Enumerable.Range(0, written.Length).Where(i => !written[i])]);
    }

    private Diagnostic Unwritten(Coverage coverage, string lengthPhrase)
    {
        string length = NumberText.Exact(coverage.Length);
        if (output.Length!.From is not null)
        {
            length += lengthPhrase;
        }

        string elements = ElementName(coverage.Gaps[0]);
        if (coverage.Gaps.Length > 1)
        {
            elements += $" and {NumberText.Exact(coverage.Gaps.Length - 1)} more";
        }

        return Diagnostic.Create(BodyRules.Unwritten, location, output.Name, length, elements);
    }

    private Diagnostic NeverHolds(int element, string actual, string required)
    {
        string title = output.Length is null ? Title : $"{output.Role} '{ElementName(element)}'";
        return Diagnostic.Create(BodyRules.NeverHolds, location, title, actual, required);
    }

    private string ElementName(int element) => $"{output.Name}[{NumberText.Exact(element)}]";

    private bool Exceeds(double value, double limit)
    {
        double tolerance = output.Tolerance ?? DefaultTolerance * Math.Max(Math.Abs(value), Math.Abs(limit));
        return value - limit > tolerance;
    }

    /// <summary>The length of a vector output in one run, and the indices that were not written.</summary>
    private sealed record Coverage(int Length, int[] Gaps);
}
