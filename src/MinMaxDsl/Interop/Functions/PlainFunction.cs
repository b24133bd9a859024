using MinMaxDsl.Certification;
using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Running;
using static System.FormattableString;

namespace MinMaxDsl.Interop;

/// <summary>A problem as an ordinary minimiser sees it: bounds, an objective to minimise, and constraints to keep at or below zero.</summary>
/// <remarks>
/// Each method converts to a delegate, and takes a flat design in the problem's own units, which it first moves to the nearest allowed one.
/// A maximised objective is negated, and NaN becomes plus infinity. The same calls give the same values. Use it from one thread at a time.
/// </remarks>
public sealed class PlainFunction
{
    private const int Remembered = 4096;

    private readonly Evaluator evaluator;
    private readonly Func<double[], double[][]> scenariosOf;
    private readonly (OutputGroup Group, int Row)[] rows;
    private readonly Dictionary<double[], Visit> visits = new(EqualityComparer<double[]>.Create((a, b) => CompilerServices.Declared.Same(a, b), CompilerServices.Declared.Hash));
    private readonly Queue<double[]> order = [];

    private GeneratedCodeCheck? pendingCheck;

    internal PlainFunction(Evaluator evaluator, SolveOptions options, Func<double[], double[][]> scenariosOf)
    {
        pendingCheck = new(evaluator, options);
        (this.evaluator, this.scenariosOf) = (evaluator, scenariosOf);
        rows = [.. evaluator.Model.Groups.SelectMany(group => group.Criteria.Select((_, row) => (group, row)))];
    }

    /// <summary>The problem's variables and outputs.</summary>
    public ProblemInfo Info => evaluator.Model.Info;

    /// <summary>The lower bound of each place of a design.</summary>
    public double[] Lower => [.. Info.DesignDomains.Select(domain => domain.Lower)];

    /// <summary>The upper bound of each place of a design.</summary>
    public double[] Upper => [.. Info.DesignDomains.Select(domain => domain.Upper)];

    /// <summary>The length of <see cref="Constraints"/>. A constraint with two limits counts twice, the lower first.</summary>
    public int ConstraintCount => rows.Length - Info.ObjectiveCount;

    /// <summary>The evaluations of the problem's methods so far.</summary>
    public long Evaluations => evaluator.Budget.Spent;

    /// <summary>The value of the only objective.</summary>
    /// <exception cref="ArgumentException">The design has the wrong length, or holds NaN.</exception>
    /// <exception cref="InvalidOperationException">The problem has several objectives.</exception>
    /// <exception cref="OperationCanceledException">The options' token was set, or one of their limits was reached.</exception>
    /// <exception cref="EvaluationException">The problem's own code threw.</exception>
    public double Objective(double[] design) => Only(Objectives, design);

    /// <summary>The gradient of the only objective, in its scenario. It is zero along discrete variables.</summary>
    /// <inheritdoc cref="Objective" path="/exception"/>
    public double[] Gradient(double[] design) => Only(ObjectiveGradients, design);

    /// <summary>The value of each objective.</summary>
    public double[] Objectives(double[] design) => At(design).Values[..Info.ObjectiveCount];

    /// <summary>The gradient of each objective, in its own scenario.</summary>
    public double[][] ObjectiveGradients(double[] design) => Slopes(At(design), 0, Info.ObjectiveCount);

    /// <summary>How far each limit is exceeded, in its constraint's unit; negative where it is met with room to spare.</summary>
    public double[] Constraints(double[] design) => At(design).Values[Info.ObjectiveCount..];

    /// <summary>The gradient of each of <see cref="Constraints"/>, in its own scenario.</summary>
    public double[][] ConstraintGradients(double[] design) => Slopes(At(design), Info.ObjectiveCount, ConstraintCount);

    /// <summary>The flat scenario behind each of <see cref="Objectives"/>, and then each of <see cref="Constraints"/>.</summary>
    public double[][] Scenarios(double[] design) => Array.ConvertAll(At(design).Scenarios, scenario => scenario.ToArray());

    /// <summary>The allowed design that stands for a point. Apply it to a minimiser's answer.</summary>
    /// <exception cref="ArgumentException">The design has the wrong length, or holds NaN.</exception>
    public double[] Nearest(double[] design)
    {
        ArgumentNullException.ThrowIfNull(design);
        double[] nearest = design.Length == Info.DesignCount ? [.. design.Zip(Info.DesignDomains, Nearest)] : design;
        return PointCheck.Design(Info, nearest, nameof(design));
    }

    private static double Nearest(double value, Domain domain)
    {
        double inside = Math.Clamp(value, domain.Lower, domain.Upper), wanted = domain.IsInteger ? Math.Round(inside) : inside;
        return domain.Intervals.Select(interval => Math.Clamp(wanted, interval.Lower, interval.Upper) + 0.0).MinBy(allowed => Math.Abs(allowed - inside));
    }

    private T Only<T>(Func<double[], T[]> each, double[] design) => Info.ObjectiveCount == 1
        ? each(design)[0]
        : throw new InvalidOperationException(Invariant($"{Info.Name} has {Info.ObjectiveCount} objectives; call Objectives and ObjectiveGradients."));

    // Minimisers ask for the value, the constraints and the gradients of one design in separate calls, which must agree.
    private Visit At(double[] point)
    {
        double[] design = Nearest(point);
        if (!visits.TryGetValue(design, out var visit))
        {
            visits[design] = visit = WithinLimits(() => Measure(design));
            order.Enqueue(design);
            if (order.Count > Remembered)
            {
                visits.Remove(order.Dequeue());
            }
        }

        return visit;
    }

    private Visit Measure(double[] design)
    {
        pendingCheck?.AtStart();
        pendingCheck = null;
        double[][] scenarios = scenariosOf(design);
        double[] values = new double[rows.Length], ofGroup = [];
        for (int i = 0; i < rows.Length; i++)
        {
            var (group, row) = rows[i];
            ofGroup = row > 0 && scenarios[i] == scenarios[i - 1] ? ofGroup : evaluator.EvaluatePoint(group, design, scenarios[i]);
            values[i] = ofGroup[row];
        }

        return new(design, scenarios, values, new double[]?[rows.Length]);
    }

    private double[][] Slopes(Visit visit, int first, int count) => WithinLimits(() => Enumerable.Range(first, count)
        .Select(i => (visit.Slopes[i] ??= DesignGradient.Of(evaluator, rows[i].Group, rows[i].Row, visit.Design, visit.Scenarios[i])).ToArray()).ToArray());

    private T WithinLimits<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SearchStoppedException)
        {
            throw new OperationCanceledException($"The function of {Info.Name} {evaluator.Budget.Cause}.");
        }
    }

    private sealed record Visit(double[] Design, double[][] Scenarios, double[] Values, double[]?[] Slopes);
}
