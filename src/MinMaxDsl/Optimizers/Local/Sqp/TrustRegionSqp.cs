using System.Diagnostics;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>One trust-region SQP search. It asks for values and gradients, so that <see cref="LocalSearch"/> can batch many.</summary>
/// <remarks>
/// Gradients are asked for only of rows that get in the way. Discrete axes move by branch and bound on the model (Exler and Schittkowski
/// 2007). When steps keep failing, the gradients at the failed points join the model as in a bundle method, which resolves kinks.
/// </remarks>
internal sealed class TrustRegionSqp
{
    // All are empirical. First the limits on iterations, and on failures in a row for cheap and for costly trials.
    private const int BaseIterations = 100, IterationsPerAxis = 20;
    private const int BaseFailures = 30, FailuresPerAxis = 2;
    private const int BaseCostlyFailures = 6;

    // Discrete axes are held once this many moves of a single cell have failed, or in a smaller region than this.
    private const int DiscreteAttempts = 3;
    private const double MinDiscreteRadius = 1e-4;

    // More failures than this, in a row or in all, suggest a kink.
    private const int SmoothFailuresInARow = 2, SmoothFailuresInAll = 5;

    // The search ends at a shorter step than this, planned or rejected. Differences say nothing of steps shorter than their own.
    private const double MinPlannedStep = 1e-15;
    private const double MinRejectedStep = 1e-13, MinRejectedStepWithDifferences = 2e-9;

    // Convergence at a vertex, in a region wider than the first, is checked again in the second.
    private const double WideRadius = 1e-3, NarrowRadius = 1e-5;
    private const int MinActiveAtVertex = 3;

    // Restoration is stuck when it can remove less than this share of the violation.
    private const double MinRestorationProgress = 1e-5;

    // A step that predicts no measurable reduction is accepted if it cuts the violation by this factor.
    private const double ViolationCut = 0.5;

    // The first s'y counts as curvature if it exceeds this share of the predicted reduction.
    private const double MinCurvatureShare = 1e-4;

    // After a step along a kink with at least this ratio, B shrinks by this factor, since the bundle now models the kink.
    private const double GoodKinkRatio = 0.5;
    private const double KinkHessianFactor = 0.3;

    // With so many axes, BFGS is slow to learn from accepted steps alone. A failed step that shows this many times its curvature
    // then raises B as a whole, by at most the last factor.
    private const int ManyAxes = 16;
    private const double MinCurvatureExcess = 2, MaxCurvatureRaise = 10;

    private readonly MinimaxProgram program;
    private readonly DampedBfgs hessian;
    private readonly SqpSubproblem subproblem;
    private readonly GradientBundle bundle;
    private readonly int n;
    private readonly int maxFailuresInARow;

    // What the last trial leaves to learn from: the start of an accepted step for BFGS, or the end of a null step for the bundle.
    private Iterate? previous;
    private Iterate? nullStep;

    // Or the end of a rejected step for BFGS.
    private Iterate? overshoot;

    private double radius;
    private double stepLength;
    private int iterationsLeft;
    private int discreteAttemptsLeft;
    private int failuresInARow;
    private int failuresInAll;
    private bool isCorrecting;
    private bool isHessianFromRestoration;
    private bool hasFollowedKink;

    public TrustRegionSqp(MinimaxProgram program, Iterate start, LocalSearchOptions options)
    {
        this.program = program;
        n = start.Point.Length;
        hessian = start.Curvature ?? new(n);
        subproblem = new(program, hessian);
        bundle = new(n);
        radius = options.Radius;
        iterationsLeft = BaseIterations + (IterationsPerAxis * n);
        maxFailuresInARow = options.IsCostly ? BaseCostlyFailures + n : BaseFailures + (FailuresPerAxis * n);
        discreteAttemptsLeft = program.Space.HasDiscrete && !options.HoldsDiscrete ? DiscreteAttempts : 0;
        Current = start;
        Best = start;
        IsDone = !double.IsFinite(start.Score.Objective) || !double.IsFinite(start.Score.Violation);
        GradientRequests.ForNewIterate(program, start);
        GradientRequests.ForBindingRows(program, start);
    }

    public Iterate Current { get; private set; }

