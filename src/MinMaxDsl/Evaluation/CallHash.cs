using System.Numerics;
using System.Runtime.InteropServices;
using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>The checksums by which a journal recognises each kind of call. They are stored, so they never change.</summary>
internal static class CallHash
{
    public static ulong OfMethod(OutputGroup group, double[] design, double[] scenario) => Add(Add((uint)group.First, design), scenario);

    public static ulong OfGradient(OutputGroup group, double[] design, double[] scenario) => Add(Add(~(uint)group.First, design), scenario);

    public static ulong OfBatch(in EvaluationRequest request)
    {
        ulong hash = (uint)((request.Group.First << 16) ^ request.Count);
        hash = Add(hash, request.Other);
        hash = Add(hash, request.Space.FixedValues);
        return Add(hash, request.Points.AsSpan(0, request.Space.Dimension * request.Count));
    }

    private static ulong Add(ulong hash, ReadOnlySpan<double> values)
    {
        foreach (ulong bits in MemoryMarshal.Cast<double, ulong>(values))
        {
            hash = BitOperations.Crc32C((uint)hash, bits);
        }

        return hash;
    }
}
