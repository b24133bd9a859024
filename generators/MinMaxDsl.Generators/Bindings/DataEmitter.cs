using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Writes the member of <c>IReadsData</c>. It only names fields, so no getter runs and no accessibility matters.</summary>
internal static class DataEmitter
{
    public const string Interface = Services + "IReadsData";

    private const string Services = "global::MinMaxDsl.CompilerServices.";

    public static void Emit(DataModel data, CodeWriter code)
    {
        code.Gap();
        code.Line($"global::System.Collections.Generic.IReadOnlyDictionary<string, string> {Interface}.HashData()");
        code.Line($"    => new {Services}DataHasher(this)");
        foreach (string call in data.Types.Select(type => $"Include({type})").Concat(data.Roots.Select(Describe)))
        {
            code.Line($"        .{call}");
        }

        code.Line("        .Hashes;");
    }

    private static string Describe(DataRoot root)
    {
        string[] arguments = [Literals.Of(root.Name), root.Owner ?? "null", Literals.Of(root.Field), .. root.Ignored.Select(Literals.Of)];
        return $"{(root.IsCovered ? "Add" : "AddUncovered")}({string.Join(", ", arguments)})";
    }
}
