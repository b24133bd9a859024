namespace MinMaxDsl.Optimizers;

/// <summary>The rules for the next trust radius. The ratio is actual over predicted reduction, and all constants are empirical.</summary>
internal static class TrustRegion
{
    /// <summary>A step with a larger ratio is accepted.</summary>
    public const double AcceptAbove = 0.05;

    private const double ExpandAbove = 0.6, KeepAbove = 0.2;
    private const double ExpandFactor = 2.5, ShrinkFactor = 0.5;

    // The subproblem is scaled by the radius, so it loses accuracy if that is far longer than the steps.
    private const double MaxRadiusInSteps = 100;
    private const double MinRadiusCap = 1e-9;

    private const double MinBacktrack = 0.1, MaxBacktrack = 0.5;
    private const double DiscreteShrinkFactor = 0.4;

    // A null step has improved the model, so the radius shrinks gently, unless the step was very bad or such steps persist.
    private const double NullStepRadiusInSteps = 2;
    private const double GentleShrinkFactor = 0.7, SharpShrinkFactor = 0.2;
    private const double VeryBadBelow = -10;

    public static double AfterAcceptedStep(double radius, double stepLength, double ratio)
    {
        double proposed = ratio switch
        {
            > ExpandAbove => Math.Max(radius, ExpandFactor * stepLength),
            > KeepAbove => radius,
            _ => ShrinkFactor * radius,
        };
        return Math.Min(proposed, Math.Clamp(MaxRadiusInSteps * stepLength, MinRadiusCap, 1));
    }

    /// <summary>The minimum of the parabola through the merit, its predicted derivative along the step, and the trial.</summary>
    public static double AfterRejectedStep(double stepLength, double ratio)
        => stepLength * Math.Clamp(0.5 / (1 - ratio), MinBacktrack, MaxBacktrack);

    /// <summary>The discrete move is the likely fault, so continuous axes keep most of their room.</summary>
    public static double AfterRejectedDiscreteStep(double radius, double stepLength, bool hasContinuousAxes)
    {
        double minRadius = hasContinuousAxes ? ShrinkFactor * radius : 0;
        return Math.Min(radius, Math.Max(DiscreteShrinkFactor * stepLength, minRadius));
    }

    /// <summary>A null step is a rejected one whose gradients join the bundle.</summary>
    public static double AfterNullStep(double radius, double stepLength, double ratio, bool keepsFailing)
    {
        double factor = ratio < VeryBadBelow || keepsFailing ? SharpShrinkFactor : GentleShrinkFactor;
        return Math.Min(radius, NullStepRadiusInSteps * stepLength) * factor;
    }
}
