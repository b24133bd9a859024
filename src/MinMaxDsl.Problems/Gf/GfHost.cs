namespace MinMaxDsl.Problems;

/// <summary>The objectives that the constraints GFc1 to GFc7 are attached to.</summary>
internal enum GfHost
{
    /// <summary>MWP8, a saddle.</summary>
    Mwp8,

    /// <summary>MWP9, two planes.</summary>
    Mwp9,

    /// <summary>MWP10, a damped sine.</summary>
    Mwp10,

    /// <summary>MWP11, a damped cosine.</summary>
    Mwp11,

    /// <summary>GFf1, the only one with more than one variable a side.</summary>
    Rastrigin,
}
