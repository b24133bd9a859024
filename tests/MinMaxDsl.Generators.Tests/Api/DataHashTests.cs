using MinMaxDsl.CompilerServices;

namespace MinMaxDsl.Generators.Tests.Api;

/// <summary>The generated hashes change with whatever the methods read, and with nothing else.</summary>
public class DataHashTests
{
    private const string Types = """
        record struct Point(double X, double Y);
        sealed class Part { public double Mass = 1, Price = 2; public Part? Next; public List<double> Loads { get; } = [1, 2]; }
        interface ILaw { double At(double a); }
        sealed class Linear(double slope) : ILaw { public double At(double a) => slope * a; }
        sealed class Square(double slope) : ILaw { public double At(double a) => slope * a * a; }
        """;

    private const string Members = """
        public double Gain { get; set; } = 2;
        readonly double[] _table = [1, 2, 3], _buffer = new double[2];
        double[,] _grid = { { 1, 2 }, { 3, 4 } };
        readonly double[][] _rows = [[1], [2, 3]];
        readonly Point[] _points = [new(1, 2)];
        readonly Part _part = new() { Next = new() };
        readonly List<Part> _parts = [new(), new()];
        Dictionary<string, double> _prices = new() { ["steel"] = 1, ["oak"] = 2 };
        readonly Dictionary<double, double> _memo = [];
        ILaw _law = new Linear(2);
        Func<double, double> _curve = Scale(2);
        int _calls;
        static readonly double[] Rates = [0.1, 0.2];
        static class Site { public static double Gravity = 9.81; public static readonly List<Part> Stock = [new()]; }
        static Func<double, double> Scale(double by) => a => by * a;
        """;

    private static readonly (string Body, string Edit, string Changed)[] Edits =
    [
        ("return Gain * x;", "Gain = Math.BitIncrement(2);", "Gain"),
        ("return Gain * _table[(int)x];", "_table[2] = 4;", "_table"),
        ("return _table[(int)x];", "Array.Reverse(_table);", "_table"),
        ("return _grid[1, (int)x];", "_grid[1, 1] = 5;", "_grid"),
        ("return _grid[0, (int)x];", "_grid = new double[,] { { 1, 2, 3, 4 } };", "_grid"),
        ("return _rows[(int)x][0];", "(_rows[0], _rows[1]) = ([1, 2], [3]);", "_rows"),
        ("return _points[0].Y * x;", "_points[0].Y = 3;", "_points"),
        ("return _part.Next!.Mass * x;", "_part.Next!.Mass = 3;", "_part"),
        ("return _part.Loads.Sum() * x;", "_part.Loads.Add(0);", "_part"),
        ("return _parts.Sum(part => part.Price * x);", "_parts[1].Price = 3;", "_parts"),
        ("foreach (var part in _parts) x += part.Loads[1]; return x;", "_parts[0].Loads[1] = 3;", "_parts"),
        ("return _prices[\"oak\"] * x;", "_prices[\"oak\"] = 3;", "_prices"),
        ("return _law.At(x);", "_law = new Linear(3);", "_law"),
        ("return _law.At(x);", "_law = new Square(2);", "_law"),
        ("return _curve(x);", "_curve = Scale(3);", "_curve"),
        ("return Rates[(int)x];", "Rates[1] = 0.3;", "Rates"),
        ("return Site.Gravity * Gain * x;", "Site.Gravity = 1.62;", "Site.Gravity"),
        ("return Site.Stock[0].Mass * x;", "Site.Stock[0].Mass = 3;", "Site.Stock"),
        ("_calls++; return Gain * x;", "Gain = 3;", "Gain"),
        ("return Gain * x;", "_table[0] = Site.Gravity = 7;", ""),
        ("return _part.Mass * x;", "_part.Price = 3;", ""),
        ("return _parts[0].Mass * x;", "_parts[0] = new(); _parts.Capacity = 99;", ""),
        ("return _prices[\"oak\"] * x;", "_prices = new() { [\"oak\"] = 2, [\"steel\"] = 1 };", ""),
        ("_calls++; _buffer[0] = x; return _buffer[0] * Gain;", "F(1.5);", ""),
        ("return _memo.TryGetValue(x, out double y) ? y : _memo[x] = Gain * x;", "F(1.5);", ""),
    ];

    private static readonly Lazy<Build> Shared = new(() => Build.Of([Types, .. Edits.Select(Source)]));

    public static TheoryData<string, string, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string, string>();
            Array.ForEach(Edits, edit => cases.Add(edit.Body, edit.Edit, edit.Changed));
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void AnEditChangesOnlyTheHashOfWhatIsRead(string body, string edit, string changed)
    {
        string name = $"P{Array.IndexOf(Edits, (body, edit, changed))}";
        var problem = Shared.Value.Create(name);
        var before = HashesOf(problem);
        Assert.NotEmpty(before);
        Assert.DoesNotContain(null, before.Values);
        Assert.Equal(before, HashesOf(Shared.Value.LoadCopy().CreateInstance(name)!));

        problem.GetType().GetMethod("Edit")!.Invoke(problem, null);
        Assert.Equal(changed, string.Join(", ", HashesOf(problem).Except(before).Select(hash => hash.Key)));
    }

    [Fact]
    public void ALongRingOfObjectsIsHashedToItsEnd()
    {
        var build = Build.Of(Types, """
            partial class P
            {
                readonly Part _first = new();
                public P(double lastMass)
                {
                    var last = _first;
                    for (int i = 0; i < 100_000; i++) last = last.Next = new Part();
                    (last.Mass, last.Next) = (lastMass, _first);
                }
                [Objective] double F([Design(0, 1)] double x) => _first.Next!.Mass * x;
            }
            """);
        Assert.Equal(HashesOf(build.Create("P", 1.0)), HashesOf(build.Create("P", 1.0)));
        Assert.NotEqual(HashesOf(build.Create("P", 1.0)), HashesOf(build.Create("P", 2.0)));
    }

    [Theory]
    [InlineData("readonly IEnumerable<double> _data = Enumerable.Range(0, 3).Select(i => 0.5 * i);", "return _data.Sum() * x;")]
    [InlineData("public double[] _data = [1, 2];", "return _data[0] += x;")]
    public void DataThatNoHashCanCoverIsListedWithoutOne(string member, string body)
    {
        var problem = Build.Problem($"partial class P {{ {member} [Objective] double F([Design(0, 1)] double x) {{ {body} }} }}");
        Assert.Null(Assert.Contains("_data", HashesOf(problem)));
    }

    private static IReadOnlyDictionary<string, string?> HashesOf(object problem) => ((IReadsData)problem).HashData();

    private static string Source((string Body, string Edit, string Changed) code, int index) => $$"""
        partial class P{{index}}
        {
            {{Members}}
            [Objective] double F([Design(0, 1)] double x) { {{code.Body}} }
            public void Edit() { {{code.Edit}} }
        }
        """;
}
