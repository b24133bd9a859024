namespace MinMaxDsl.Compiler.Ir;

/// <summary>Some code has no vector form, so the user's own must run.</summary>
/// <param name="reason">Why, as a clause.</param>
/// <param name="remedy">What to write instead, as a clause.</param>
internal sealed class UntranslatableException(string reason, string remedy = UntranslatableException.DefaultRemedy) : Exception(reason)
{
    public const string DefaultRemedy = "move it into a helper that takes and returns numbers, so that the rest stays vectorised";

    public string Remedy { get; } = remedy;

    /// <summary>The innermost code at fault.</summary>
    public int? Site { get; set; }

    /// <summary>Whether calling the enclosing helper lane by lane would be no way out.</summary>
    public bool IsFinal { get; init; }
}
