using System.Runtime.InteropServices;

namespace MinMaxDsl.NLopt;

/// <summary>Finds the system's NLopt. The environment variable <c>MINMAXDSL_NLOPT</c> can name the file instead.</summary>
public static class NLoptLibrary
{
    private const string Variable = "MINMAXDSL_NLOPT";

    // NLopt has this function from version 2.7.
    private const string RequiredExport = "nlopt_algorithm_from_string";

    private static readonly string[] Names = FileNames();
    private static readonly Lazy<nint> Handle = new(Load);

    /// <summary>Whether NLopt 2.7 or later could be loaded.</summary>
    public static bool IsAvailable => Handle.Value != 0;

    /// <summary>The version of the library.</summary>
    /// <exception cref="DllNotFoundException">It is missing. The message says how to install it.</exception>
    public static Version Version
    {
        get
        {
            Require();
            Native.Version(out int major, out int minor, out int patch);
            return new(major, minor, patch);
        }
    }

    internal static void Require()
    {
        if (!IsAvailable)
        {
            throw new DllNotFoundException(
                $"NLopt 2.7 or later was not found as {string.Join(" or ", Names)}. "
                + "Install it with 'sudo apt-get install libnlopt0' on Debian or Ubuntu, 'brew install nlopt' on macOS, "
                + $"or 'vcpkg install nlopt' on Windows with nlopt.dll beside the program. Or set {Variable} to the library's path.");
        }
    }

    private static string[] FileNames()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } file)
        {
            return [file];
        }

        if (OperatingSystem.IsWindows())
        {
            return ["nlopt.dll", "libnlopt.dll", "libnlopt-0.dll"];
        }

        if (OperatingSystem.IsMacOS())
        {
            return
            [
                "libnlopt.dylib",
                "libnlopt.1.dylib",
                "libnlopt.0.dylib",
                "/opt/homebrew/lib/libnlopt.dylib",
                "/usr/local/lib/libnlopt.dylib",
            ];
        }

        return ["libnlopt.so.0", "libnlopt.so.1", "libnlopt.so"];
    }

    private static nint Load()
    {
        var assembly = typeof(NLoptLibrary).Assembly;
        foreach (string name in Names)
        {
            if (NativeLibrary.TryLoad(name, assembly, null, out nint handle) && NativeLibrary.TryGetExport(handle, RequiredExport, out _))
            {
                NativeLibrary.SetDllImportResolver(assembly, (wanted, _, _) => wanted == Native.Library ? handle : 0);
                return handle;
            }
        }

        return 0;
    }
}
