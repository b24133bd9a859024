namespace MinMaxDsl.Vectors.Tests;

/// <summary>Code that is called and not translated: what is shown about it decides batches and threads.</summary>
public class EffectTests
{
    private const string Library = """
        namespace Vendor;
        public static class Gas
        {
            static double _pressure;
            public static bool Set(double p) { _pressure = p; return true; }
            public static double Density(double t) => _pressure / t;
        }
        public static class Clock { public static double Now { get; set; } public static double Tick(double by) => Now = by; }
        public static class Kernels
        {
            public static double Fill(double[] into, double a) => into[0] = a;
            public static double Square(double a) => a * a;
        }
        public sealed class Table { double _last; public double this[double at] => _last = at; public double Last => _last; }
        public sealed record Steel(double Modulus) { public double Yield { get; init; } = 3; }
        public interface IPlugin { double Run(double a); }
        """;

    private const string Types = """
        interface IFilter { double Next(double a, bool restart); }
        sealed class Smoother : IFilter
        {
            double _level;
            public double Next(double a, bool restart) => _level = restart ? a : (_level + a) / 2;
        }
        interface ICurve { double At(double a); double Scale { get; } }
        sealed class Straight(double slope) : ICurve { public double At(double a) => slope * a; public double Scale => slope; }
        struct Bent : ICurve { public readonly double At(double a) => a * a; public readonly double Scale => 3; }
        interface ICache { double this[double a] { get; } }
        sealed class Cache : ICache { double _key, _value; public double this[double a] => a == _key ? _value : _value = 2 * (_key = a); }
        abstract class Stage { public readonly double[] Out = [0]; public abstract double Run(double a); }
        sealed class Heater : Stage { public override double Run(double a) => (Out[0] = 3 * a) - a; }
        class Shape { public virtual double Area(double a) => a; }
        sealed class Square : Shape { public override double Area(double a) => base.Area(a) * a; }
        class Cell { public double Value; public double Doubled { get => 2 * Value; set => Value = value / 2; } public double[] Row = [0]; }
        sealed record Frozen(double A, double[] Row);
        sealed class Probe
        {
            public static double Seen;
            public double Value { set => Seen = value; }
            public Probe() { }
            public Probe(double a) => Seen = a;
        }
        sealed class Scope(Cell cell, double a) : IDisposable { public void Dispose() => cell.Value = a; }
        sealed class Ranked(Cell cell, double a) : IComparable<Ranked>
        {
            public int CompareTo(Ranked? other) => (int)(cell.Value = a) * 0;
            public override string ToString() { cell.Value = a; return ""; }
        }
        sealed class Halves(Cell cell, double a) { public void Deconstruct(out double l, out double r) => l = r = cell.Value = a; }
        sealed class Logged : System.Collections.ObjectModel.ReadOnlyCollection<double>, IEnumerable<double>
        {
            public int Passes;
            public Logged() : base([1.0]) { }
            IEnumerator<double> IEnumerable<double>.GetEnumerator() { Passes++; yield return 1; }
        }
        ref struct Window(Span<double> cells) { readonly Span<double> _cells = cells; public void Put(double a) => _cells[0] = a; }
        struct Tally { public double Sum; public void Set(double a) => Sum = a; }
        [System.Runtime.CompilerServices.InlineArray(2)] struct Two { double _first; }
        public interface IOpen { double At(double a); }
        sealed class Open : IOpen { public double At(double a) => a; }
        """;

    // A try block keeps a helper from being inlined.
    private const string Members = """
        readonly IFilter _filter = new Smoother();
        readonly ICurve[] _curves = [new Straight(2), new Bent()];
        readonly ICache _cache = new Cache();
        readonly Stage _stage = new Heater();
        readonly Shape _shape = new Square();
        readonly Cell _cell = new();
        readonly List<Cell> _cells = [new(), new()];
        readonly double[] _buffer = [0, 0], _table = [1, 2];
        readonly double[][] _rows = [[0], [0]];
        readonly Dictionary<int, double[]> _byKey = new() { [0] = [0] };
        readonly Frozen _frozen = new(1, [0]);
        readonly IEnumerable<double> _logged = new Logged(), _plain = [1.0, 2.0];
        readonly Vendor.Table _vendor = new();
        readonly Vendor.Steel _steel = new(2);
        readonly Lazy<double[]> _lazy = new(() => [4, 5]);
        readonly Func<double, double> _twice = a => 2 * a, _keep, _hold = Holder();
        public IOpen Open { get; init; } = new Open();
        public double _kept = 0, _gain = 2;
        public Tally _tally = default;
        public Two _two = default;
        public NAME() => _keep = a => _kept = a;
        static Func<double, double> Holder() { double held = 0; return a => a > 100 ? held : held = a; }
        static double[] Same(double[] a) => a;
        static IEnumerable<double> Halving(double a) { for (int i = 0; i < 3; i++) yield return a /= 2; }
        double H(double a) { try { HELPER } finally { } }
        """;

