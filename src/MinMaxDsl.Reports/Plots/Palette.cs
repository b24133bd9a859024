using OxyPlot;

namespace MinMaxDsl.Reports.Plots;

/// <summary>The colours of the plots, which report.css repeats. Blue and orange stay apart for colour-blind readers.</summary>
internal static class Palette
{
    public static readonly OxyColor Robust = OxyColor.Parse("#1d5fb4");
    public static readonly OxyColor Nominal = OxyColor.Parse("#d9730d");
    public static readonly OxyColor Limit = OxyColor.Parse("#b42318");
    public static readonly OxyColor Text = OxyColor.Parse("#3d4754");
    public static readonly OxyColor Axis = OxyColor.Parse("#98a2b0");
    public static readonly OxyColor Grid = OxyColor.Parse("#eceff3");
    public static readonly OxyColor Excluded = OxyColor.Parse("#dfe3e9");
    public static readonly OxyColor Undefined = OxyColor.Parse("#fbdad6");
    public static readonly OxyColor Faint = OxyColor.Parse("#7fa6d9");
}
