namespace MinMaxDsl.LongRuns.Tests;

public abstract class InFolder : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("minmax").FullName;

    protected string Saved => Path.Combine(Folder, "run.checkpoint");

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }
}
