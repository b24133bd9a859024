using System.Runtime.ExceptionServices;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>Runs several narrow batches of a slow model at once, when a search has said which are coming.</summary>
/// <remarks>Each is handed over, counted and journalled only when the search asks for it, so the result is the same without this.</remarks>
internal sealed class Lookahead(Model model, Budget budget, FailureLog? failures)
{
    // Empirical. A remote problem takes a thread for each.
    private const int MaxBatches = 64;

    private readonly Queue<EvaluationRequest> expected = [];
    private readonly Queue<(EvaluationRequest Request, Part[] Parts)> ready = [];

    public void Expect(IEnumerable<EvaluationRequest> requests)
    {
        expected.Clear();
        ready.Clear();
        foreach (var request in requests)
        {
            expected.Enqueue(request with
            {
                Points = request.Points[..(request.Space.Dimension * request.Count)],
                Values = new double[request.Group.Criteria.Length * request.Count],
            });
        }
    }

    /// <summary>Fills in a request's values, if it is the next that was expected.</summary>
    /// <param name="request">The request.</param>
    /// <param name="width">How many points can be under way at once.</param>
    /// <param name="maxPoints">How many points a slice may have.</param>
    public bool TryRun(in EvaluationRequest request, int width, int maxPoints)
    {
        if (ready.Count == 0 && expected.TryPeek(out var next) && IsSame(next, request))
        {
            Run(TakeExpected(maxPoints), width);
        }

        if (!ready.TryDequeue(out var done) || !IsSame(done.Request, request))
        {
            Expect([]);
            return false;
        }

        foreach (var part in done.Parts)
        {
            part.Failure?.Throw();
            failures?.Absorb(part.Invoker.Failures!);
        }

        done.Request.Values.CopyTo(request.Values, request.Offset);
        return true;
    }

    private static bool IsSame(in EvaluationRequest planned, in EvaluationRequest request)
        => ReferenceEquals(planned.Group, request.Group)
            && planned.Space == request.Space
            && planned.Other == request.Other
            && planned.Count == request.Count
            && request.Points.AsSpan().StartsWith(planned.Points);

    // Moves as many requests as the slice and the budget allow to the ready queue, and returns their parts, which have yet to run.
    private List<Part> TakeExpected(int maxPoints)
    {
        int pointsLeft = maxPoints;
        long evaluationsLeft = budget.Remaining;
        List<Part> parts = [];
        while (ready.Count < MaxBatches && expected.TryPeek(out var request))
        {
            pointsLeft -= request.Count;
            evaluationsLeft -= (long)request.Count * request.Group.Cost;
            if (pointsLeft < 0 || evaluationsLeft < 0)
            {
                break;
            }

            var ownParts = Split(request);
            ready.Enqueue((expected.Dequeue(), ownParts));
            parts.AddRange(ownParts);
        }

        return parts;
    }

    // A part for each point, except that a remote problem shares out a batch itself.
    private Part[] Split(EvaluationRequest request)
    {
        int length = model.Remote is null ? 1 : request.Count;
        var parts = new Part[request.Count / length];
        for (int k = 0; k < parts.Length; k++)
        {
            parts[k] = new(request, k, length, new(model, budget, failures is null ? null : new()));
        }

        return parts;
    }

    private void Run(List<Part> parts, int width)
    {
        int maxWorkers = model.Remote is null ? width : MaxBatches;
        int lastTaken = -1;
        ParallelRunner.Run(Math.Clamp(parts.Count, 1, maxWorkers), isSlow: true, _ =>
        {
            for (int i = Interlocked.Increment(ref lastTaken); i < parts.Count; i = Interlocked.Increment(ref lastTaken))
            {
                parts[i].Run();
            }
        });
    }

    private sealed record Part(EvaluationRequest Request, int From, int Length, ProblemInvoker Invoker)
    {
        public ExceptionDispatchInfo? Failure { get; private set; }

        public void Run()
        {
            try
            {
                Invoker.Run(Request, From, Length);
            }
            catch (Exception failure)
            {
                Failure = ExceptionDispatchInfo.Capture(failure);
            }
        }
    }
}
