namespace MinMaxDsl.Vectors.Tests;

/// <summary>Valid C# at the edge of what is translated. However it runs, it must compile and agree.</summary>
public class OddityTests
{
    private const string Members = """
        enum Small : byte { A, B, C }
        [Flags] enum Marks { None, One, Two }
        interface IShape { double Area(double size); double Scale { get; } }
        sealed class Disc : IShape { public double Area(double size) => size * size * 3; public double Scale => 2; }
        class Base { protected double Offset = 1; public virtual double Gain(double a) => a + Offset; public double Hidden = 1; }
        sealed class Derived : Base { public override double Gain(double a) => base.Gain(a) * 2; public new double Hidden = 5; }
        ref struct Window(Span<double> data)
        {
            readonly Span<double> _data = data;
            int _at;
            public void Push(double a) => _data[_at++ & 1] = a;
            public readonly double Sum => _data[0] + _data[1];
        }
        struct Matrix
        {
            double _a, _b;
            public double this[int i] { readonly get => i == 0 ? _a : _b; set { if (i == 0) _a = value; else _b = value; } }
            public static explicit operator double(Matrix m) => m._a - m._b;
        }
        struct Twin<T> { public T First, Second; }
        struct Counter { public int N; public int Next() => ++N; public static Counter operator ++(Counter c) => new() { N = c.N + 2 }; }
        class Node { public double Value = 2; public Node? Next; }
        readonly IShape _shape = new Disc();
        readonly Derived _derived = new();
        readonly Counter _frozen = new();
        readonly Node _list = new() { Next = new() };
        readonly double[,,] _cube = new double[2, 2, 2];
        readonly Small[] _kinds = [Small.A, Small.C];
        readonly Marks[] _marks = [Marks.One, Marks.Two];
        readonly ReadOnlyMemory<double> _memory = new double[] { 1, 2 };
        readonly (double A, int B)[] _rows = [(1, 2), (3, 4)];
        readonly double[][] _jagged = [[1], [2, 3]];
        readonly object _boxed = 2.5;
        readonly decimal _price = 1.25m;
        readonly string _name = "{0} $L";
        readonly System.Numerics.Complex _pole = new(1, 2);
        readonly System.Numerics.Vector3 _axis = new(1, 2, 3);
        static readonly Func<double, double> Twice = a => 2 * a;
        double[]? _lazy;
        double[] Lazy => _lazy ??= [1, 2];
        static double Peek(in Counter c) => c.Next() + c.N;
        static void Swap(ref double a, ref double b) { a += 1; b *= 2; }
        static double First(ReadOnlySpan<double> a) => a.IsEmpty ? 0 : a[0];
        static double Never(double a) => throw new NotSupportedException();
        static double Optional(double a, double b = 2, Small kind = Small.B, string? label = null, double? cap = null)
            => a * b + (int)kind + (label?.Length ?? 0) + (cap ?? 0);
        static ref double Pick(ref double a, ref double b, bool first) => ref first ? ref a : ref b;
        static IEnumerable<double> Count() { yield return 1; yield return 2; }
        """;

