using MinMaxDsl.Numerics;

namespace MinMaxDsl.Optimizers;

/// <summary>One trust-region SQP search. It asks for values and slopes instead of fetching them, so that many can run in lock-step.</summary>
/// <remarks>
/// Slopes are asked for only of rows that get in the way. Discrete axes move by branch and bound on the model (Exler and Schittkowski
/// 2007). When steps keep failing, the slopes at the failed points join the model as in a bundle method, which resolves kinks.
/// </remarks>
internal sealed class TrustRegionSqp
{
    private readonly MinimaxProgram landscape;
    private readonly DampedBfgs curvature;
    private readonly SqpSubproblem model;
    private readonly List<Linearization> bundle = [];
    private readonly int n, patience;
    private Iterate? previous, rejected;
    private double radius, stepLength;
    private int stepsLeft, failures, allFailures, discreteTries;
    private bool isCorrecting, hasCorrected, learntWhileRestoring, isRough;

    public TrustRegionSqp(MinimaxProgram landscape, Iterate start, LocalSearchOptions plan)
    {
        (this.landscape, n, Current, Best, radius) = (landscape, start.Point.Length, start, start, plan.Radius);
        curvature = new(n);
        model = new(landscape, curvature);
        (stepsLeft, patience) = (100 + (20 * n), plan.IsCostly ? 6 + n : 30 + (2 * n));
        discreteTries = plan.HoldsDiscrete || !landscape.Space.HasDiscrete ? 0 : 3;
        IsDone = !double.IsFinite(start.Score.Objective) || !double.IsFinite(start.Score.Violation);
        WantLeaders(start);
    }

    public Iterate Current { get; private set; }

    public Iterate Best { get; private set; }

    public bool IsDone { get; private set; }

    /// <summary>The site whose wanted slopes must be there before <see cref="Propose"/>.</summary>
    public Iterate Pending => rejected ?? Current;

    public void Stop(bool rough = false) => (IsDone, Best.IsNonsmooth) = (true, rough || isRough || Current.IsNonsmooth);

    /// <summary>The next site to visit, or null if the search is over.</summary>
    public Iterate? Propose()
    {
        if (!isCorrecting && !Plan())
        {
            return null;
        }

        return new(model.Target()) { Followers = Current.Followers };
    }

    /// <summary>Takes or refuses the proposed step, now that its end has been visited.</summary>
    public void Judge(Iterate trial)
    {
        bool wasCorrecting = isCorrecting, isUsable = double.IsFinite(trial.Score.Violation);
        isCorrecting = false;
        Best = trial.Score.Beats(Best.Score) ? trial : Best;
        if (Best.Score.Objective == double.NegativeInfinity)
        {
            Stop();
            return;
        }

        double ratio = isUsable ? model.GainAt(trial) / model.Gain : double.NegativeInfinity;

        // The last steps onto a constraint gain less than rounding can show.
        bool isGood = ratio > 0.05 || (isUsable && model.Gain <= landscape.Precision && model.Violation(trial) < 0.5 * model.Violation(Current));
        if (isUsable && WantObstacles(trial, objectivesToo: !isGood))
        {
            return;
        }

        if (isGood)
        {
            Accept(trial, ratio);
        }
        else if (isUsable && !hasCorrected && bundle.Count == 0 && Active() > 1 && model.Correct(trial))
        {
            isCorrecting = hasCorrected = true;
        }
        else
        {
            Reject(trial, ratio, isUsable && !wasCorrecting);
        }
    }

    private bool Plan()
    {
        Learn();
        hasCorrected = false;
        model.Build(Current, bundle, radius, discreteTries > 0 && (radius > 1e-4 || !landscape.Space.HasContinuous));
        bool solved = stepsLeft-- > 0 && model.Solve();
        if (solved && model.Gain <= landscape.Precision && radius > 1e-3 && landscape.Space.HasContinuous && Active() > 2)
        {
            // Where many planes meet, rounding in a wide region can hide a gain that a narrow one shows.
            model.Build(Current, bundle, radius = 1e-5, freeDiscrete: false);
            solved = model.Solve();
        }

        if (solved && learntWhileRestoring && !model.IsRestoring)
        {
            // That curvature was the penalty's, which no longer applies.
            learntWhileRestoring = false;
            curvature.Reset();
            solved = model.Solve();
        }

        stepLength = 0;
        foreach (double move in model.Step)
        {
            stepLength = Math.Max(stepLength, Math.Abs(move));
        }

        bool isSettled = model.Gain <= landscape.Precision && (Current.Score.IsFeasible || model.IsRestoring || model.Gain <= 0);
        bool isStuck = model.IsRestoring && model.Gain < 1e-5 * model.Price * model.Violation(Current) && !model.IsFlat && curvature.IsInitialized;
        if (!solved || isSettled || isStuck || stepLength < 1e-15)
        {
            Stop(!solved || model.IsFlat || failures > 2 || !Current.Score.IsFeasible);
        }

        return !IsDone;
    }

