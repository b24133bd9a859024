namespace MinMaxDsl.Modeling;

/// <summary>What a call of a problem varies, and what it returns.</summary>
internal enum CallKind
{
    Point,
    Scenarios,
    Designs,
    DesignGradient,
    ScenarioGradient,
}
