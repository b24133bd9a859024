using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Reports.Terms;
using static System.FormattableString;

namespace MinMaxDsl.Reports.Studies;

/// <summary>Everything that a page shows: a result, and what further evaluations say of one of its designs.</summary>
internal sealed class Study
{
    public Study(IProblem problem, Outcome outcome, ReportOptions options)
    {
        options.Validate();
        var info = problem.Info;
        RequireSameProblem(outcome.Info, info, "result");
        Outcome = outcome;
        Options = options;
        Certificate = options.Certificate ?? outcome.Certificate;
        Point = ChoosePoint();
        Design = Certificate is { MissedWorstCases.Count: > 0 } ? Certificate.Assessment : outcome.Points[Point];
        PointCheck.Design(info, Design.DesignVector, nameof(problem));
        double[]? nominalScenario = options.NominalScenario is { } given
            ? PointCheck.Scenario(info, [.. given], nameof(options.NominalScenario))
            : null;
        if (Design != outcome.Points[Point])
        {
            Warnings.Add("The proof found worse scenarios than the search did. The worst cases shown for this design are the proof's.");
        }

        var evaluator = new PointEvaluator(problem, info, new ReportBudget(options));
        Warnings.AddRange(ConsistencyChecks.OfData(evaluator, Design));
        if (options.CompareWithNominal && IsUncertain && info.DesignDomains.Any(domain => domain.Lower < domain.Upper))
        {
            (Comparison, ComparisonObstacle) = Comparison.Run(evaluator, Design, nominalScenario);
        }

        (Sweeps, SweepNote) = Sweeper.Run(evaluator, Design, NominalDesign, options.MaxSweeps);
        Warnings.AddRange(ConsistencyChecks.OfSweeps(Sweeps, Design));
        FaultNote = evaluator.FaultNote;
    }

    public Outcome Outcome { get; }

    public ReportOptions Options { get; }

    public ProblemInfo Info => Outcome.Info;

    public bool IsUncertain => Info.ScenarioDomains.Any(domain => domain.Lower < domain.Upper);

    /// <summary>The number of the point that is shown in detail.</summary>
    public int Point { get; }

    /// <summary>That point, with the worst scenarios that are known.</summary>
    public Assessment Design { get; }

    public Certificate? Certificate { get; }

    public Comparison? Comparison { get; }

    public string? ComparisonObstacle { get; }

    /// <summary>The nominal design, if it is another one.</summary>
    public Assessment? NominalDesign => Comparison?.Nominal == Design ? null : Comparison?.Nominal;

    public List<Sweep> Sweeps { get; }

    public string? SweepNote { get; }

    public string? FaultNote { get; }

    /// <summary>What the report itself found that casts doubt on the result.</summary>
    public List<string> Warnings { get; } = [];

    private static void RequireSameProblem(ProblemInfo held, ProblemInfo info, string what)
    {
        if (Difference(held, info) is { } difference)
        {
            throw new ArgumentException(
                $"The {what} does not belong to this {info.Name}: {difference}. "
                + "Call WriteReport on the problem that was solved, with any WithAverage or AsTradeOff.");
        }
    }

    private static string? Difference(ProblemInfo held, ProblemInfo info)
    {
        if (held.Name != info.Name)
        {
            return $"it is for {held.Name}";
        }

        return Difference("design variable", held.DesignVariables.Select(Shape.Of), info.DesignVariables.Select(Shape.Of))
            ?? Difference("uncertain variable", held.UncertainVariables.Select(Shape.Of), info.UncertainVariables.Select(Shape.Of))
            ?? Difference("output", held.Outputs.Select(Shape.Of), info.Outputs.Select(Shape.Of));
    }

    private static string? Difference(string kind, IEnumerable<Shape> held, IEnumerable<Shape> wanted)
        => held.SequenceEqual(wanted) ? null : Shape.Difference(kind, held, wanted) ?? $"its {kind}s are in another order";

    private int ChoosePoint()
    {
        List<Assessment> points = [.. Outcome.Points];
        bool isInRange = Options.Point is null || (Options.Point >= 0 && Options.Point < points.Count);
        Argument.Require(Options.Point, isInRange, Invariant($"from 0 to {points.Count - 1}"), nameof(Options.Point));
        if (Certificate is null)
        {
            return Options.Point ?? (Outcome.Front is { } front ? points.IndexOf(front.Knee()) : 0);
        }

        RequireSameProblem(Certificate.Assessment.Info, Info, "certificate");
        int point = Options.Point ?? Math.Max(points.FindIndex(IsCertified), 0);
        if (!IsCertified(points[point]))
        {
            throw new ArgumentException("The certificate is for another design than the one that the report shows.");
        }

        return point;

        bool IsCertified(Assessment design) => design.DesignVector.SequenceEqual(Certificate.Assessment.DesignVector);
    }
}
