using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Bindings;

/// <summary>Converts between a variable's own type and the <c>double</c> of a flat vector.</summary>
internal static class FlatConversion
{
    /// <summary>Rounds, so that an outside solver's 2.9999999 means 3.</summary>
    public static string Read(ElementKind kind, string type, string number, SourceFile file) => kind switch
    {
        ElementKind.Real => number,
        ElementKind.Boolean => $"{number} >= 0.5",
        _ when type == "int" => $"(int){file.Type("Math")}.Round({number})",
        _ => $"({type})(int){file.Type("Math")}.Round({number})",
    };

    public static string Write(ElementKind kind, string value) => kind switch
    {
        ElementKind.Boolean => $"{value} ? 1 : 0",
        ElementKind.Enum => $"(double){value}",
        _ => value,
    };
}
