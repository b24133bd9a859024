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

    private const int Version = 2;

    // The file's head: the magic bytes, the version, the committed length, and a checksum of those. Numbers are little-endian.
    private const int VersionOffset = 8;
    private const int LengthOffset = 12;
    private const int ChecksumOffset = 20;

    // A frame's head: its kind, the size of its payload, and a checksum of those and the payload.
    private const int FrameSizeOffset = 1;
    private const int FrameChecksumOffset = 5;
    private const int FrameHeadSize = 9;

    private const int CopyBufferSize = 1 << 16;

    private readonly FileStream lockFile;
    private SafeFileHandle? handle;

    /// <exception cref="CheckpointException">The file is in use, out of reach, or no checkpoint that this version can read.</exception>
    public CheckpointFile(string path)
    {
        FullPath = FollowLinks(Path.GetFullPath(path));
        lockFile = Lock();
        try
        {
            if (File.Exists(FullPath))
            {
                ReportingFailure("could not be opened", () => handle = OpenHandle(FullPath, FileMode.Open));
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
        byte[] head = ReadBytes(offset, FrameHeadSize);
        int size = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(FrameSizeOffset));
        if (size < 0 || size > Length - offset - FrameHeadSize)
        {
            throw Damaged(Invariant($"the record at byte {offset} has an impossible size"));
        }

        payload = ReadBytes(offset + FrameHeadSize, size);
        if (FrameChecksum(head, payload) != BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(FrameChecksumOffset)))
        {
            throw Damaged(Invariant($"the record at byte {offset} fails its checksum"));
        }

        offset += FrameHeadSize + size;
        return (Frame)head[0];
    }

    /// <summary>Adds a frame, which counts from the next <see cref="Commit"/>.</summary>
    public void Append(Frame kind, ReadOnlyMemory<byte> payload)
    {
        byte[] head = new byte[FrameHeadSize];
        head[0] = (byte)kind;
        BinaryPrimitives.WriteInt32LittleEndian(head.AsSpan(FrameSizeOffset), payload.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(head.AsSpan(FrameChecksumOffset), FrameChecksum(head, payload.Span));
        Saving(() => RandomAccess.Write(handle!, [head, payload], Length));
        Length += FrameHeadSize + payload.Length;
    }

    public void Commit() => Saving(() =>
    {
        byte[] head = new byte[Start];
        Magic.CopyTo(head);
        BinaryPrimitives.WriteInt32LittleEndian(head.AsSpan(VersionOffset), Version);
        BinaryPrimitives.WriteInt64LittleEndian(head.AsSpan(LengthOffset), Length);
        BinaryPrimitives.WriteUInt32LittleEndian(head.AsSpan(ChecksumOffset), Checksum(head.AsSpan(0, ChecksumOffset)));
        RandomAccess.FlushToDisk(handle!);
        RandomAccess.Write(handle!, head, 0);
        RandomAccess.FlushToDisk(handle!);
    });

    /// <summary>Replaces the file in one step by its frames up to an offset, and those that <paramref name="append"/> adds.</summary>
    public void Rewrite(long keptLength, Action append, string? backup = null)
    {
        string draft = FullPath + ".tmp";
        var old = handle;
        try
        {
            Saving(() =>
            {
                handle = OpenHandle(draft, FileMode.Create);
                CopyFrames(old, handle, keptLength);
                Length = keptLength;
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
        lockFile.Dispose();
    }

    private static string FollowLinks(string path)
        => new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : path;

    private static SafeFileHandle OpenHandle(string path, FileMode mode)
        => File.OpenHandle(path, mode, FileAccess.ReadWrite, FileShare.ReadWrite);

    // A new file has no source, and no frames to copy.
    private static void CopyFrames(SafeFileHandle? source, SafeFileHandle target, long end)
    {
        byte[] buffer = new byte[CopyBufferSize];
        long offset = Start;
        while (offset < end)
        {
            int count = RandomAccess.Read(source!, buffer.AsSpan(0, (int)Math.Min(buffer.Length, end - offset)), offset);
            if (count == 0)
            {
                throw new EndOfStreamException();
            }

            RandomAccess.Write(target, buffer.AsSpan(0, count), offset);
            offset += count;
        }
    }

    private static uint FrameChecksum(ReadOnlySpan<byte> head, ReadOnlySpan<byte> payload)
        => Checksum(payload, Checksum(head[..FrameChecksumOffset]));

    private static uint Checksum(ReadOnlySpan<byte> bytes, uint sum = uint.MaxValue)
    {
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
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

        string lockPath = FullPath + ".lock";
        FileStream? stream = null;
        ReportingFailure("could not be opened", () =>
        {
            Directory.CreateDirectory(Path.GetDirectoryName(FullPath)!);
            try
            {
                stream = new(lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            }
            catch (IOException busy) when (File.Exists(lockPath))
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
        int version = BinaryPrimitives.ReadInt32LittleEndian(head.AsSpan(VersionOffset));
        if (version > Version)
        {
            string fault = Invariant($"has format version {version}, which is newer than the {Version} that this MinMaxDsl reads.");
            throw new CheckpointException(FullPath, $"{fault} Update the package.");
        }

        if (Checksum(head.AsSpan(0, ChecksumOffset)) != BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(ChecksumOffset)))
        {
            throw Damaged("its start fails its checksum");
        }

        long length = BinaryPrimitives.ReadInt64LittleEndian(head.AsSpan(LengthOffset));
        return length <= size ? length : throw Damaged(Invariant($"it was cut short, at {size} of {length} bytes"));
    }

    private byte[] ReadBytes(long offset, int count)
    {
        byte[] bytes = new byte[count];
        ReportingFailure("could not be read", () =>
        {
            int done = 0;
            while (done < count)
            {
                int read = RandomAccess.Read(handle!, bytes.AsSpan(done), offset + done);
                if (read == 0)
                {
                    throw Damaged("it was cut short");
                }

                done += read;
            }
        });
        return bytes;
    }

    private void Saving(Action write) => ReportingFailure("could not be saved, and keeps its last good state", write);

    private void ReportingFailure(string fault, Action access)
    {
        // The last of these is how a limit on the size of files is reported.
        static bool IsOfFileSystem(Exception cause)
            => cause is (IOException and not CheckpointException) or UnauthorizedAccessException or ArgumentOutOfRangeException;

        try
        {
            access();
        }
        catch (Exception cause) when (IsOfFileSystem(cause))
        {
            throw new CheckpointException(FullPath, $"{fault}: {cause.Message}", cause);
        }
    }
}