    private static readonly Bodies All = new(
        Members,
        """
        double sweep = u, box = x, lane = sweep * box, mark = lane + 1, c1_0 = mark + 1, Lanes = c1_0 + 1,
            Box = Lanes + 1, t = Box + 1, @class = t, active = @class;
        return active + (float)u;
        """,
        """
        var kind = (Small)((int)u & 1);
        return kind == Small.B ? x : (int)_kinds[(int)kind] + (_marks[(int)u & 1].HasFlag(Marks.Two) ? 1 : 0)
            + (double)(_marks[0] | Marks.Two);
        """,
        "return _shape.Area(u) * _shape.Scale + x;",
        "return _derived.Gain(u) + _derived.Hidden + ((Base)_derived).Hidden + ((Base)_derived).Gain(x);",
        "var w = new Window(stackalloc double[2]); w.Push(u); if (x > 0) w.Push(x); w.Push(1); return w.Sum;",
        "var m = default(Matrix); m[(int)u & 1] = x; m[0] += u; return (double)m;",
        "var p = new Twin<double> { First = u, Second = x }; (p.First, p.Second) = (p.Second, p.First); return p.First - p.Second;",
        """
        var c = new Counter { N = (int)u };
        c++;
        foreach (var d in new[] { c }) { d.Next(); x += d.N; }
        return _frozen.Next() + _frozen.N + Peek(c) + c.Next() + x;
        """,
        "for (var node = _list; node != null && u > 0; node = node.Next) u -= node.Value; return u + x;",
        "return _cube[(int)u & 1, 1, (int)x & 1] + _cube.Length + _cube.GetLength(2) + _memory.Span[(int)u & 1] + _rows[(int)x & 1].B;",
        "return First(_jagged[(int)u & 1]) + First(default) + First([]) + _jagged[(int)x & 1].Length + _jagged[1].AsSpan(1)[0];",
        "ReadOnlySpan<double> row = u > 0 ? _jagged[0] : _jagged[1]; double sum = 0; foreach (double a in row) sum += a * x; return sum;",
        """
        return (_boxed is double d ? d : 0) * u + (double)(_price * 2) + (_name == "{0} $L" ? _name.Length : x) + (_name[0] == '{' ? 1 : 0);
        """,
        """
        var z = _pole * u + 1;
        z *= z;
        z -= System.Numerics.Complex.ImaginaryOne;
        z /= 2;
        return (-z).Imaginary + (z == 0 ? 1 : x) + (_axis * (float)u).Y;
        """,
        "return Twice(u) + Twice(2) + x;",
        "return Lazy[(int)u & 1] + x;",
        "double a = u; Swap(ref a, ref a); ref double r = ref x; r++; return a + x + Optional(u) + Optional(x, cap: 3, label: \"ab\");",
        "return u is > 5 and < 6 ? Never(x) : x;",
        "Pick(ref x, ref u, u > 0) += 1; return x - u;",
        "foreach (double a in Count()) u += a; foreach (int i in Enumerable.Range(0, 2)) x += i; return u * x;",
        """
        int big = 300, zero = 0;
        byte b = (byte)big;
        b += 250;
        b++;
        long l = 1L << 40;
        uint n = (uint)(int)u;
        char c = 'a';
        c++;
        return b + l % 7 + (n >> 30) + c + (u is > 5 and < 6 ? l / zero : x);
        """,
        """
        int most = int.MaxValue;
        double zero = 0;
        return unchecked(most + 1) + (int)(1e30 + zero) + (-most - 1) % 2 + (double.IsNaN(zero / zero) ? u : x);
        """,
        "start: u += 1; if (u is < 2 and > -9) goto start; return u + x;",
        "lock (_list) { u += 1; } checked { x += (int)Math.Clamp(double.IsNaN(u) ? 0 : u, -9, 9) * 2; } return x;",
        "double? maybe = u > 0 ? u : null; maybe += x; return maybe is > 1 ? maybe.Value : maybe.GetValueOrDefault();",
        "var item = new { A = u, B = x }; return item.A * item.B + $\"{1}\".Length;",
        "Index last = ^1; Range all = ..; double[] a = [x, u]; return a[last] + a[all].Length + a[1L];",
        "Func<double, double> f = u > 0 ? a => a + x : a => a - x; return f(u);",
        "Func<double, double> Scale(double by) => a => a * by; return Scale(x)(u);",
        """
        int n = Math.Abs((int)Math.Clamp(double.IsNaN(u) ? 0 : u, -3, 3));
        Span<double> s = stackalloc double[n + 1];
        s.Fill(x);
        return s[n] * s.Length;
        """,
        "double a = x; do { a += 1; if (u > 0) continue; a *= 2; } while (false); for (;;) { if (!(a++ < 3 && a > -9)) return a; }",
        "var list = new List<double> { x }; list.Add(u); return list[0] - list[1];",
        """
        var (q, r) = Math.DivRem((int)u & 63, 5);
        int s = Math.DivRem((int)x & 63, 7, out int t);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(u, 2.5);
        return q + r + s + t;
        """,
        """
        switch (u)
        {
            case double.NaN: return 1;
            case 0: case > 2 when x > 0: break;
            case var other when other < x: return other;
            default: u *= 2; break;
        }
        return u;
        """,
        "return 1;");

