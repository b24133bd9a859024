namespace MinMaxDsl.Orleans;

/// <summary>On a thread of its own, a long model cannot keep the silo from answering those who ask whether it is alive.</summary>
internal static class DedicatedThread
{
    public static Task<T> Run<T>(Func<T> work)
        => Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
