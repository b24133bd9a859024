using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Where a <c>break</c>, a <c>continue</c> or a <c>return</c> can go.</summary>
/// <param name="Label">Its label; null for the method's end.</param>
/// <param name="Flag">Says whether a jump is on its way there.</param>
internal readonly record struct JumpTarget(ILabelSymbol? Label, Cell Flag);
