using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Running;
using static System.FormattableString;

namespace MinMaxDsl.Interop;

/// <summary>
/// A problem as an ordinary minimiser sees it: bounds, an objective to minimise, and constraints to keep at or below zero.
/// </summary>
/// <remarks>
/// Each method converts to a delegate, and takes a flat design in the problem's own units, which it first moves to the nearest allowed one.
/// A maximised objective is negated, and NaN becomes plus infinity. The same calls give the same values. Use it from one thread at a time.
/// </remarks>
public sealed class PlainFunction
{
    private const int MaxRememberedDesigns = 4096;

    private readonly Evaluator evaluator;
    private readonly Func<double[], double[][]> scenariosOf;
    private readonly (OutputGroup Group, Criterion Criterion)[] rows;
    private readonly Dictionary<double[], Visit> visits = new(VectorComparer.Instance);
    private readonly Queue<double[]> order = [];
    private GeneratedCodeCheck? pendingCheck;

    internal PlainFunction(Evaluator evaluator, SolveOptions options, Func<double[], double[][]> scenariosOf)
    {
        this.evaluator = evaluator;
        this.scenariosOf = scenariosOf;
        pendingCheck = new(evaluator, options);
        rows = [.. evaluator.Model.Groups.SelectMany(group => group.Criteria, (group, criterion) => (group, criterion))];
    }

    /// <summary>The problem's variables and outputs.</summary>
    public ProblemInfo Info => evaluator.Model.Info;

    /// <summary>The lower bound of each place of a design; negative infinity where a real number has none.</summary>
    public double[] Lower => [.. Info.DesignDomains.Select(domain => domain.Lower)];

    /// <summary>The upper bound of each place of a design; positive infinity where a real number has none.</summary>
    public double[] Upper => [.. Info.DesignDomains.Select(domain => domain.Upper)];

    /// <summary>A design to start from: each variable's start, the middle of its bounds, or a value near zero or its bound.</summary>
    public double[] Start => [.. evaluator.Model.AllDesigns.FixedValues];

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
    public double[][] ObjectiveGradients(double[] design) => Gradients(At(design), 0, Info.ObjectiveCount);

    /// <summary>How far each limit is exceeded, in its constraint's unit; negative where it is met with room to spare.</summary>
    public double[] Constraints(double[] design) => At(design).Values[Info.ObjectiveCount..];

    /// <summary>The gradient of each of <see cref="Constraints"/>, in its own scenario.</summary>
    public double[][] ConstraintGradients(double[] design) => Gradients(At(design), Info.ObjectiveCount, ConstraintCount);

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
        double inside = Math.Clamp(value, domain.Lower, domain.Upper);
        double wanted = domain.IsInteger ? Math.Round(inside) : inside;

        // Adding zero turns −0 into 0.
        var inEachPiece = domain.PiecesAround(inside).Select(interval => Math.Clamp(wanted, interval.Lower, interval.Upper) + 0.0);
        return inEachPiece.MinBy(allowed => Math.Abs(allowed - inside));
    }

    private T Only<T>(Func<double[], T[]> each, double[] design)
    {
        if (Info.ObjectiveCount != 1)
        {
            string count = Invariant($"{Info.Name} has {Info.ObjectiveCount} objectives");
            throw new InvalidOperationException($"{count}; call Objectives and ObjectiveGradients.");
        }

        return each(design)[0];
    }

    // Minimisers ask for the value, the constraints and the gradients of one design in separate calls, which must agree.
    private Visit At(double[] point)
    {
        double[] design = Nearest(point);
        if (visits.TryGetValue(design, out var known))
        {
            return known;
        }

        var visit = WithinLimits(() => Measure(design));
        visits[design] = visit;
        order.Enqueue(design);
        if (order.Count > MaxRememberedDesigns)
        {
            visits.Remove(order.Dequeue());
        }

        return visit;
    }

    private Visit Measure(double[] design)
    {
        pendingCheck?.AtStart();
        pendingCheck = null;
        double[][] scenarios = scenariosOf(design);
        double[] values = new double[rows.Length];
        double[] ofGroup = [];
        for (int i = 0; i < rows.Length; i++)
        {
            // Neighbouring criteria of one method that share their scenario share its evaluation.
            var (group, criterion) = rows[i];
            int row = group.RowOf(criterion);
            if (row == 0 || scenarios[i] != scenarios[i - 1])
            {
                ofGroup = evaluator.EvaluatePoint(group, design, scenarios[i]);
            }

            values[i] = ofGroup[row];
        }

        return new(design, scenarios, values, new double[]?[rows.Length]);
    }

    private double[][] Gradients(Visit visit, int first, int count)
    {
        double[] CopyOf(int i)
        {
            visit.Gradients[i] ??= DesignGradient.Of(evaluator, rows[i].Group, rows[i].Criterion, visit.Design, visit.Scenarios[i]);
            return [.. visit.Gradients[i]!];
        }

        return WithinLimits(() => Enumerable.Range(first, count).Select(CopyOf).ToArray());
    }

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

    private sealed record Visit(double[] Design, double[][] Scenarios, double[] Values, double[]?[] Gradients);
}
