using MinMaxDsl.Numerics;
using MinMaxDsl.Results;

namespace MinMaxDsl.Running;

/// <summary>The contents of <see cref="Frame.Result"/> and <see cref="Frame.Termination"/>, in their stored order.</summary>
internal static class ResultFrames
{
    /// <summary>When reading, the reason for stopping is inferred, until a <see cref="Frame.Termination"/> gives it.</summary>
    public static SearchResult TransferResult(BinaryCodec codec, ProblemInfo info, SearchResult? result)
    {
        result ??= new([], default, 0, default, [], [], default);
        var stored = new SearchResult(
            Points: codec.TransferList(result.Points, point => TransferPoint(codec, info, point)),
            Status: (SolveStatus)codec.Transfer((int)result.Status),
            Evaluations: codec.Transfer(result.Evaluations),
            Elapsed: codec.Transfer(result.Elapsed),
            Notes: codec.TransferList(result.Notes, note => codec.Transfer(note)!),
            History: codec.TransferList(result.History, entry => SolveProgress.Transfer(codec, entry)),
            Termination: default);
        bool isChecked = codec.Transfer(result.Termination.IsChecked);
        return codec.IsReading ? stored.With(new(ReasonInFormat1(stored), isChecked)) : result;
    }

    public static SearchResult TransferTermination(BinaryCodec codec, SearchResult result)
    {
        var termination = result.Termination;
        var reason = (StopReason)codec.Transfer((int)termination.Reason);
        bool isProven = codec.Transfer(termination.IsWorstCaseProven);
        string? codeMismatch = codec.Transfer(termination.CodeMismatch);
        return result.With(new(reason, termination.IsChecked, isProven) { CodeMismatch = codeMismatch });
    }

    private static Assessment TransferPoint(BinaryCodec codec, ProblemInfo info, Assessment? point)
    {
        double[] design = codec.Transfer(point?.DesignVector);
        int nextOutput = 0;
        var worstCases = codec.TransferList(point?.WorstCases, entry =>
        {
            var output = info.Outputs[nextOutput];
            nextOutput++;
            return new WorstCase(
                info,
                output,
                value: codec.Transfer(entry?.Value ?? 0),
                scenario: codec.Transfer(entry?.ScenarioVector),
                margin: codec.Transfer(entry?.Margin ?? 0),
                tolerance: codec.Transfer(entry?.Tolerance ?? 0));
        });
        return new(info, design, [.. worstCases]);
    }

    // Format 1 told the reasons apart only in its notes. It never stored the result of a run that a clock or a token had stopped.
    private static StopReason ReasonInFormat1(SearchResult result)
    {
        bool Says(string words) => result.Notes.Any(note => note.Contains(words, StringComparison.Ordinal));
        return result.Status switch
        {
            not SolveStatus.BudgetExhausted => StopReason.Completed,
            _ when Says("reached MaxEvaluations") => StopReason.MaxEvaluations,
            _ when Says("a further search found") || Says("Each search for worse scenarios") => StopReason.WorstCaseRefuted,
            _ => StopReason.IterationLimit,
        };
    }
}
