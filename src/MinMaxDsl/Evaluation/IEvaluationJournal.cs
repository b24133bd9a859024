using MinMaxDsl.Modeling;

namespace MinMaxDsl.Evaluation;

/// <summary>A record of every value that the problem returns, from which a resumed run is replayed.</summary>
/// <remarks>Each call of the problem is a <see cref="Begin"/>, then values that are replayed, and then values that are recorded.</remarks>
internal interface IEvaluationJournal
{
    bool IsReplaying { get; }

    /// <summary>Whether a replay has gone on so long that it must heed cancellation. A short one is better finished.</summary>
    bool IsReplayLong { get; }

    /// <summary>Starts the replay. The journal then sets the budget's limit and clock to what they were at the time.</summary>
    void Attach(Budget budget);

    /// <summary>Applies any change of limit that is due, and notices the end of the replay.</summary>
    void CatchUp();

    /// <summary>Marks the start of a call, by its <see cref="CallHash"/>.</summary>
    /// <exception cref="ReplayDivergedException">The stored run made another call here.</exception>
    void Begin(ulong hash);

    /// <summary>The stored values of up to so many of the call's next points, point by point; none once the replay is over.</summary>
    ReadOnlySpan<double> Replay(int points, int valuesPerPoint);

    /// <summary>Room for new values, which the caller fills before it calls <see cref="SaveIfDue"/>.</summary>
    Span<double> Record(int count);

    /// <summary>Offers the recorded criteria of a slice of a batch as a sample by which to recognise the model later.</summary>
    void OfferSample(in EvaluationRequest request, int from, ReadOnlySpan<double> recorded);

    /// <summary>The same for the outputs of the user's own method.</summary>
    void OfferSample(OutputGroup group, double[] design, double[] scenario, double[] outputs);

    void SaveIfDue();

    /// <summary>Notes that MaxEvaluations has just made a difference, so that a run with a larger one can go on from here.</summary>
    void MarkStop();

    /// <summary>Saves, and stores nothing more. What a run does after a clock or a token stopped it could not be replayed.</summary>
    void Close();
}
