namespace MinMaxDsl.Certification;

/// <summary>Abandons a proof whose generated code has been seen to disagree with the user's methods.</summary>
internal sealed class CodeMismatchException(string note) : Exception(note);
