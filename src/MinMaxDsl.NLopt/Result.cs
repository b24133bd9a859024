namespace MinMaxDsl.NLopt;

/// <summary>The codes of <c>nlopt_result</c>.</summary>
internal enum Result
{
    ForcedStop = -5,
    RoundoffLimited = -4,
    OutOfMemory = -3,
    InvalidArgs = -2,
    Failure = -1,
    Success = 1,
    StopvalReached = 2,
    FtolReached = 3,
    XtolReached = 4,
    MaxevalReached = 5,
    MaxtimeReached = 6,
}
