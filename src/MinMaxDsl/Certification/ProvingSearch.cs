using System.Diagnostics;
using MinMaxDsl.Modeling;
using MinMaxDsl.Results;
using MinMaxDsl.Running;

namespace MinMaxDsl.Certification;

/// <summary>A search and then, if <see cref="SolveOptions.Prove"/> asks for it, a proof that takes up whatever it finds.</summary>
internal static class ProvingSearch
{
    private const string CountsNoBoxes = "A proof works on boxes, which MaxEvaluations cannot count";

    public static Solution SolveAsAsked(Model model, SolveOptions options)
        => options.Prove ? SolveAndProve(model, options) : new SolvePlan(model, options).Run();

    public static Assessment AssessAsAsked(Model model, double[] design, SolveOptions options)
    {
        if (options.Prove && options.MaxEvaluations is null)
        {
            return AssessAndProve(model, design, options);
        }

        var assessment = new AssessPlan(model, options, design).Run().ToAssessment();
        return options.Prove
            ? assessment.With(assessment.Termination, [$"{CountsNoBoxes}, so Prove was not applied; call Certify.", .. assessment.Notes])
            : assessment;
    }

    private static Solution SolveAndProve(Model model, SolveOptions options)
    {
        if (options.MaxEvaluations is not null)
        {
            throw new ArgumentException($"{CountsNoBoxes}; limit it by TimeLimit, or call Certify after Solve.", nameof(options));
        }

        long started = Stopwatch.GetTimestamp();
        var solution = new SolvePlan(model, ForSearch(options)).Run();
        var prover = new Prover(model.Problem, ForProof(options, started, solution.Result));
        var certificate = prover.Certify(solution, adoptsBetterDesign: true);

        var best = certificate.Assessment;
        bool isUnbounded = solution.Status == SolveStatus.Unbounded;
        var termination = best.Termination with { Reason = ReasonOf(certificate, solution), IsUnbounded = isUnbounded };
        var status = FinalCheck.StatusOf(termination, best);
        bool isUnchanged = status == solution.Status && best.DesignVector.SequenceEqual(solution.DesignVector);
        string[] notes = [certificate.Claim, .. certificate.Notes, .. isUnchanged ? solution.Notes : solution.Info.Notes];

        long evaluations = solution.Evaluations + prover.Evaluations;
        var elapsed = solution.Elapsed + certificate.Elapsed;
        var history = HistoryLog.EndingIn(solution.History, best, 1, evaluations, elapsed);
        return new(new([best], status, evaluations, elapsed, [.. notes.Distinct()], history, termination)) { Certificate = certificate };
    }

    private static Assessment AssessAndProve(Model model, double[] design, SolveOptions options)
    {
        long started = Stopwatch.GetTimestamp();
        var result = new AssessPlan(model, ForSearch(options), design).Run();
        return new Prover(model.Problem, ForProof(options, started, result)).ProveWorstCases(result.ToAssessment());
    }

    // The search gets half of the time.
    private static SolveOptions ForSearch(SolveOptions options)
        => options with { Prove = false, TimeLimit = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit / 2 : options.TimeLimit };

    private static CertifyOptions ForProof(SolveOptions options, long started, SearchResult search)
    {
        var proof = new CertifyOptions
        {
            Seed = options.Seed,
            CancellationToken = options.CancellationToken,
            ChecksGeneratedCode = options.ChecksGeneratedCode,
            Progress = progress => options.Progress?.Invoke(search.History[^1] with { Elapsed = search.Elapsed + progress.Elapsed }),
        };
        if (options.TimeLimit is not { } limit)
        {
            return proof;
        }

        var left = TimeSpan.FromTicks(Math.Max((limit - Stopwatch.GetElapsedTime(started)).Ticks, 1));
        return proof with { TimeLimit = limit == Timeout.InfiniteTimeSpan ? limit : left };
    }

    // A proof that cannot be finished leaves the search's own verdict standing, unless it has changed what that was about.
    private static StopReason ReasonOf(Certificate certificate, Solution solution)
    {
        if (certificate.StopReason != StopReason.ProofInconclusive)
        {
            return certificate.StopReason;
        }

        bool isSameDesign = certificate.Assessment.DesignVector.SequenceEqual(solution.DesignVector);
        return isSameDesign && certificate.MissedWorstCases.Count == 0 ? solution.StopReason : StopReason.ProofInconclusive;
    }
}
