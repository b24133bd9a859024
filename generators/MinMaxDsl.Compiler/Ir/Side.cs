namespace MinMaxDsl.Compiler.Ir;

/// <summary>The flat vector that a variable's inputs are read from.</summary>
internal enum Side
{
    Design,
    Scenario,
}
