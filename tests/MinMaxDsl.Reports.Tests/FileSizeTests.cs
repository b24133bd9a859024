using System.IO.Compression;
using MinMaxDsl.Reports.Files;
using MinMaxDsl.Reports.Tests.Problems;

namespace MinMaxDsl.Reports.Tests;

public sealed class FileSizeTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Assessment assessment = new Beam().Assess([0.02, 0.3]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AHugeFileIsRefusedUnread()
    {
        using (var file = File.Create(scratch["a"]))
        {
            file.SetLength((1L << 30) + 1);
        }

        Assert.Contains("It is too large; a result can have at most 1,073,741,824 bytes", Refusal());
    }

    [Fact]
    public void AStreamOfUnknownLengthIsReadUpToTheLimit()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
        {
            packer.Write("[1, 2, 3]"u8);
        }

        Stream Unpacked() => new GZipStream(new MemoryStream(packed.ToArray()), CompressionMode.Decompress);
        Assert.Equal(3, JsonFile.Parse(Unpacked(), maxBytes: 9).RootElement.GetArrayLength());
        Assert.Contains("too large", Assert.Throws<InvalidDataException>(() => JsonFile.Parse(Unpacked(), maxBytes: 8)).Message);
    }

    [Fact]
    public void WhatCouldNotBeReadIsNotWritten()
    {
        using var whole = new MemoryStream();
        ResultWriter.Write(whole, Outcome.Of(assessment));
        int length = (int)whole.Length;
        ResultWriter.Write(Stream.Null, Outcome.Of(assessment), length);
        var fault = Assert.Throws<IOException>(() => ResultWriter.Write(Stream.Null, Outcome.Of(assessment), length - 1));
        Assert.Contains("that ReadJson reads", fault.Message);
    }

    [Fact]
    public void SizesInAFileAreCheckedBeforeTheyAreUsed()
    {
        string json = Scratch.Text(assessment.WriteJson);
        File.WriteAllText(scratch["a"], json.Replace("\"length\": 1", "\"length\": 2000000000"));
        Assert.Contains("has length 2000000000, and the problem's has length 1", Refusal());

        string zeros = string.Concat(Enumerable.Repeat("0,", 1_000_000));
        File.WriteAllText(scratch["a"], json.Replace("\"points\": [", "\"points\": [" + zeros));
        Assert.Contains("points should be a list of at most 1,000,000 items", Refusal());
    }

    private string Refusal() => Assert.Throws<InvalidDataException>(() => new Beam().ReadJson(scratch["a"])).Message;
}