    private static readonly (string Body, string Helper)[] Stateful =
    [
        ("return _stage.Run(u) + _stage.Out[0] * x;", ""),
        ("_filter.Next(u, true); return _filter.Next(x, false);", ""),
        ("double y = 0; for (int i = 0; i < 3; i++) y += _filter.Next(u * i + x, i == 0); return y;", ""),
        ("return _cache[u] * x;", ""),
        ("return _keep(u) + _kept * x;", ""),
        ("return _hold(u) + _hold(200) * x;", ""),
        ("return Vendor.Gas.Set(u) ? Vendor.Gas.Density(x) : 0;", ""),
        ("return Vendor.Clock.Tick(u) + Vendor.Clock.Now * x;", ""),
        ("return Vendor.Kernels.Fill(_buffer, u) + _buffer[0] * x;", ""),
        ("return _vendor[u] + _vendor.Last * x;", ""),
        ("return _vendor[u] * x;", ""),
        ("return Open.At(u) * x;", ""),
        ("return _logged.Sum() * u * x;", ""),
        ("return H(u) + _cells[1].Value * x;", "foreach (var cell in _cells.ToList()) cell.Value = a; return a;"),
        ("return H(u) + _cell.Value * x;", "Cell[] both = [new(), _cell]; both[1].Value = a; return a;"),
        ("return H(u) + _cell.Value * x;", "_cell.Doubled = a; return a;"),
        ("return H(u) + _cell.Value * x;", "var own = new Cell(); own = _cell; own.Value = a; return a;"),
        ("return H(u) + _cells[0].Value * x;", "_cells.ForEach(cell => cell.Value = a); return a;"),
        ("return H(u) + _cells[0].Value * x;", "return (from cell in _cells let v = cell.Value = a select v).Sum();"),
        ("return H(u) + _cell.Value * x;", "using var scope = new Scope(_cell, a); return a;"),
        ("return H(u) + _cell.Value * x;", "Ranked[] all = [new(_cell, a), new(_cell, a)]; Array.Sort(all); return a;"),
        ("return H(u) + _cell.Value * x;", "return $\"{new Ranked(_cell, a)}\".Length;"),
        ("return H(u) + _cell.Value * x;", "var (l, r) = new Halves(_cell, a); return l + r;"),
        ("return H(u) + _cell.Value * x;",
            "object boxed = (1, _cell); if (boxed is ValueTuple<int, Cell> { Item2: var cell }) cell.Value = a; return a;"),
        ("return H(u) + Probe.Seen * x;", "_ = new Probe { Value = a }; return a;"),
        ("return H(u) + Probe.Seen * x;", "_ = new Probe(a); return a;"),
        ("return H(u) + _buffer[0] * x;", "new Span<double>(_buffer).Fill(a); return a;"),
        ("return H(u) + _buffer[0] * x;", "Span<double> own = [a, a]; own.CopyTo(_buffer); return a;"),
        ("return H(u) + _buffer[0] * x;", "new Window(_buffer).Put(a); return a;"),
        ("return H(u) + _buffer[0] * x;", "Same(_buffer)[0] = a; return a;"),
        ("return H(u) + _buffer[0] * x;", "ref double first = ref _buffer[0]; first = a; return a;"),
        ("return H(u) + _buffer[0] * x;", "var own = new Cell { Row = _buffer }; own.Row[0] = a; return a;"),
        ("return H(u) + _buffer[0] * x;", "var segment = new ArraySegment<double>(_buffer); segment[0] = a; return a;"),
        ("return H(u) + _buffer[0] * x;", "_buffer.AsMemory().Span[0] = a; return a;"),
        ("return H(u) + _buffer[0] * x;", "var pair = new { Row = _buffer }; pair.Row[0] = a; return a;"),
        ("return H(u) + _buffer[0] * x;", "unsafe { fixed (double* p = _buffer) *p = a; } return a;"),
        ("return H(u) + _rows[1][0] * x;", "((double[][])_rows.Clone())[1][0] = a; return a;"),
        ("return H(u) + _rows[1][0] * x;", "_rows[1..][0][0] = a; return a;"),
        ("return H(u) + _byKey[0][0] * x;", "foreach (var (_, row) in _byKey) row[0] = a; return a;"),
        ("return H(u) + _byKey[0][0] * x;", "if (_byKey.TryGetValue(0, out var row)) row[0] = a; return a;"),
        ("return H(u) + _frozen.Row[0] * x;", "(_frozen with { A = 2 }).Row[0] = a; return a;"),
        ("return H(u) + _tally.Sum * x;", "_tally.Set(a); return a;"),
        ("return H(u) + _two[1] * x;", "Span<double> both = _two; both[1] = a; return a;"),
        ("return H(u) + _kept * x;", "void Keep() => _kept = a; Action later = Keep; later(); return a;"),
        ("return H(u) + _kept * x;", "System.Threading.Interlocked.Exchange(ref _kept, a); return a;"),
    ];