    // Uses the slopes that have arrived since the last step.
    private void Learn()
    {
        if (rejected is not null)
        {
            for (int i = 0; i < rejected.RequestedGradients.Length; i++)
            {
                if (rejected.RequestedGradients[i])
                {
                    bundle.Add(new(i, rejected));
                }
            }
        }
        else if (previous is not null)
        {
            double[] step = [.. Current.Point], change = new double[n];
            Vectors.AddScaled(step, 0, -1, previous.Point, 0, n);
            foreach (var plane in model.Planes)
            {
                if (plane.Multiplier > 0 && Current.Gradients[plane.Row] is { } slope)
                {
                    Vectors.AddScaled(change, 0, plane.Multiplier, slope, 0, n);
                    Vectors.AddScaled(change, 0, -plane.Multiplier, plane.Slope, 0, n);
                }
            }

            // Neither the jump in slope at a crease nor the rounding in a difference is curvature.
            for (int j = 0; j < n; j++)
            {
                change[j] = Current.KinkSides?[j] is 1 or -1 || previous.KinkSides?[j] is 1 or -1 ? 0 : change[j];
            }

            if (curvature.IsInitialized || Vectors.Dot(step, change) > 1e-4 * model.Gain)
            {
                curvature.Update(step, change);
                learntWhileRestoring |= model.IsRestoring;
            }
        }

        (previous, rejected) = (null, null);
        for (int p = bundle.Count - 1; p >= 0; p--)
        {
            if (p < bundle.Count - (2 * n) - 4 || Vectors.MaxNormDistance(bundle[p].Origin.Point, Current.Point) > 30 * radius)
            {
                bundle.RemoveAt(p);
            }
        }
    }

    private void Accept(Iterate trial, double ratio)
    {
        bool isOnKink = bundle.Exists(plane => plane.Multiplier > 0);
        bundle.RemoveAll(plane => !isOnKink || plane.Multiplier == 0);
        foreach (var plane in model.Planes)
        {
            trial.RequestedGradients[plane.Row] |= plane.Multiplier > 0;
            if (isOnKink && plane.Multiplier > 0 && plane.Origin == Current)
            {
                bundle.Add(plane);
            }
        }

        if (isOnKink && ratio > 0.5)
        {
            curvature.Scale(0.3);
        }

        WantLeaders(trial);
        (previous, Current, failures) = (isOnKink ? null : Current, trial, 0);
        isRough |= isOnKink;
        radius = Math.Min(ratio > 0.6 ? Math.Max(radius, 2.5 * stepLength) : ratio > 0.2 ? radius : 0.5 * radius, Math.Clamp(100 * stepLength, 1e-9, 1));
        landscape.OnStepAccepted(trial);
    }

    private void Reject(Iterate trial, double ratio, bool showsCurvature)
    {
        allFailures++;
        if (model.MovesDiscrete)
        {
            radius = Math.Min(radius, Math.Max(0.4 * stepLength, landscape.Space.HasContinuous ? 0.5 * radius : 0));
            discreteTries -= LargestDiscreteMove() < 1.5 ? 1 : 0;
        }
        else if (++failures > patience || stepLength < (Current.Score.IsFeasible && Current.UsesFiniteDifferences ? 2e-9 : 1e-13))
        {
            Stop(failures > 2 || !Current.Score.IsFeasible);
            return;
        }
        else if (double.IsFinite(ratio) && (failures > 2 || allFailures > 5 || bundle.Count > 0) && WantCulprits(trial))
        {
            radius = Math.Min(radius, 2 * stepLength) * (ratio < -10 || failures > n + 1 ? 0.2 : 0.7);
            rejected = trial;
            return;
        }
        else
        {
            // The minimum of the parabola through the merit, its expected slope and the trial.
            radius = stepLength * Math.Clamp(0.5 / (1 - ratio), 0.1, 0.5);
        }

        if (showsCurvature && !curvature.IsInitialized)
        {
            double error = 0;
            foreach (var plane in model.Planes)
            {
                error += plane.Multiplier > 0 ? plane.Multiplier * model.Error(plane, trial) : 0;
            }

            curvature.Initialize(2 * error / Vectors.Dot(model.Step, model.Step));
            learntWhileRestoring |= model.IsRestoring;
        }
    }

