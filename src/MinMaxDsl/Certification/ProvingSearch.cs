using System.Diagnostics;
using MinMaxDsl.Results;
using MinMaxDsl.Running;

namespace MinMaxDsl.Certification;

/// <summary>What <see cref="SolveOptions.Prove"/> does: a search, and then a proof that takes up whatever it finds.</summary>
internal static class ProvingSearch
{
    private const string CountsNoBoxes = "A proof works on boxes, which MaxEvaluations cannot count";

    /// <summary>Solves, and then goes on until the answer is proven.</summary>
    public static Solution Solve(IProblem problem, SolveOptions options)
    {
        if (options.MaxEvaluations is not null)
        {
            throw new ArgumentException($"{CountsNoBoxes}; limit it by TimeLimit, or call Certify after Solve.", nameof(options));
        }

        long started = Stopwatch.GetTimestamp();
        var solution = problem.Solve(ForSearch(options));
        var prover = new Prover(problem, ForProof(options, started, solution.Result));
        var certificate = prover.Certify(solution, adoptsBetterDesign: true);
        var best = certificate.Assessment;
        var reason = ReasonOf(certificate, solution);
        var status = FinalCheck.StatusOf(reason, best);

        bool isUnchanged = status == solution.Status && best.DesignVector.SequenceEqual(solution.DesignVector);
        string[] notes = [certificate.Claim, .. certificate.Notes, .. isUnchanged ? solution.Notes : solution.Info.Notes];
        long evaluations = solution.Evaluations + prover.Evaluations;
        var elapsed = solution.Elapsed + certificate.Elapsed;
        var history = HistoryLog.EndingIn(solution.History, best, 1, evaluations, elapsed);
        var termination = best.Termination with { Reason = reason };
        return new(new([best], status, evaluations, elapsed, [.. notes.Distinct()], history, termination)) { Certificate = certificate };
    }

    /// <summary>Searches for a design's worst cases, and then proves them.</summary>
    public static Assessment Assess(IProblem problem, SolveOptions options, Func<SolveOptions, SearchResult> search)
    {
        if (options.MaxEvaluations is not null)
        {
            var unproven = search(options).ToAssessment();
            return unproven.With(unproven.Termination, [$"{CountsNoBoxes}, so Prove was not applied; call Certify.", .. unproven.Notes]);
        }

        long started = Stopwatch.GetTimestamp();
        var result = search(ForSearch(options));
        return new Prover(problem, ForProof(options, started, result)).ProveWorstCases(result.ToAssessment());
    }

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
