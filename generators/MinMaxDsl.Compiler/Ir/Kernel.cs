namespace MinMaxDsl.Compiler.Ir;

/// <summary>The lowered body of one annotated method.</summary>
internal sealed record Kernel(bool CallsForeignCode);
