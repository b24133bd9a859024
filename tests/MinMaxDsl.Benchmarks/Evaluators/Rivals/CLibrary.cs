using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Evaluators.Rivals;

/// <summary>The C kernels, as gcc builds them with one set of options.</summary>
internal sealed class CLibrary(nint handle, string[] source, string report)
{
    // C# has neither errno nor floating-point traps. Dropping them changes no value, and lets gcc vectorise roots and branches.
    public const string Options = "-O3 -march=native -fno-math-errno -fno-trapping-math";

    /// <summary>One build for each vector width worth trying; none, with a message, when gcc is missing or fails.</summary>
    public static CLibrary[] Build(string folder, bool fastMath)
    {
        string[] widths = Avx512F.IsSupported ? ["-mprefer-vector-width=512", "-mprefer-vector-width=256"] : [""];
        var libraries = new List<CLibrary>();
        foreach (string width in widths)
        {
            // Without -nostartfiles, loading a fast-math library would flush subnormals to zero in the whole process.
            string file = $"kernels-{fastMath}-{libraries.Count}.so";
            string mathOption = fastMath ? "-ffast-math" : "";
            string options = $"{Options} {width} {mathOption} -fopt-info-vec -shared -fPIC -nostartfiles kernels.c -o {file} -lm";
            var gcc = Tool.Run("gcc", folder, options.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            if (!gcc.Succeeded)
            {
                string column = fastMath ? "fast-math" : "strict";
                Console.Error.WriteLine($"The {column} C column is empty, since gcc could not build it: {gcc.Errors}");
                return [];
            }

            string[] source = File.ReadAllLines(Path.Combine(folder, "kernels.c"));
            libraries.Add(new(NativeLibrary.Load(Path.Combine(folder, file)), source, gcc.Errors));
        }

        return [.. libraries];
    }

    public unsafe Action Bind(Workload work)
    {
        var kernel = (delegate* unmanaged<double*, double*, double*, int, void>)NativeLibrary.GetExport(handle, work.Name);
        return () =>
        {
            fixed (double* design = work.Design, scenarios = work.Scenarios, values = work.Values)
            {
                kernel(design, scenarios, values, Workload.Count);
            }
        };
    }

    /// <summary>What gcc says of a kernel's last loop over points, which does the work: its vector width, or "scalar".</summary>
    public string Vectorisation(string kernel)
    {
        int start = Array.IndexOf(source, $"void {kernel}(BATCH)"), end = Array.IndexOf(source, "}", start);
        int loop = 1 + Array.FindLastIndex(source, end, line => line.Contains("for (int k", StringComparison.Ordinal));
        string[] remarks = [.. report.Split('\n').Where(line => line.StartsWith($"kernels.c:{loop}:", StringComparison.Ordinal))];
        for (int bytes = 64; bytes >= 16; bytes /= 2)
        {
            if (remarks.Any(line => line.Contains($"loop vectorized using {bytes} byte", StringComparison.Ordinal)))
            {
                return $"{8 * bytes}-bit";
            }
        }

        return "scalar";
    }
}
