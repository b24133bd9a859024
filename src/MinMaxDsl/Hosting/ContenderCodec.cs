using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Hosting;

/// <summary>Lets a snapshot hold the designs of a pluggable solver.</summary>
internal static class ContenderCodec
{
    public static Contender Transfer(this StateCodec codec, Contender? design)
        => codec.TransferShared(design, () => new(codec.Model, codec.Transfer(design?.Candidate)));
}
