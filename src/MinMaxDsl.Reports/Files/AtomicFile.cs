using System.Text;

namespace MinMaxDsl.Reports.Files;

/// <summary>Replaces a file in one step, so that a failed write leaves the earlier one whole.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        string target = Path.GetFullPath(path);
        try
        {
            if (Directory.Exists(target) || Path.EndsInDirectorySeparator(target))
            {
                throw new IOException("It is a folder; give the name of a file.");
            }

            if (File.Exists(target) && TryFillEmpty(target, write))
            {
                return;
            }

            Replace(FollowLinks(target), write);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"Could not write '{path}'. {fault.Message}", fault);
        }
    }

    private static string FollowLinks(string path)
        => new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    // Pipes and devices look like empty files. They must not be replaced, and hold nothing to lose.
    private static bool TryFillEmpty(string target, Action<Stream> write)
    {
        using var stream = new FileStream(target, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite);
        if (stream.CanSeek && (stream.Length > 0 || new FileInfo(target).LinkTarget is not null))
        {
            return false;
        }

        write(stream);
        return true;
    }

    private static void Replace(string target, Action<Stream> write)
    {
        var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        string draft = Path.Combine(folder.FullName, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
