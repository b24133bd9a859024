namespace MinMaxDsl.Evaluation;

/// <summary>Unwinds a search that may not evaluate any more, so that algorithms need no budget checks of their own.</summary>
internal sealed class SearchStoppedException() : Exception("The search ran out of evaluations or time, or was cancelled.");
