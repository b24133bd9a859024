namespace MinMaxDsl.Optimizers;

/// <summary>A point of a landscape and what is known there.</summary>
internal sealed class Iterate(double[] point)
{
    public double[] Point => point;

    public Score Score { get; set; } = Score.Unusable;

    /// <summary>Each row's value, once the site has been visited.</summary>
    public double[] Values { get; set; } = [];

    /// <summary>Each row's gradient, where it has been asked for.</summary>
    public double[]?[] Gradients { get; set; } = [];

    /// <summary>The rows whose gradients the next differentiation must supply.</summary>
    public bool[] RequestedGradients { get; set; } = [];

    /// <summary>For each axis on which the point lies in a crease, the side (1 or -1) that its slopes describe.</summary>
    public int[]? KinkSides { get; set; }

    /// <summary>Whether slopes could not be trusted here or on the way here, so that a direct search may still gain.</summary>
    public bool IsNonsmooth { get; set; }

    /// <summary>Whether any slope here is a difference, which says nothing of shorter steps than its own.</summary>
    public bool UsesFiniteDifferences { get; set; }

    /// <summary>The scenarios that have followed their peaks to this design. A step hands them on to the next site.</summary>
    public double[][]? Followers { get; set; }
}
