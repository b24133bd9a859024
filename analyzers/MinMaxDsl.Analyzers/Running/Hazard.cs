using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>A way in which a step can fail.</summary>
/// <param name="needs">What its argument must be, for messages.</param>
/// <param name="lower">Where the function's domain starts.</param>
/// <param name="upper">Where it ends.</param>
internal sealed class Hazard(string needs, double lower = 0, double upper = double.PositiveInfinity)
{
    public static readonly Hazard Division = new("a divisor other than 0");
    public static readonly Hazard Index = new("an index within its vector");
    public static readonly Hazard Power = new("a base above 0 for this exponent");

    private static readonly Dictionary<Primitive, Hazard> ByPrimitive = new (Hazard Hazard, Primitive[] Primitives)[]
    {
        (Division, [Arithmetic.Divide, Arithmetic.Remainder, Functions.Ieee754Remainder]),
        (Power, [Functions.Pow]),
        (new("at least 0"), [Functions.Sqrt]),
        (new("more than 0"), [Functions.Log, Functions.Log2, Functions.Log10, Functions.LogBase]),
        (new("more than -1", -1), [Functions.LogP1, Functions.Log2P1, Functions.Log10P1]),
        (new("-1 to 1", -1, 1), [Functions.Asin, Functions.Acos, Functions.AsinPi, Functions.AcosPi]),
        (new("more than -1 and less than 1", -1, 1), [Functions.Atanh]),
        (new("at least 1", 1), [Functions.Acosh]),
    }.SelectMany(row => row.Primitives, (row, primitive) => (primitive, row.Hazard)).ToDictionary(pair => pair.primitive, pair => pair.Hazard);

    public string Needs { get; } = needs;

    public static Hazard? Of(Instruction instruction, IOperation site)
        => instruction.Primitive is { } primitive ? ByPrimitive.TryGetValue(primitive, out var hazard) ? hazard : null
            : instruction.Op != Op.Check ? null
            : instruction.Operands[0].Primitive == Integers.InRange ? Index
            : site.Type?.SpecialType == SpecialType.System_Int32
                && ((site as IBinaryOperation)?.OperatorKind ?? (site as ICompoundAssignmentOperation)?.OperatorKind) is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder ? Division
            : null;

    /// <summary>How far inside the domain an argument lies.</summary>
    public double Margin(double argument) => Math.Min(argument - lower, upper - argument);
}
