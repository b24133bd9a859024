using System.Globalization;
using System.Runtime.InteropServices;
using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Evaluators.Rivals;

/// <summary>Runs the NumPy kernels in a Python process, which times itself.</summary>
internal sealed class NumPy(string python, string folder, string version)
{
    public string Version => version;

    /// <summary>The first Python on the path that has NumPy; null, with a message, when none has.</summary>
    public static NumPy Find(string folder)
    {
        foreach (string directory in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
        {
            string python = Path.Combine(directory, OperatingSystem.IsWindows() ? "python.exe" : "python3");
            const string PrintVersion = "import numpy; print(numpy.__version__)";
            if (File.Exists(python) && Tool.Run(python, folder, "-c", PrintVersion) is { Succeeded: true } probe)
            {
                return new(python, folder, probe.Output);
            }
        }

        Console.Error.WriteLine("The NumPy column is empty, since no python3 on the path can import numpy.");
        return null;
    }

    public Timing Measure(Workload work)
    {
        File.WriteAllBytes(Path.Combine(folder, "design.bin"), MemoryMarshal.AsBytes(work.Design));
        File.WriteAllBytes(Path.Combine(folder, "scenarios.bin"), MemoryMarshal.AsBytes(work.Scenarios));
        string nanoseconds = Tool.Run(python, folder, "kernels.py", work.Name, $"{Workload.Count}").OrThrow();
        work.Check("NumPy", () => File.ReadAllBytes(Path.Combine(folder, "values.bin")).CopyTo(MemoryMarshal.AsBytes(work.Values)));
        return new(double.Parse(nanoseconds, CultureInfo.InvariantCulture), null);
    }
}
