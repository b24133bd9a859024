using MinMaxDsl.Reports.Plots;

namespace MinMaxDsl.Reports.Pages;

/// <summary>A plot and the line above it.</summary>
internal sealed record Figure(Chart Chart, string Caption);
