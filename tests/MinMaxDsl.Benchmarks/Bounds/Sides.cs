namespace MinMaxDsl.Benchmarks.Bounds;

/// <summary>Which of a range's two bounds are meant.</summary>
internal enum Sides
{
    Neither,
    Lower,
    Upper,
    Both,
}
