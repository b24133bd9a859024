namespace MinMaxDsl.Optimizers;

/// <summary>A point of a <see cref="MinimaxProgram"/>, and what is known there.</summary>
internal sealed class Iterate(double[] point)
{
    public double[] Point => point;

    public Score Score { get; set; } = Score.Unusable;

    /// <summary>Each row's value, once the point has been evaluated.</summary>
    public double[] Values { get; set; } = [];

    /// <summary>Each row's gradient, where it has been asked for.</summary>
    public double[]?[] Gradients { get; set; } = [];

    /// <summary>The rows whose gradients the next differentiation must supply.</summary>
    public bool[] RequestedGradients { get; set; } = [];

    /// <summary>For each axis on which the point lies on a kink, the side (1 or -1) that its gradients describe.</summary>
    public int[]? KinkSides { get; set; }

    /// <summary>The estimate that a search from here starts with and improves, if an earlier search nearby has left one.</summary>
    public DampedBfgs? Curvature { get; init; }

    /// <summary>Whether gradients could not be trusted here or on the way here, so that a direct search may still gain.</summary>
    public bool IsNonsmooth { get; set; }

    /// <summary>Whether any gradient here is a finite difference, which says nothing of shorter steps than its own.</summary>
    public bool UsesFiniteDifferences { get; set; }
}
