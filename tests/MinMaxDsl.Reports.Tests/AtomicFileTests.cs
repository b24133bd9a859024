using MinMaxDsl.Reports.Files;

namespace MinMaxDsl.Reports.Tests;

public sealed class AtomicFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void FailedWriteLeavesTheEarlierFileAndNothingElse()
    {
        AtomicFile.Write(scratch["a"], "earlier");
        var fault = Assert.Throws<IOException>(() => AtomicFile.Write(scratch["a"], stream =>
        {
            stream.Write("half"u8);
            stream.Flush();
            throw new IOException("The disk is full.");
        }));
        Assert.Equal($"Could not write '{scratch["a"]}'. The disk is full.", fault.Message);
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(scratch.Folder))));
    }

    [Fact]
    public void MissingFoldersAreMadeButAFolderIsNotAFile()
    {
        AtomicFile.Write(scratch["new/deep/a"], "text");
        Assert.Equal("text", File.ReadAllText(scratch["new/deep/a"]));
        Assert.Contains("It is a folder", Assert.Throws<IOException>(() => AtomicFile.Write(scratch["new"], "text")).Message);
        string belowAFile = scratch["new/deep/a/b"];
        Assert.Contains(belowAFile, Assert.Throws<IOException>(() => AtomicFile.Write(belowAFile, "text")).Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("a longer text")]
    public void ReplacingKeepsLinksAndPermissions(string earlier)
    {
        File.WriteAllText(scratch["a"], earlier);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(scratch["a"], UnixFileMode.UserRead | UnixFileMode.UserWrite);
            AtomicFile.Write(File.CreateSymbolicLink(scratch["link"], "a").FullName, "new");
            Assert.Equal(("new", "a"), (File.ReadAllText(scratch["a"]), new FileInfo(scratch["link"]).LinkTarget));
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(scratch["a"]));
        }

        AtomicFile.Write(scratch["a"], "z");
        Assert.Equal("z", File.ReadAllText(scratch["a"]));
    }
}
