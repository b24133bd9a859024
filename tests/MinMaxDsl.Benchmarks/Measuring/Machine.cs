using System.Diagnostics;
using System.Numerics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MinMaxDsl.Benchmarks.Measuring;

internal static class Machine
{
    public static int Lanes => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    public static string Description
        => $"{Processor}, {Environment.ProcessorCount} cores, {Lanes} lanes, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";

    private static string Processor
        => (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim()
            ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER") ?? $"{RuntimeInformation.ProcessArchitecture}";

    /// <summary>Whether timings would mean anything; says why when not.</summary>
    public static bool CheckOptimised()
    {
        bool debug = typeof(IProblem).Assembly.GetCustomAttribute<DebuggableAttribute>() is { IsJITOptimizerDisabled: true };
        if (debug)
        {
            Console.Error.WriteLine("This is a Debug build, whose timings mean nothing. Run it with -c Release.");
        }

        return !debug;
    }
}
