namespace MinMaxDsl.Vectors.Tests.Programs;

/// <summary>Writes a problem that calls random code through an interface, an override, a delegate, a property and a library.</summary>
/// <remarks>Each has its types to itself, since the analysis of effects looks at every use of a member in the project.</remarks>
internal static class ObjectProgram
{
    private const string Types = """
        interface IStore { double Swap(double a); }
        interface ILaw { double At(double a); double this[double a] { get; } }
        record struct Ends(double Left, double Right);
        struct Tally { public double Sum; public void Add(double a) => Sum = (Sum + a) / 2; }
        sealed record Holder(double[] Row, int Tag = 0);
        sealed class Box<T>(T item) { public T Item => item; }
        sealed class Gauge { public double Reading { get => Globals.Last; set => Globals.Last = value; } }
        sealed class Scope(Cell cell, double a) : IDisposable { public void Dispose() => cell.Value = a; }
        static class Globals
        {
            public static double Last = 1;
            public static readonly double[] Row = [3, -2];
            public static Cell Cell = new();
        }

        sealed class Cell : IStore
        {
            public double Value = 0.5;
            public double[] Row = [1, -1];
            public Cell? Next;
            public Tally Tally;
            public double Doubled { get => 2 * Value; set => Value = value / 2; }
            public double Swapped => Swap(1 - Value);
            public Cell Itself => this;
            public double this[int i] { get => Row[i]; set => Row[i] = value; }
            public double Swap(double a) { (a, Value) = (Value, a % 4); return a + Tally.Sum; }
            public Cell Copy() => (Cell)MemberwiseClone();
            public static double operator +(Cell cell, double a) => cell.Swap(a);
        }

        static class Tools
        {
            public static T Same<T>(T item) => item;
            public static Func<T> Defer<T>(T item) => () => item;
            public static IEnumerable<T> Repeat<T>(T item) { yield return item; yield return item; }
            public static IEnumerable<double> Halving(Cell cell, double a) { yield return a; yield return cell.Swap(a / 2); }
            public static ref double First(double[] row) => ref row[0];
            public static void Bump(ref double target, double by) => target += by;
            public static void Link(Cell from, Cell to) => from.Next = to;
            public static void Replace(ref Cell cell, Cell other) => cell = other;
            public static double Fill(double[] row, double a) => row[0] - (row[1] = a);
            public static double Half(double a) => a / 2;
            public static double Twice(Func<double, double> f, double a) => f(f(a) / 2);
            public static double Spread(double a, out Ends ends) { ends = new(a, 1 - a); return ends.Left - ends.Right / 2; }
            public static double Larger(double l, double r, out double gap) { gap = l - r; return gap > 0 ? gap : r; }
            public static Func<double, double> Constant(double level) => _ => level;
            public static Func<double, double> Line(Ends ends) => t => ends.Left + (t - ends.Right) / 2;
            public static Func<double, double> Running(double sum) => t => sum = (sum + t) / 2;
        }
        """;

    // Every class with random code has these, and shares the cell and the row with the problem that made it.
    private const string Fields = """
        readonly Cell _cell = cell;
        readonly double[] _row = row, _alias = cell.Row;
        readonly double[][] _rows = [row, [2, 4]];
        readonly List<Cell> _cells = [new(), cell];
        readonly Dictionary<int, double[]> _byKey = new() { [0] = row };
        readonly double _fixed = 1.25;
        double _kept = 2;
        Tally _tally = new();
        double Level { get => _kept - 1; set => _kept = value + 1; }
        """;

    private static readonly string[] PureCalls = ["Half($D)"];

    private static readonly string[] LibraryCalls =
    [
        "Vendor.Halve($D)", "Vendor.Exchange($D)", "Vendor.Held", "Vendor.Fill(_row, $D)", "Vendor.Apply(Globals.Cell.Swap, $D)",
    ];

    private static readonly string[] ProjectCalls =
    [
        "Helper($D)", "Helper($D)", "_law.At($D)", "_law[$D]", "_laws[$I].At($D)", "_stage.Run($D)", "_function($D)", "Property",
    ];

    /// <summary>The name of the program's problem.</summary>
    public static string Name(int seed) => $"N{seed}.P";

    /// <summary>The part of the program that belongs in another assembly.</summary>
    public static string Library(int seed) => $$"""
        namespace N{{seed}}
        {
            public static class Vendor
            {
                static double _held;
                public static double Held => _held;
                public static double Halve(double a) => a / 2;
                public static double Exchange(double a) { (a, _held) = (_held, a % 4); return a; }
                public static double Fill(double[] row, double a) => row[0] = a % 4;
                public static double Apply(Func<double, double> f, double a) => f(a);
            }
        }
        """;

    public static string Write(int seed)
    {
        var grammar = new ObjectGrammar(seed);
        string[] leaves = grammar.OneIn(4) ? [.. PureCalls, grammar.Pick(LibraryCalls)] : PureCalls;

        // Few calls, each made several times, leave most programs one effect to hide.
        string[] calls = [grammar.Pick(ProjectCalls), grammar.Pick([.. ProjectCalls, .. leaves]), grammar.Pick(leaves)];
        string objective = Body(grammar, calls, isPlain: !grammar.OneIn(8), "$S $S return b + $K + $R;");
        return $$"""
            using static N{{seed}}.Tools;
            namespace N{{seed}};

            partial class P(Cell cell, double[] row)
            {
                {{Fields}}
                readonly ILaw _law = new Law(cell, row);
                readonly ILaw[] _laws = [new Linear(), new Law(new(), row)];
                readonly Stage _stage = new Heater(cell, row);
                readonly Func<double, double> _function = Half;

                public P() : this(new(), [0.25, -3]) { double b = 1; _function = a => { {{Callee("_function", "")}} }; }

                [Objective] double F([Design(-3, 3)] double a, [Uncertain(-3, 3)] double b) { {{objective}} }
                double Helper(double a) { {{Callee("Helper", "double b = 1.5;")}} }
                double Property { get { {{Callee("Property", "double a = _row[0] % 4, b = 1.5;")}} } }
            }

            sealed class Law(Cell cell, double[] row) : ILaw
            {
                {{Fields}}
                public double At(double a) { {{Callee(".At", "double b = 0.5;")}} }
                public double this[double a] { get { {{Callee("_law[", "double b = 2;")}} } }
            }

            sealed class Heater(Cell cell, double[] row) : Stage
            {
                {{Fields}}
                public override double Run(double a) { {{Callee("_stage", "double b = base.Run(a);")}} }
            }

            class Stage { public virtual double Run(double a) => a - 1; }
            struct Linear : ILaw { public readonly double At(double a) => a + 1; public readonly double this[double a] => -a; }
            {{Types}}
            """;

        string Callee(string name, string locals) => objective.Contains(name, StringComparison.Ordinal)
            ? locals + Body(grammar, leaves, isPlain: grammar.OneIn(4), "$S return (a + b + $D) % 4;")
            : locals + "return a + b;";
    }

    private static string Body(ObjectGrammar grammar, string[] calls, bool isPlain, string template)
    {
        (grammar.Calls, grammar.IsPlain, grammar.MayShare) = (calls, isPlain, grammar.OneIn(2));
        return grammar.Expand(template, depth: 3);
    }
}
