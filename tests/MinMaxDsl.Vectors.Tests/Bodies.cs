namespace MinMaxDsl.Vectors.Tests;

/// <summary>Problems that differ only in the body of <c>F(x, u)</c>, compiled together for speed.</summary>
internal sealed class Bodies(string members, params string[] bodies)
{
    private readonly Lazy<Build> build = new(() => Build.Of([.. bodies.Select((body, index) => Source(body, members, $"P{index}"))]));

    public TheoryData<string> All => [.. bodies];

    public IProblem this[string body] => build.Value.Create($"P{Array.IndexOf(bodies, body)}");

    public static string Source(string body, string members = "", string name = "P")
        => $"partial class {name} {{ [Objective] double F([Design(-3, 3)] double x, [Uncertain(-3, 3)] double u) {{ {body} }} {members} }}";
}
