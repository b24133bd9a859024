namespace MinMaxDsl.CompilerServices;

/// <summary>The contents of some data cannot all be read.</summary>
internal sealed class UnreadableException : Exception;
