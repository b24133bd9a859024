using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Evaluators;

internal enum Variant
{
    Loop,
    Default,
    FastMath,
    StrictC,
    FastC,
    NumPy,
}

/// <summary>
/// One kernel's timings of a batch, with a remark on how each variant was compiled. A variant that could not run is absent.
/// </summary>
internal sealed class Row(Workload work)
{
    public Workload Work => work;

    public Dictionary<Variant, (Timing Timing, string Remark)> Cells { get; } = [];

    public double Nanoseconds(Variant variant) => Cells[variant].Timing.Nanoseconds / Workload.Count;

    public double SpeedUp(Variant variant) => Nanoseconds(Variant.Loop) / Nanoseconds(variant);

    /// <summary>Of several builds of a variant, the fastest counts.</summary>
    public void Offer(Variant variant, Timing timing, string remark)
    {
        if (!Cells.TryGetValue(variant, out var best) || timing.Nanoseconds < best.Timing.Nanoseconds)
        {
            Cells[variant] = (timing, remark);
        }
    }
}
