using System.ComponentModel;
using System.Diagnostics;

namespace MinMaxDsl.Benchmarks.Measuring;

/// <summary>The outcome of running another program.</summary>
internal sealed record Tool(string Program, bool Succeeded, string Output, string Errors)
{
    public static Tool Run(string program, string folder, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            });
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(program, process.ExitCode == 0, output.Trim(), errors.Result.Trim());
        }
        catch (Win32Exception exception)
        {
            return new(program, false, "", exception.Message);
        }
    }

    public string OrThrow() => Succeeded ? Output : throw new InvalidOperationException($"{Program} failed:\n{Output}\n{Errors}");
}
