namespace MinMaxDsl.CompilerServices;

/// <summary>The types that a model may use, and whose state says nothing about the problem.</summary>
internal static class Infrastructure
{
    private static readonly Type[] Kinds =
    [
        typeof(Random), typeof(TimeProvider),
        typeof(Stream), typeof(TextReader), typeof(TextWriter), typeof(BinaryReader), typeof(BinaryWriter),
    ];

    private static readonly string[] Prefixes =
    [
        // A callback that returns nothing observes the model.
        "System.Action",
        "System.Threading.", "System.Diagnostics.", "System.Net.", "System.Timers.", "System.Buffers.ArrayPool", "System.IProgress",
        "System.Progress", "System.Security.Cryptography.", "System.IServiceProvider", "Microsoft.Extensions.Logging.",
        "Microsoft.Extensions.Caching.", "Microsoft.Extensions.ObjectPool.", "Serilog.", "NLog.", "log4net.", "Xunit.",
    ];

    public static bool Includes(Type type)
    {
        for (var part = Nullable.GetUnderlyingType(type) ?? type; part is { IsEnum: false }; part = part.BaseType)
        {
            string name = $"{part.Namespace}.{part.Name}";
            if (Kinds.Contains(part) || Array.Exists(Prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal)))
            {
                return true;
            }
        }

        return false;
    }
}