    private static readonly (string Body, string Helper)[] Pure =
    [
        ("double y = 0; foreach (var curve in _curves) y += curve.At(u) * curve.Scale * _gain; return y * x;", ""),
        ("return _shape.Area(u) + _shape.Area(x) * _table[1];", ""),
        ("return _twice(u) + _twice(x) * _gain;", ""),
        ("return _plain.Sum() * _table.Max() * _steel.Modulus * _steel.Yield * _lazy.Value[1] * u * x;", ""),
        ("return H(u) * H(x);", "var list = new List<double>(_table) { a }; list.Sort(); list.RemoveAt(0); return list.Sum();"),
        ("return H(u) * H(x);", "return _table.Skip(1).Max() * a;"),
        ("return H(u) * H(x);", "var copy = _table.ToArray(); copy[0] = a; Array.Reverse(copy); return copy[1];"),
        ("return H(u) * H(x);", "var own = new Cell { Doubled = a }; own.Row[0] = _cell.Value; return own.Value + own.Row[0];"),
        ("return H(u) * H(x);", "IFilter own = new Smoother(); own.Next(a, true); return own.Next(1, false);"),
        ("return H(u) * H(x);",
            "return _cells.Where(cell => cell.Value < 1).Select((cell, i) => cell.Doubled + a * i).OrderBy(v => v).First();"),
        ("return H(u) * H(x);", "double sum = 0; foreach (double half in Halving(a)) sum += half; return sum + Halving(a).Last();"),
        ("return H(u) * H(x);",
            "var rows = new double[2][]; for (int i = 0; i < 2; i++) rows[i] = new double[2]; rows[1][0] = a; return rows[1][0];"),
        ("return H(u) * H(x);",
            "Span<double> own = stackalloc double[2]; _table.CopyTo(own); new Window(own).Put(a); own.Sort(); return own[1];"),
        ("return H(u) * H(x);", """
            var sums = new Dictionary<string, List<double>> { ["a"] = [] };
            sums["a"].Add(a);
            return sums.Values.Sum(list => list[0]);
            """),
        ("return H(u) * H(x);", """
            var tally = _tally;
            tally.Set(a);
            var hold = Holder2();
            hold(a);
            return tally.Sum + hold(1);
            static Func<double, double> Holder2() { double sum = 0; return b => sum += b; }
            """),
        ("return H(u) * H(x);", "return a > 1e9 ? throw new ArgumentException($\"{a} is large.\") : (_frozen with { A = a }).A;"),
    ];

    private static readonly (string Body, string Helper)[] Single =
    [
        ("return Vendor.Kernels.Square(u) * x;", ""),
        ("return Vendor.Kernels.Square(u) * _gain * _table[u > 0 ? 1 : 0] * x;", ""),
        ("return H(u) * x;", "return Vendor.Gas.Set(a) ? Vendor.Gas.Density(2) : 0;"),
    ];

    private static readonly List<(string Body, string Helper)> All = [.. Stateful, .. Pure, .. Single];

    private static readonly Lazy<Build> Shared = new(() => Build.WithLibrary(Library, [Types, .. All.Select(Source)]));

    public static TheoryData<string> StatefulCases => [.. Stateful.Select(Title)];

    public static TheoryData<string> PureCases => [.. Pure.Select(Title)];

    public static TheoryData<string> SingleCases => [.. Single.Select(Title)];

    [Theory]
    [MemberData(nameof(StatefulCases))]
    public void StateIsNeitherReadAheadNorSharedAmongThreads(string title)
    {
        var problem = Create(title);
        Assert.False(problem.Info.IsThreadSafe);
        Assert.DoesNotContain("report", Assert.Single(problem.Info.Notes), StringComparison.Ordinal);
        Agreement.Check(problem);
    }

    [Theory]
    [MemberData(nameof(PureCases))]
    public void WhatIsShownToBePureStaysVectorisedAndThreadSafe(string title)
    {
        var problem = Create(title);
        Assert.True(problem.Info.IsThreadSafe, string.Join(" ", problem.Info.Notes));
        Batches.Check(problem);
    }

    [Theory]
    [MemberData(nameof(SingleCases))]
    public void OneUnknownCallBesideFixedDataStaysVectorised(string title)
    {
        var problem = Create(title);
        Assert.False(problem.Info.IsThreadSafe);
        Batches.Check(problem);
    }

