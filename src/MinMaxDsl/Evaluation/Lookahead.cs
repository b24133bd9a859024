using System.Runtime.ExceptionServices;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.Evaluation;

/// <summary>Runs several narrow batches of a slow model at once, when a search has said which are coming.</summary>
/// <remarks>Each is handed over, counted and journalled only when the search asks for it, so the result is the same without this.</remarks>
internal sealed class Lookahead(Model model, Budget budget, FailureLog? failures)
{
    private const int MostBatches = 64;

    private readonly Queue<EvaluationRequest> expected = [];
    private readonly Queue<(EvaluationRequest Job, Part[] Parts)> ready = [];

    public void Expect(IEnumerable<EvaluationRequest> jobs)
    {
        expected.Clear();
        ready.Clear();
        foreach (var job in jobs)
        {
            expected.Enqueue(job with { Points = job.Points[..(job.Space.Dimension * job.Count)], Values = new double[job.Group.Criteria.Length * job.Count] });
        }
    }

    /// <summary>Fills in a job's values, if it is the next that was expected.</summary>
    /// <param name="job">The job.</param>
    /// <param name="width">How many points can be under way at once.</param>
    /// <param name="room">How many points a slice may have.</param>
    public bool TryRun(in EvaluationRequest job, int width, int room)
    {
        if (ready.Count == 0 && expected.TryPeek(out var next) && IsSame(next, job))
        {
            RunSome(width, room);
        }

        if (!ready.TryDequeue(out var done) || !IsSame(done.Job, job))
        {
            Expect([]);
            return false;
        }

        foreach (var part in done.Parts)
        {
            part.Failure?.Throw();
            failures?.Absorb(part.Caller.Failures!);
        }

        done.Job.Values.CopyTo(job.Values, job.Offset);
        return true;
    }

    private static bool IsSame(in EvaluationRequest planned, in EvaluationRequest job)
        => ReferenceEquals(planned.Group, job.Group) && planned.Space == job.Space && planned.Other == job.Other && planned.Count == job.Count && job.Points.AsSpan().StartsWith(planned.Points);

    private void RunSome(int width, int room)
    {
        long affordable = budget.Remaining;
        List<Part> parts = [];
        while (ready.Count < MostBatches && expected.TryPeek(out var job) && (room -= job.Count) >= 0 && (affordable -= (long)job.Count * job.Group.Cost) >= 0)
        {
            // A remote problem shares out a batch itself.
            int length = model.Remote is null ? 1 : job.Count;
            Part[] own = [.. Enumerable.Range(0, job.Count / length).Select(k => new Part(job, k, length, new(model, budget, failures is null ? null : new())))];
            ready.Enqueue((expected.Dequeue(), own));
            parts.AddRange(own);
        }

        int taken = -1;
        ParallelRunner.Run(Math.Clamp(parts.Count, 1, model.Remote is null ? width : MostBatches), isSlow: true, _ =>
        {
            for (int i; (i = Interlocked.Increment(ref taken)) < parts.Count;)
            {
                parts[i].Run();
            }
        });
    }

    private sealed record Part(EvaluationRequest Job, int From, int Length, ProblemInvoker Caller)
    {
        public ExceptionDispatchInfo? Failure { get; private set; }

        public void Run()
        {
            try
            {
                Caller.Run(Job, From, Length);
            }
            catch (Exception failure)
            {
                Failure = ExceptionDispatchInfo.Capture(failure);
            }
        }
    }
}
