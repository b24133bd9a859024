using System.Text.RegularExpressions;

namespace MinMaxDsl.Benchmarks.Building;

/// <summary>Source text for any number of problems, of five kinds in turn. No two have the same constants.</summary>
internal static partial class TypicalProblems
{
    public static string Source(int number, bool annotated)
    {
        string members = (number % 5) switch
        {
            0 => Beam(number),
            1 => Ripple(number),
            2 => Turbine(number),
            3 => Plate(number),
            _ => Flight(number),
        };
        string body = annotated ? members : Attribute().Replace(members, "");
        return $"using MinMaxDsl;\n\npublic partial class Problem{number}\n{{\n{body}\n}}\n";
    }

    [GeneratedRegex(@"\[(Objective|Constraint|Assume|Design|Uncertain|Unit)\b[^\]]*\]")]
    private static partial Regex Attribute();

    private static string Beam(int number) => $$"""
        [Unit("kg/m^3")] const double Density = {{7800 + number}};
        [Unit("m")] public double Span { get; init; } = 2;

        [Objective(Unit = "kg")]
        public double Mass([Design(0.02, 0.2, Unit = "m")] double width, [Design(0.02, 0.4, Unit = "m")] double depth)
            => Density * width * depth * Span;

        [Constraint(AtMost = 250e6, Unit = "Pa")]
        public double Stress(double width, double depth, [Uncertain(5e3, 2e4, Unit = "N")] double load)
            => 6 * load * Span / (width * Math.Pow(depth, 2));
        """;

    private static string Ripple(int number) => $$"""
        [Objective]
        public static double Cost(
            [Design(-5, 5, Length = 10)] ReadOnlySpan<double> x,
            [Uncertain(-1, 1, Length = 10)] ReadOnlySpan<double> u)
        {
            double sum = {{number}};
            for (int i = 0; i < x.Length; i++)
            {
                double z = x[i] + u[i];
                sum += z * z - 10 * Math.Cos(2 * Math.PI * z);
            }
            return sum;
        }

        [Assume(AtMost = 1)]
        public static double Radius(ReadOnlySpan<double> u)
        {
            double sum = 0;
            foreach (double element in u) sum += element * element;
            return Math.Sqrt(sum);
        }
        """;

    private static string Turbine(int number) => $$"""
        [Objective]
        public static double Cost(
            [Design(500, 1500)] double rating,
            [Design(1, 8)] int cells,
            [Uncertain(0, 28)] double wind,
            [Uncertain(200, 1200)] double demand)
        {
            double shortfall = demand - rating * Load(wind), upkeep = {{number}} + 0.01 * rating + cells;
            if (shortfall <= 0) return upkeep + 0.05 * Math.Max(shortfall, -400);
            double bought = shortfall - Math.Min(shortfall, 40 * cells);
            return upkeep + bought * (bought < 200 ? 0.2 : 0.3);
        }

        static double Load(double wind) => wind switch
        {
            < 3 or > 25 => 0,
            < 12 => (Math.Pow(wind, 3) - 27) / 1701,
            _ => 1,
        };
        """;

    private static string Plate(int number) => $$"""
        [Objective]
        public static double Temperature([Design(0.5, 1.5)] double area, [Uncertain(100, 5000)] double heat, [Uncertain(1, 10)] double wind)
        {
            double ambient = {{250 + number}}, temperature = ambient, convection = 7.4 * Math.Pow(wind, 0.78), change;
            do
            {
                double radiation = 5e-8 * (temperature * temperature + ambient * ambient) * (temperature + ambient);
                change = ambient + heat / (area * (convection + radiation)) - temperature;
                temperature += 0.7 * change;
            }
            while (Math.Abs(change) > 1e-8);
            return temperature;
        }
        """;

    private static string Flight(int number) => $$"""
        static readonly double[] Drag = [0.3, 0.3, 0.32, 0.45, 0.6, 0.55, 0.48, 0.42];

        public static void Fly([Design(2e3, 8e3)] double thrust, [Design(2, 10)] double burn, [Uncertain(1.1, 1.3)] double density,
            [Uncertain(0.95, 1.05)] double efficiency,
            [Objective(Maximize = true)] out double height, [Constraint(AtMost = 2e5)] out double pressure)
        {
            double speed = 0, mass = {{100 + number}};
            height = pressure = 0;
            for (int step = 0; step < 400 && speed >= 0; step++)
            {
                double force = 0.1 * step < burn ? thrust * efficiency : 0;
                double dynamic = 0.5 * density * Math.Exp(-height / 8500) * speed * speed;
                double drag = 0.03 * dynamic * Drag[Math.Min((int)(speed / 85), Drag.Length - 1)];
                speed += 0.1 * ((force - drag) / mass - 9.81);
                height += 0.1 * speed;
                mass -= 0.1 * force / 2200;
                pressure = Math.Max(pressure, dynamic);
            }
        }
        """;
}
