using System.Buffers.Binary;
using System.Numerics;
using Microsoft.Win32.SafeHandles;
using static System.FormattableString;

namespace MinMaxDsl.Running;

/// <summary>A file of checksummed frames that one process at a time appends to.</summary>
/// <remarks>
/// Its first 24 bytes say how much of it counts, and are written only once that much is on the disk. So a save is all or nothing,
/// and a file that was cut short is told from one whose writer was killed.
/// </remarks>
internal sealed class CheckpointFile : IDisposable
{
    /// <summary>Where the first frame begins.</summary>
    public const int Start = 24;

    private const int Version = 2, FrameHead = 9;

    private readonly FileStream guard;
    private SafeFileHandle? handle;

    /// <exception cref="CheckpointException">The file is in use, out of reach, or no checkpoint that this version can read.</exception>
    public CheckpointFile(string path)
    {
        FullPath = Path.GetFullPath(path);
        FullPath = new FileInfo(FullPath) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : FullPath;
        guard = Lock();
        try
        {
            if (File.Exists(FullPath))
            {
                Guard("could not be opened", () => handle = OpenHandle(FullPath, FileMode.Open));
                Length = ReadCommittedLength();
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string FullPath { get; }

    public bool Exists => handle is not null;

    /// <summary>The end of the last frame, whether or not it has been committed.</summary>
    public long Length { get; private set; }

    private static ReadOnlySpan<byte> Magic => "MinMaxCP"u8;

    /// <summary>The kind of the frame at an offset, which is then moved past it.</summary>
    public Frame Read(ref long offset, out byte[] payload)
    {
        byte[] head = ReadBytes(offset, FrameHead);
        int size = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(1));
        payload = size >= 0 && size <= Length - offset - FrameHead ? ReadBytes(offset + FrameHead, size) : throw Damaged(Invariant($"the record at byte {offset} has an impossible size"));
        if (Checksum(payload, Checksum(head.AsSpan(0, 5))) != BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(5)))
        {
            throw Damaged(Invariant($"the record at byte {offset} fails its checksum"));
        }

        offset += FrameHead + size;
        return (Frame)head[0];
    }

    /// <summary>Adds a frame, which counts from the next <see cref="Commit"/>.</summary>
    public void Append(Frame kind, ReadOnlyMemory<byte> payload)
    {
        byte[] head = new byte[FrameHead];
        head[0] = (byte)kind;
        BinaryPrimitives.WriteInt32LittleEndian(head.AsSpan(1), payload.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(head.AsSpan(5), Checksum(payload.Span, Checksum(head.AsSpan(0, 5))));
        Saving(() => RandomAccess.Write(handle!, [head, payload], Length));
        Length += FrameHead + payload.Length;
    }

    public void Commit() => Saving(() =>
    {
        byte[] head = [.. Magic, .. new byte[Start - Magic.Length]];
        BinaryPrimitives.WriteInt32LittleEndian(head.AsSpan(8), Version);
        BinaryPrimitives.WriteInt64LittleEndian(head.AsSpan(12), Length);
        BinaryPrimitives.WriteUInt32LittleEndian(head.AsSpan(20), Checksum(head.AsSpan(0, 20)));
        RandomAccess.FlushToDisk(handle!);
        RandomAccess.Write(handle!, head, 0);
        RandomAccess.FlushToDisk(handle!);
    });

    /// <summary>Replaces the file in one step by its frames up to an offset, and those that <paramref name="append"/> adds.</summary>
    public void Rewrite(long kept, Action append, string? backup = null)
    {
        const int Piece = 1 << 16;
        string draft = FullPath + ".tmp";
        var old = handle;
        try
        {
            Saving(() =>
            {
                handle = OpenHandle(draft, FileMode.Create);
                byte[] piece = new byte[Piece];
                for (long offset = Start; offset < kept;)
                {
                    int count = RandomAccess.Read(old!, piece.AsSpan(0, (int)Math.Min(Piece, kept - offset)), offset);
                    RandomAccess.Write(handle, piece.AsSpan(0, count > 0 ? count : throw new EndOfStreamException()), offset);
                    offset += count;
                }

                Length = kept;
                append();
                Commit();

                // Windows renames nothing that is open.
                handle.Dispose();
                old?.Dispose();
                if (backup is not null)
                {
                    File.Copy(FullPath, backup, overwrite: true);
                }

                File.Move(draft, FullPath, overwrite: true);
                handle = OpenHandle(FullPath, FileMode.Open);
            });
        }
        catch (CheckpointException)
        {
            handle?.Dispose();
            old?.Dispose();
            if (File.Exists(draft))
            {
                Saving(() => File.Delete(draft));
            }

            throw;
        }
    }

    public CheckpointException Damaged(string how) => new(FullPath, $"is damaged: {how}. Restore a copy, or delete it to start afresh.");

    public void Dispose()
    {
        handle?.Dispose();
        guard.Dispose();
    }

    private static SafeFileHandle OpenHandle(string path, FileMode mode) => File.OpenHandle(path, mode, FileAccess.ReadWrite, FileShare.ReadWrite);

    private static uint Checksum(ReadOnlySpan<byte> bytes, uint sum = uint.MaxValue)
    {
        for (; bytes.Length >= 8; bytes = bytes[8..])
        {
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte single in bytes)
        {
            sum = BitOperations.Crc32C(sum, single);
        }

        return sum;
    }

    // The checkpoint itself is replaced as the run goes, so another file carries the lock. The system frees it when a process dies.
    private FileStream Lock()
    {
        if (Directory.Exists(FullPath))
        {
            throw new CheckpointException(FullPath, "is a folder; give the path of a file.");
        }

        FileStream? stream = null;
        Guard("could not be opened", () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(FullPath)!);
            try
            {
                stream = new(FullPath + ".lock", FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            }
            catch (IOException busy) when (File.Exists(FullPath + ".lock"))
            {
                throw new CheckpointException(FullPath, "is in use by another run. Wait for that to end, or choose another path.", busy);
            }
        });
        return stream!;
    }

    private long ReadCommittedLength()
    {
        long size = RandomAccess.GetLength(handle!);
        byte[] head = ReadBytes(0, (int)Math.Min(size, Start));
        if (!Magic.StartsWith(head.AsSpan(0, Math.Min(head.Length, Magic.Length))))
        {
            throw new CheckpointException(FullPath, "is some other kind of file, or is damaged at its start. Choose another path.");
        }

        if (size < Start)
        {
            throw Damaged(size == 0 ? "it is empty" : "it was cut short");
        }

        // A later format may lay the rest out differently, so the version is read before anything is checked.
        int version = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(8));
        long length = BinaryPrimitives.ReadInt64LittleEndian(head.AsSpan(12));
        return version > Version ? throw new CheckpointException(FullPath, Invariant($"has format version {version}, which is newer than the {Version} that this MinMaxDsl reads. Update the package."))
            : Checksum(head.AsSpan(0, 20)) != BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(20)) ? throw Damaged("its start fails its checksum")
            : length > size ? throw Damaged(Invariant($"it was cut short, at {size} of {length} bytes"))
            : length;
    }

    private byte[] ReadBytes(long offset, int count)
    {
        byte[] bytes = new byte[count];
        Guard("could not be read", () =>
        {
            for (int done = 0, read; done < count; done += read)
            {
                read = RandomAccess.Read(handle!, bytes.AsSpan(done), offset + done) is > 0 and var some ? some : throw Damaged("it was cut short");
            }
        });
        return bytes;
    }

    private void Saving(Action write) => Guard("could not be saved, and keeps its last good state", write);

    private void Guard(string fault, Action access)
    {
        try
        {
            access();
        }
        catch (Exception cause) when (cause is (IOException and not CheckpointException) or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last of these is how a limit on the size of files is reported.
            throw new CheckpointException(FullPath, $"{fault}: {cause.Message}", cause);
        }
    }
}