    private double LargestDiscreteMove()
    {
        double cells = 0;
        for (int j = 0; j < n; j++)
        {
            cells = landscape.Space.Axes[j].IsDiscrete ? Math.Max(cells, Math.Abs(model.Step[j]) * landscape.Space.Axes[j].Count) : cells;
        }

        return cells;
    }

    private int Active()
    {
        int count = 0;
        foreach (var plane in model.Planes)
        {
            count += plane.Multiplier > 0 ? 1 : 0;
        }

        return count;
    }

    // A new site needs the slopes of its largest objective row and its most violated constraint. Others are added as they get in the way.
    private void WantLeaders(Iterate site)
    {
        int leader = -1, worst = -1;
        double largest = 0;
        for (int i = 0; i < landscape.Roles.Length; i++)
        {
            var row = landscape.Roles[i];
            leader = row.IsObjective && site.Values[i] == site.Score.Objective ? i : leader;
            if (row.IsConstraint && site.Values[i] > row.Threshold && (site.Values[i] - row.Target) / row.Scale > largest)
            {
                (worst, largest) = (i, (site.Values[i] - row.Target) / row.Scale);
            }

            site.RequestedGradients[i] |= row.IsConstraint && landscape.Blocks <= 3;
        }

        site.RequestedGradients[Math.Max(leader, 0)] = true;
        site.RequestedGradients[Math.Max(worst < 0 ? leader : worst, 0)] = true;
    }

    // Asks for the rows outside the model that spoilt a trial, worst first, so that the step can be planned again.
    private bool WantObstacles(Iterate trial, bool objectivesToo)
    {
        double top = double.NegativeInfinity, violation = 0;
        foreach (var plane in model.Planes)
        {
            var row = landscape.Roles[plane.Row];
            top = row.IsObjective ? Math.Max(top, trial.Values[plane.Row]) : top;
            violation = row.IsConstraint ? Math.Max(violation, (trial.Values[plane.Row] - row.Target) / row.Scale) : violation;
        }

        int added = 0;
        for (; added <= n / 2; added++)
        {
            int objective = -1, constraint = -1;
            double highest = top, largest = violation;
            for (int i = 0; i < trial.Values.Length; i++)
            {
                var row = landscape.Roles[i];
                double value = trial.Values[i];
                if (Current.Gradients[i] is not null || Current.RequestedGradients[i])
                {
                    continue;
                }

                (objective, highest) = row.IsObjective && objectivesToo && value > highest ? (i, value) : (objective, highest);
                (constraint, largest) = row.IsConstraint && value > row.Threshold && (value - row.Target) / row.Scale > largest ? (i, (value - row.Target) / row.Scale) : (constraint, largest);
            }

            if (Math.Max(objective, constraint) < 0)
            {
                break;
            }

            Current.RequestedGradients[constraint >= 0 ? constraint : objective] = true;
        }

        return added > 0;
    }

    // Asks for the slopes, at a failed trial, of the objective row and the constraint that overshot most.
    private bool WantCulprits(Iterate trial)
    {
        int objective = -1, constraint = -1;
        double highest = 0.1 * model.Gain, largest = 0.1 * model.Gain;
        foreach (var plane in model.Planes)
        {
            double overshoot = model.Overshoot(plane.Row, trial);
            bool isObjective = landscape.Roles[plane.Row].IsObjective;
            (objective, highest) = isObjective && overshoot > highest ? (plane.Row, overshoot) : (objective, highest);
            (constraint, largest) = !isObjective && overshoot > largest ? (plane.Row, overshoot) : (constraint, largest);
        }

        for (int i = 0; i < trial.RequestedGradients.Length; i++)
        {
            trial.RequestedGradients[i] = i == objective || i == constraint;
        }

        return Math.Max(objective, constraint) >= 0;
    }
}
