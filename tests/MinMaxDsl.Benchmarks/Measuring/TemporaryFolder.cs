namespace MinMaxDsl.Benchmarks.Measuring;

internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("minmaxdsl-").FullName;

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // Windows does not delete a library that is loaded.
            Console.Error.WriteLine($"{Path} was left behind: {exception.Message}");
        }
    }
}
