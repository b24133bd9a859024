namespace MinMaxDsl.Evaluation;

/// <summary>The solver did not do what the journal says it did before.</summary>
internal sealed class ReplayDivergedException : Exception;
