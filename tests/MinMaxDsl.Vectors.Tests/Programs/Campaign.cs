using System.Globalization;

namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>Which random programs to run. The environment can ask for more of them, or for others.</summary>
internal static class Campaign
{
    public static int First => Setting("MINMAXDSL_FIRST_PROGRAM") ?? 0;

    public static int Count(int usual) => Setting("MINMAXDSL_PROGRAMS") ?? usual;

    private static int? Setting(string name)
        => Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;
}
