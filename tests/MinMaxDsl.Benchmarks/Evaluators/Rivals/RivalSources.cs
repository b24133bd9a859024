namespace MinMaxDsl.Benchmarks.Evaluators.Rivals;

/// <summary>Puts the C and Python sources in a folder where they can be built and run.</summary>
internal static class RivalSources
{
    public static void Write(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "kernels.c"), Read("kernels.c"));
        File.WriteAllText(Path.Combine(folder, "kernels.py"), Read("kernels.py"));

        // The long kernel's declarations are nearly C and Python already, which spares two copies of 200 lines.
        const string Type = "double ";
        string[] statements = [.. Read("Compressor.cs").Split('\n', StringSplitOptions.TrimEntries)
            .Where(line => line.StartsWith(Type, StringComparison.Ordinal))
            .Select(line => line.Replace("Math.Sqrt", "sqrt", StringComparison.Ordinal))];
        File.WriteAllLines(Path.Combine(folder, "compressor.inc"), statements);
        File.WriteAllLines(Path.Combine(folder, "compressor.py"), statements.Select(line => line[Type.Length..]));
    }

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(RivalSources).Assembly.GetManifestResourceStream(name));
        return reader.ReadToEnd();
    }
}