    public static TheoryData<string> Cases => All.All;

    [Theory]
    [MemberData(nameof(Cases))]
    public void CompilesAndAgrees(string body) => Check(All[body]);

    [Theory]
    [InlineData("""
        readonly partial struct P(double gain)
        {
            public P() : this(2) { }
            double Bias { get; } = 1;
            double H(double a) => a * gain + Bias;
            MEMBER
        }
        """)]
    [InlineData("""
        partial record struct P(double Gain)
        {
            public P() : this(2) { }
            double H(double a) => (this with { Gain = a }).Gain + Gain;
            MEMBER
        }
        """)]
    [InlineData("""
        partial class P(double[] table)
        {
            public P() : this([1, 2]) { }
            double H(double table2) => table[(int)table2 & 1];
            MEMBER
        }
        """)]
    [InlineData("""
        class B { protected double G { get; } = 2; private readonly double _k = 3; protected double K(double a) => a * _k; }
        partial class P : B { double H(double a) => K(a) * G; MEMBER }
        """)]
    [InlineData("""
        file static class L { static readonly double K = 2; public static double Of(double a) => a * K; }
        partial class P { double H(double a) => L.Of(a); MEMBER }
        """)]
    [InlineData("""
        static class E
        {
            public static double Sq(this double a) => a * a;
            extension(double a) { public double Half => a / 2; public double Add(double b) => a + b; }
        }
        partial class P { double H(double a) => a.Sq().Half.Add(1); MEMBER }
        """)]
    [InlineData("""
        record Box(double Side);
        record Bounded;
        record Interval;
        partial class P { readonly Box _box = new(2); double H(double a) => a * _box.Side; MEMBER }
        """)]
    [InlineData("""
        partial class Q<T> where T : struct
        {
            static readonly double[] K = [1, 2];
            readonly T _unused = default;
            double H(double a) => K[(int)a & 1] + _unused.GetHashCode();
            MEMBER
        }
        class P : Q<int>;
        """)]
    public void EveryKindOfOwnerCompilesAndAgrees(string source)
    {
        const string Member = "[Objective] double F([Design(-3, 3)] double x, [Uncertain(-3, 3)] double u) => H(u) - H(x);";
        Check(Build.Of(source.Replace("MEMBER", Member, StringComparison.Ordinal)).Create("P"));
    }

    [Theory]
    [InlineData("return (x & u) - x;")]
    [InlineData("double y = u; y &= x; return y;")]
    [InlineData("return !u * x;")]
    public void AnExtensionOperatorIsAHelper(string body)
    {
        const string Operators = """
            static class Circuits
            {
                extension(double)
                {
                    public static double operator &(double l, double r) => l * r / (1 + l * l);
                    public static double operator !(double a) => 1 - a;
                }
            }
            """;
        var problem = Build.Problem(Operators, Bodies.Source(body));
        Assert.Empty(problem.Info.Notes);
        Check(problem);
    }

    [Theory]
    [InlineData("readonly double _old = 3;", "_old * a")]
    [InlineData("static double Old { get; } = 3;", "Old * a")]
    [InlineData("static double Old(double a) { try { return 3 * a; } finally { } }", "Old(a)")]
    public void GeneratedCodeNamesNothingThatIsObsoleteAsAnError(string member, string use)
    {
        string members = $"[Obsolete(\"Gone.\", true)] {member} [Obsolete] double Legacy(double a) => {use};";
        var problem = Build.Problem(Bodies.Source("return Legacy(u) + x;", members));
        Assert.Equal([7], problem.At([1], [2]));
        Check(problem);
    }

    private static void Check(IProblem problem)
    {
        Assert.DoesNotContain(problem.Info.Notes, note => note.Contains("the translation failed", StringComparison.Ordinal));
        Batches.Check(problem, mustVectorise: false);
        if (problem is IIntervalProblem)
        {
            Enclosures.Check(problem);
        }
    }
}
