using MinMaxDsl.Modeling;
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
        (Outcome, Options, Certificate) = (outcome, options, options.Certificate ?? outcome.Certificate);
        Point = ChoosePoint();
        Design = Certificate is { MissedWorstCases.Count: > 0 } ? Certificate.Assessment : outcome.Points[Point];
        PointCheck.Design(info, Design.DesignVector, nameof(problem));
        double[]? given = options.NominalScenario is null ? null : PointCheck.Scenario(info, [.. options.NominalScenario], nameof(options.NominalScenario));

        var probe = new Probe(problem, info, new(options));
        Warnings.AddRange(Design == outcome.Points[Point] ? [] : ["The proof found worse scenarios than the search did. The worst cases shown for this design are the proof's."]);
        Warnings.AddRange(Doubts.OfData(probe, Design));
        if (options.CompareWithNominal && IsUncertain && info.DesignDomains.Any(domain => domain.Lower < domain.Upper))
        {
            (Comparison, ComparisonObstacle) = Comparison.Run(probe, Design, given);
        }

        (Sweeps, SweepNote) = Sweeper.Run(probe, Design, Rival, options.MaxSweeps);
        Warnings.AddRange(Doubts.OfSweeps(Sweeps, Design));
        FaultNote = probe.FaultNote;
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
    public Assessment? Rival => Comparison?.Nominal == Design ? null : Comparison?.Nominal;

    public List<Sweep> Sweeps { get; }

    public string? SweepNote { get; }

    public string? FaultNote { get; }

    /// <summary>What the report itself found that casts doubt on the result.</summary>
    public List<string> Warnings { get; } = [];

    private static void RequireSameProblem(ProblemInfo held, ProblemInfo info, string what)
    {
        string? difference = held.Name != info.Name ? $"it is for {held.Name}"
            : Differ("design variable", held.DesignVariables.Select(Shape.Of), info.DesignVariables.Select(Shape.Of))
            ?? Differ("uncertain variable", held.UncertainVariables.Select(Shape.Of), info.UncertainVariables.Select(Shape.Of))
            ?? Differ("output", held.Outputs.Select(Shape.Of), info.Outputs.Select(Shape.Of));
        if (difference is not null)
        {
            throw new ArgumentException($"The {what} does not belong to this {info.Name}: {difference}. Call WriteReport on the problem that was solved, with any WithAverage or AsTradeOff.");
        }

        static string? Differ(string kind, IEnumerable<Shape> held, IEnumerable<Shape> wanted)
            => held.SequenceEqual(wanted) ? null : Shape.Difference(kind, held, wanted) ?? $"its {kind}s are in another order";
    }

    private int ChoosePoint()
    {
        List<Assessment> points = [.. Outcome.Points];
        ReportOptions.Require(!(Options.Point < 0 || Options.Point >= points.Count), nameof(Options.Point), Options.Point, Invariant($"from 0 to {points.Count - 1}"));
        if (Certificate is null)
        {
            return Options.Point ?? (Outcome.Front is { } front ? points.IndexOf(front.Knee()) : 0);
        }

        RequireSameProblem(Certificate.Assessment.Info, Info, "certificate");
        int point = Options.Point ?? Math.Max(points.FindIndex(IsCertified), 0);
        return IsCertified(points[point]) ? point : throw new ArgumentException("The certificate is for another design than the one that the report shows.");

        bool IsCertified(Assessment design) => design.DesignVector.SequenceEqual(Certificate.Assessment.DesignVector);
    }
}
