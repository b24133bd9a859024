using MinMaxDsl.Results;

namespace MinMaxDsl.Running;

/// <summary>The kinds of record in a checkpoint. These numbers are stored, so they never change.</summary>
internal enum Frame : byte
{
    /// <summary>Not stored: there are no more frames.</summary>
    End = 0,

    /// <summary>Whose run this is, and what it began with.</summary>
    Header = 1,

    /// <summary>For each call of the problem, a hash of its arguments and then its values.</summary>
    Values = 2,

    /// <summary>What the run has spent, and some values by which to know its model.</summary>
    Progress = 3,

    /// <summary>The best designs so far, with their worst cases.</summary>
    Incumbents = 4,

    /// <summary>MaxEvaluations first made a difference here. What follows holds for this limit alone.</summary>
    Stop = 5,

    /// <summary>MaxEvaluations was changed here.</summary>
    Limit = 6,

    /// <summary>The solver's state, in place of the values that led to it.</summary>
    Snapshot = 7,

    Result = 8,

    /// <summary>The findings under the limit before this one.</summary>
    EarlierIncumbents = 9,

    /// <summary>How the search of the <see cref="Result"/> before it ended. Format 1 has none.</summary>
    Termination = 10,

    /// <summary>Points at which the model gave NaN. Format 1 has none.</summary>
    Undefined = 11,
}
