using MinMaxDsl.Analyzers.Interpretation;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Tests;

public class RangeArithmeticTests
{
    private static readonly Primitive[] Unary =
    [
        Arithmetic.Negate, Arithmetic.Multiply, Arithmetic.IsNaN, Functions.Abs, Functions.Floor,
        Functions.Sqrt, Functions.Cbrt, Functions.Exp, Functions.Log, Functions.Sin, Functions.Cos,
        Functions.Tan, Functions.Asin, Functions.Acos, Functions.Atan, Functions.Cosh, Functions.Tanh,
    ];

    private static readonly Primitive[] Binary =
    [
        Arithmetic.Add, Arithmetic.Subtract, Arithmetic.Multiply, Arithmetic.Divide, Arithmetic.Remainder,
        Arithmetic.Less, Arithmetic.LessOrEqual, Arithmetic.Equal,
        Functions.Min, Functions.Max, Functions.Pow, Functions.Hypot, Functions.Atan2,
    ];

    [Fact]
    public void EveryValueLiesWithinItsInterval()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100_000; trial++)
        {
            bool isUnary = random.Next(2) == 0;
            var primitive = random.GetItems(isUnary ? Unary : Binary, 1)[0];
            var x = Draw(random);
            var y = isUnary ? x : Draw(random);
            var range = RangeArithmetic.Apply(primitive, x.Range, y.Range, isUnary);
            double value = primitive.Evaluate([x.Point, y.Point]);
            bool isEnclosed = double.IsNaN(value) ? range.MayBeNaN : range.Low <= value && value <= range.High;
            if (!isEnclosed)
            {
                string arguments = $"{x.Point} in {Show(x.Range)} and {y.Point} in {Show(y.Range)}";
                Assert.Fail($"{primitive} gives {value} at {arguments}, outside {Show(range)}");
            }
        }
    }

    private static string Show(ValueRange range) => $"[{range.Low}, {range.High}]";

    private static (ValueRange Range, double Point) Draw(Random random)
    {
        double[] three = [.. new[] { Number(random), Number(random), Number(random) }.Order()];
        return random.Next(4) == 0 ? (new(three[1], three[1]), three[1]) : (new(three[0], three[2]), three[random.Next(3)]);
    }

    private static double Number(Random random) => random.Next(20) switch
    {
        0 => double.PositiveInfinity,
        1 => double.NegativeInfinity,
        < 10 => random.Next(-3, 4),
        _ => (random.NextDouble() - 0.5) * 12,
    };
}
