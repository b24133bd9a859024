using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Studies;

/// <summary>One output against one uncertain variable, for the reported design and perhaps the nominal one.</summary>
internal sealed record Sweep(int Output, Coordinate Coordinate, Trace Robust, Trace? Nominal)
{
    /// <summary>The even steps that the range has been sampled at; 0 if it has not been.</summary>
    public int Steps { get; private set; }

    public bool IsPlotted { get; set; }

    public bool IsFlat => Robust.Variation == 0 && Nominal?.Variation is null or 0;

    public bool IsPinned => Robust.IsPinned && Nominal?.IsPinned != false;

    public void Refine(PointEvaluator evaluator, int steps)
    {
        double[] grid = [.. Coordinate.Domain.Grid(steps)];
        Robust.Refine(evaluator, grid);
        Nominal?.Refine(evaluator, grid);
        Steps = steps;
    }
}
