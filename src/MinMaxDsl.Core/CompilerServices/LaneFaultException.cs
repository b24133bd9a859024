namespace MinMaxDsl.CompilerServices;

/// <summary>Vector code met a point that only the user's own method can finish. It never reaches the caller.</summary>
internal sealed class LaneFaultException : Exception;
