namespace MinMaxDsl.Compiler.Model;

/// <summary>How to reopen and name the problem's type.</summary>
/// <param name="Namespace">The namespace as code, or null for the global one.</param>
/// <param name="Declarations">The header of each container and of the type itself, outermost first.</param>
/// <param name="Name">The plain name, for people.</param>
/// <param name="FullName">The fully qualified name, as code.</param>
/// <param name="Identity">The metadata name, unique in the assembly.</param>
/// <param name="TakenNames">Names in scope that generated members and locals must avoid.</param>
internal sealed record TypePath(
    string? Namespace,
    EquatableArray<string> Declarations,
    string Name,
    string FullName,
    string Identity,
    EquatableArray<string> TakenNames);
