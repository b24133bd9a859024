using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>A way in which a step can fail.</summary>
/// <param name="requirement">What its argument must be, for messages.</param>
/// <param name="lower">Where the function's domain starts.</param>
/// <param name="upper">Where it ends.</param>
internal sealed class Hazard(string requirement, double lower = 0, double upper = double.PositiveInfinity)
{
    public static readonly Hazard Division = new("a divisor other than 0");
    public static readonly Hazard Index = new("an index within its vector");
    public static readonly Hazard Power = new("a base above 0 for this exponent");

    private static readonly Dictionary<Primitive, Hazard> ByPrimitive = Tabulate(
    [
        (Division, [Arithmetic.Divide, Arithmetic.Remainder, Functions.Ieee754Remainder]),
        (Power, [Functions.Pow]),
        (new("at least 0"), [Functions.Sqrt]),
        (new("more than 0"), [Functions.Log, Functions.Log2, Functions.Log10, Functions.LogBase]),
        (new("more than -1", -1), [Functions.LogP1, Functions.Log2P1, Functions.Log10P1]),
        (new("-1 to 1", -1, 1), [Functions.Asin, Functions.Acos, Functions.AsinPi, Functions.AcosPi]),
        (new("more than -1 and less than 1", -1, 1), [Functions.Atanh]),
        (new("at least 1", 1), [Functions.Acosh]),
    ]);

    public string Requirement { get; } = requirement;

    public static Hazard? Of(Instruction instruction, IOperation site)
    {
        if (instruction.Primitive is { } primitive)
        {
            return ByPrimitive.TryGetValue(primitive, out var hazard) ? hazard : null;
        }

        if (instruction.Op != Op.Check)
        {
            return null;
        }

        if (instruction.Operands[0].Primitive == Integers.InRange)
        {
            return Index;
        }

        return IsIntegerDivision(site) ? Division : null;
    }

    /// <summary>How far inside the domain an argument lies.</summary>
    public double Margin(double argument) => Math.Min(argument - lower, upper - argument);

    private static bool IsIntegerDivision(IOperation site)
    {
        var kind = (site as IBinaryOperation)?.OperatorKind ?? (site as ICompoundAssignmentOperation)?.OperatorKind;
        return site.Type?.SpecialType == SpecialType.System_Int32 && kind is BinaryOperatorKind.Divide or BinaryOperatorKind.Remainder;
    }

    private static Dictionary<Primitive, Hazard> Tabulate((Hazard Hazard, Primitive[] Primitives)[] rows)
    {
        var table = new Dictionary<Primitive, Hazard>();
        foreach (var (hazard, primitives) in rows)
        {
            foreach (var primitive in primitives)
            {
                table.Add(primitive, hazard);
            }
        }

        return table;
    }
}