    [Theory]
    [InlineData("static class", "static Site() => Air.Density = 2;", "a * Air.Density", false)]
    [InlineData("static class", "static readonly double K = Air.Density = 2;", "a * K / K * Air.Density", false)]
    [InlineData("struct", "static Site() => Air.Density = 2; double Of(double a) => a * Air.Density;", "new Site().Of(a)", false)]
    [InlineData("static class", "static readonly double[] K; static Site() { K = [1]; K[0] = 2; }", "a * K[0]", true)]
    public void AStaticConstructorRunsBeforeTheFirstBatch(string kind, string members, string drag, bool isVectorised)
    {
        string site = $"{kind} Site {{ {members} public static double Drag(double a) => {drag}; }}";
        var problem = Build.Problem(site, "static class Air { public static double Density = 1; }",
            Bodies.Source("return Site.Drag(u * x);"));
        double[] values = new double[3];
        problem.EvaluateScenarios(.., [1], [1, 2, 3], values);
        Assert.Equal([2, 4, 6], values);
        Assert.Equal(isVectorised, problem.Info.IsVectorized);
    }

    [Theory]
    [InlineData(Microsoft.CodeAnalysis.OutputKind.DynamicallyLinkedLibrary, false)]
    [InlineData(Microsoft.CodeAnalysis.OutputKind.ConsoleApplication, true)]
    public void OnlyALibrarysPublicInterfaceMayHaveUnseenImplementations(Microsoft.CodeAnalysis.OutputKind kind, bool isShown)
    {
        var project = Sources.Project(
            "public interface IMetal { double Modulus { get; } } public class Brass : IMetal { public double Modulus => 2; }",
            "class App { static void Main() { } }",
            Bodies.Source("return Metal.Modulus * u * x;", "public IMetal Metal { get; set; } = new Brass();"));
        var info = new Build(project.WithOptions(project.Options.WithOutputKind(kind))).Create().Info;
        Assert.Equal((isShown, isShown), (info.IsThreadSafe, info.Outputs[0].HasGradient));
    }

    [Theory]
    [InlineData("_stress = u / x;", "_stress", false)]
    [InlineData("_nodes[1] = u / x;", "_nodes[1]", false)]
    [InlineData("_cell.Doubled = u / x;", "_cell.Value", false)]
    [InlineData("_nodes[1] = u / x;", "_stress", true)]
    [InlineData("new Cell().Value = u / x;", "_cell.Value", true)]
    public void NothingIsClaimedOfAMethodThatReadsWhatAnotherWrites(string write, string read, bool isIndependent)
    {
        string members = $"""
            public double _stress = 1;
            readonly double[] _nodes = [0, 0];
            readonly Cell _cell = new();
            [Constraint] double G(double x) => {read} - x;
            """;
        var info = Build.Problem(Types, Bodies.Source($"{write} return x;", members)).Info;
        Assert.Equal((isIndependent, isIndependent), (info.Outputs[1].HasGradient, info.Outputs[1].IntervalObstacle is null));
        Assert.Equal(!isIndependent, info.Notes.Any(note => note.Contains("another method", StringComparison.Ordinal)));
    }

    [Fact]
    public void MathNetsFunctionsAndSplinesArePureAndItsSamplersAreNot()
    {
        const string Data = """
            readonly MathNet.Numerics.Interpolation.IInterpolation _curve
                = MathNet.Numerics.Interpolate.CubicSpline([0.0, 1, 2], [1.0, 4, 2]);
            readonly MathNet.Numerics.Distributions.Normal _noise = new(0, 1);
            """;
        const string Terms = "_curve.Interpolate(u) * _curve.Interpolate(x) + MathNet.Numerics.SpecialFunctions.Erf(u) + _noise.Density(x)";
        var build = new Build(Sources.WithMathNet(Sources.Project(
            Bodies.Source($"return {Terms};", Data, "Pure"),
            Bodies.Source("return _noise.Sample() * u * x;", Data, "Noisy"))));
        Assert.True(build.Create("Pure").Info.IsThreadSafe);
        Agreement.Check(build.Create("Pure"));
        Assert.False(build.Create("Noisy").Info.IsThreadSafe);
    }

    private static string Title((string Body, string Helper) code) => $"{code.Helper} {code.Body}";

    private static string Source((string Body, string Helper) code, int index)
    {
        string helper = code.Helper.Length > 0 ? code.Helper : "return a;";
        return Bodies.Source(code.Body, Members.Replace("NAME", $"P{index}").Replace("HELPER", helper), $"P{index}");
    }

    private static IProblem Create(string title) => Shared.Value.Create($"P{All.FindIndex(code => Title(code) == title)}");
}
