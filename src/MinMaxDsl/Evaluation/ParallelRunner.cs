namespace MinMaxDsl.Evaluation;

/// <summary>Runs work on several threads at once.</summary>
internal static class ParallelRunner
{
    /// <param name="workers">How many, which are numbered from zero.</param>
    /// <param name="isSlow">Whether they may be waiting rather than computing. The pool has a thread for each core, and adds more only slowly.</param>
    /// <param name="work">Must not throw.</param>
    public static void Run(int workers, bool isSlow, Action<int> work)
    {
        if (!isSlow || workers <= Environment.ProcessorCount)
        {
            Parallel.For(0, workers, work);
            return;
        }

        Task[] others = [.. Enumerable.Range(1, workers - 1).Select(worker => Task.Factory.StartNew(() => work(worker), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        work(0);
        Task.WaitAll(others);
    }
}