    public Iterate Best { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>The iterate whose requested gradients must be there before <see cref="ProposeTrial"/>.</summary>
    public Iterate AwaitingGradients => nullStep ?? overshoot ?? Current;

    private bool IsReductionNegligible => subproblem.PredictedReduction <= program.Precision;

    // Whether stopping now suggests that the gradients have misled the search.
    private bool IsStruggling => failuresInARow > SmoothFailuresInARow || !Current.Score.IsFeasible;

    public void Stop(bool isNonsmooth = false)
    {
        IsDone = true;
        Best.IsNonsmooth = isNonsmooth || hasFollowedKink || Current.IsNonsmooth;
    }

    /// <summary>The next point to evaluate, or null if the search is over.</summary>
    public Iterate? ProposeTrial()
    {
        Debug.Assert(!IsDone, "A finished search takes no more steps.");
        if (!isCorrecting)
        {
            LearnFromGradients();
            bool isSolved = SolveSubproblem();
            stepLength = Vectors.MaxNorm(subproblem.Step);
            if (!isSolved || HasConverged())
            {
                Stop(isNonsmooth: !isSolved || subproblem.IsFlat || IsStruggling);
                return null;
            }
        }

        return new(subproblem.TrialPoint());
    }

    /// <summary>Takes, corrects or refuses the proposed step, now that its end has been evaluated.</summary>
    public void AcceptOrReject(Iterate trial)
    {
        bool wasCorrected = isCorrecting;
        isCorrecting = false;
        if (trial.Score.Beats(Best.Score))
        {
            Best = trial;
        }

        if (Best.Score.Objective == double.NegativeInfinity)
        {
            Stop();
            return;
        }

        if (!double.IsFinite(trial.Score.Violation))
        {
            Reject(trial, ratio: double.NegativeInfinity, showsCurvature: false);
            return;
        }

        double ratio = subproblem.ActualReduction(trial) / subproblem.PredictedReduction;
        bool isAcceptable = ratio > TrustRegion.AcceptAbove || ClosesInOnConstraints(trial);
        if (GradientRequests.ForBlockingRows(program, subproblem, Current, trial, objectivesToo: !isAcceptable))
        {
            return;
        }

        if (isAcceptable)
        {
            Accept(trial, ratio);
            return;
        }

        // What was learnt of curvature and kinks was the other branch, so the step is planned again without it.
        if (!wasCorrected && subproblem.DetectAbsoluteValues(trial))
        {
            hessian.Reset();
            bundle.Linearizations.Clear();
            failuresInARow = 0;
            failuresInAll = 0;
            return;
        }

        bool mayCorrect = !wasCorrected && bundle.IsEmpty && subproblem.ActiveCount > 1;
        if (mayCorrect && (program.IsLarge || n >= ManyAxes) && RaiseCurvature(trial))
        {
            Reject(trial, ratio, showsCurvature: false);
            return;
        }

        isCorrecting = mayCorrect && subproblem.SecondOrderCorrection(trial);
        if (!isCorrecting)
        {
            Reject(trial, ratio, showsCurvature: !wasCorrected);
        }
    }

    private bool SolveSubproblem()
    {
        bool movesDiscrete = discreteAttemptsLeft > 0 && (radius > MinDiscreteRadius || !program.Space.HasContinuous);
        subproblem.Build(Current, bundle, radius, movesDiscrete);
        iterationsLeft--;
        if (iterationsLeft < 0 || !subproblem.Solve())
        {
            return false;
        }

        // Where many linearisations meet, rounding in a wide region can hide a reduction that a narrow one shows.
        if (IsReductionNegligible && radius > WideRadius && program.Space.HasContinuous && subproblem.ActiveCount >= MinActiveAtVertex)
        {
            radius = NarrowRadius;
            subproblem.Build(Current, bundle, radius, movesDiscrete: false);
            if (!subproblem.Solve())
            {
                return false;
            }
        }

        // Curvature that was learnt during restoration is the penalty's, which no longer applies.
        if (isHessianFromRestoration && !subproblem.IsRestoring)
        {
            isHessianFromRestoration = false;
            hessian.Reset();
            return subproblem.Solve();
        }

        return true;
    }

    private bool HasConverged()
    {
        double reduction = subproblem.PredictedReduction;
        bool isStationary = IsReductionNegligible && (Current.Score.IsFeasible || subproblem.IsRestoring || reduction <= 0);
        bool isLocallyInfeasible = subproblem.IsRestoring && !subproblem.IsFlat && hessian.IsInitialized
            && reduction < MinRestorationProgress * subproblem.PenaltyParameter * subproblem.Violation(Current);
        return isStationary || isLocallyInfeasible || stepLength < MinPlannedStep;
    }

    // The last steps onto a constraint reduce the merit by less than rounding can show.
    private bool ClosesInOnConstraints(Iterate trial)
        => IsReductionNegligible && subproblem.Violation(trial) < ViolationCut * subproblem.Violation(Current);

    private void Accept(Iterate trial, double ratio)
    {
        bool isAlongKink = bundle.IsActive;
        bundle.CarryOver(Current, subproblem.Linearizations);
        if (isAlongKink && ratio > GoodKinkRatio)
        {
            hessian.Scale(KinkHessianFactor);
        }

        GradientRequests.ForActiveRows(subproblem, trial);
        GradientRequests.ForNewIterate(program, trial);
        previous = isAlongKink ? null : Current;
        Current = trial;
        failuresInARow = 0;
        hasFollowedKink |= isAlongKink;

        // Among very many slopes some are so slight that a linear model takes only part of their step, and would crawl.
        bool isLinear = hessian is { HasLimitedMemory: true, IsInitialized: false };
        radius = TrustRegion.AfterAcceptedStep(radius, isLinear ? radius : stepLength, ratio);
        program.OnStepAccepted(trial);
    }

    private void Reject(Iterate trial, double ratio, bool showsCurvature)
    {
        failuresInAll++;
        if (subproblem.MovesDiscrete)
        {
            radius = TrustRegion.AfterRejectedDiscreteStep(radius, stepLength, program.Space.HasContinuous);
            if (MovesOneCellAtMost())
            {
                discreteAttemptsLeft--;
            }
        }
        else
        {
            failuresInARow++;
            double minStep = Current.Score.IsFeasible && Current.UsesFiniteDifferences ? MinRejectedStepWithDifferences : MinRejectedStep;
            if (failuresInARow > maxFailuresInARow || stepLength < minStep)
            {
                Stop(isNonsmooth: IsStruggling);
                return;
            }

            // Limited memory forgets stiff directions, so failures are common, and the gradient at the end of one brings them back.
            bool hasForgotten = hessian is { HasLimitedMemory: true, IsInitialized: true } && failuresInARow <= SmoothFailuresInARow;
            if (hasForgotten && bundle.IsEmpty && double.IsFinite(ratio))
            {
                GradientRequests.ForActiveRows(subproblem, trial);
                radius = TrustRegion.AfterNullStep(radius, stepLength, ratio: 0, keepsFailing: false);
                overshoot = trial;
                return;
            }

            bool suspectsKink = failuresInARow > SmoothFailuresInARow || failuresInAll > SmoothFailuresInAll || !bundle.IsEmpty;
            if (suspectsKink && double.IsFinite(ratio) && GradientRequests.ForNullStep(program.Roles, subproblem, trial))
            {
                radius = TrustRegion.AfterNullStep(radius, stepLength, ratio, keepsFailing: failuresInARow > n + 1);
                nullStep = trial;
                return;
            }

            radius = TrustRegion.AfterRejectedStep(stepLength, ratio);
        }

        if (showsCurvature && !hessian.IsInitialized)
        {
            InitializeHessian(trial);
        }
    }

    private bool MovesOneCellAtMost()
    {
        double maxCells = 0;
        for (int j = 0; j < n; j++)
        {
            var axis = program.Space.Axes[j];
            if (axis.IsDiscrete)
            {
                maxCells = Math.Max(maxCells, Math.Abs(subproblem.Step[j]) * axis.Count);
            }
        }

        return maxCells < 1.5;
    }

    private void LearnFromGradients()
    {
        if (nullStep is not null)
        {
            bundle.AddNullStep(nullStep);
        }
        else if (previous is not null)
        {
            UpdateHessian(previous, Current);
        }
        else if (overshoot is not null)
        {
            UpdateHessian(Current, overshoot);
        }

        previous = null;
        nullStep = null;
        overshoot = null;
        bundle.Prune(Current, radius);
    }

    // The Lagrangian's linearisation error at a rejected trial is about s'Bs/2.
    private double ObservedCurvature(Iterate trial)
    {
        double error = 0;
        foreach (var linearization in subproblem.Linearizations)
        {
            if (linearization.IsActive)
            {
                error += linearization.Multiplier * subproblem.LinearizationError(linearization, trial);
            }
        }

        return 2 * error;
    }

    private void InitializeHessian(Iterate trial)
    {
        hessian.Initialize(ObservedCurvature(trial) / Vectors.Dot(subproblem.Step, subproblem.Step));
        isHessianFromRestoration |= subproblem.IsRestoring;
    }

    // Returns whether too little curvature explains a failed step, which no correction would then save.
    private bool RaiseCurvature(Iterate trial)
    {
        double observed = ObservedCurvature(trial);
        double modelled = hessian.QuadraticForm(subproblem.Step);
        if (!(observed > MinCurvatureExcess * modelled && observed > subproblem.PredictedReduction))
        {
            return false;
        }

        if (hessian.IsInitialized)
        {
            hessian.Scale(Math.Min(observed / modelled, MaxCurvatureRaise));
        }
        else
        {
            InitializeHessian(trial);
        }

        return true;
    }

    // s = x⁺ - x, and y = Σ λ[i] (∇f[i](x⁺) - ∇f[i](x)), with the multipliers of the step.
    private void UpdateHessian(Iterate from, Iterate to)
    {
        double[] step = [.. to.Point];
        Vectors.AddScaled(step, 0, -1, from.Point, 0, n);
        double[] gradientChange = new double[n];
        foreach (var linearization in subproblem.Linearizations)
        {
            if (linearization.IsActive && to.Gradients[linearization.Row] is { } gradient)
            {
                Vectors.AddScaled(gradientChange, 0, linearization.Multiplier, gradient, 0, n);
                Vectors.AddScaled(gradientChange, 0, -linearization.Multiplier, linearization.Gradient, 0, n);
            }
        }

        // Neither the jump in the gradient at a kink nor the rounding in a difference is curvature.
        for (int j = 0; j < n; j++)
        {
            if (to.SideOfKink(j) != 0 || from.SideOfKink(j) != 0)
            {
                gradientChange[j] = 0;
            }
        }

        if (hessian.IsInitialized || Vectors.Dot(step, gradientChange) > MinCurvatureShare * subproblem.PredictedReduction)
        {
            hessian.Update(step, gradientChange);
            isHessianFromRestoration |= subproblem.IsRestoring;
        }
    }
}
