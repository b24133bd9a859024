using MinMaxDsl.NLopt;
using MinMaxDsl.Problems;

namespace MinMaxDsl.Benchmarks.Solvers;

/// <summary>NLopt inside NLopt over a plain lambda, with nothing of ours between them but the binding.</summary>
/// <param name="Outer">The search over designs.</param>
/// <param name="Inner">The search over scenarios.</param>
internal sealed record NestedNLopt(NestedNLopt.Level Outer, NestedNLopt.Level Inner)
{
    public delegate double Cost(ReadOnlySpan<double> d, ReadOnlySpan<double> u);

    /// <summary>The user's own methods of <see cref="Catalogue.Classic"/>, in its order.</summary>
    public static Cost[] Classic { get; } =
    [
        (d, u) => Mwp1.Cost(d[0], d[1], u[0], u[1]),
        (d, u) => Mwp2.Cost(d[0], d[1], u[0], u[1]),
        (d, u) => Mwp3.Cost(d[0], d[1], u[0], u[1]),
        (d, u) => Mwp4.Cost(d[0], d[1], u),
        Mwp5.Cost,
        Mwp6.Cost,
        Mwp7.Cost,
        (d, u) => Mwp8.Cost(d[0], u[0]),
        (d, u) => Mwp9.Cost(d[0], u[0]),
        (d, u) => Mwp10.Cost(d[0], u[0]),
        (d, u) => Mwp11.Cost(d[0], u[0]),
        (d, u) => Mwp12.Cost(d[0], d[1], u[0], u[1]),
        (d, u) => Mwp13.Cost(d[0], d[1], u[0], u[1]),
        (d, u) => VibrationAbsorber.Amplitude(d[0], d[1], u[0]),
    ];

    /// <summary>From the cheapest, which suits only smooth saddles, to the one that assumes least.</summary>
    public static NestedNLopt[] Recipes { get; } =
    [
        new(new(0, "LN_BOBYQA"), new(0, "LN_BOBYQA")),
        new(new(0, "LN_NELDERMEAD"), new(0, "LN_BOBYQA")),
        new(new(0, "LN_NELDERMEAD"), new(30, "LN_BOBYQA")),
        new(new(30, "LN_NELDERMEAD"), new(30, "LN_BOBYQA")),
        new(new(30, "LN_NELDERMEAD"), new(150, "LN_BOBYQA")),
        new(new(120, "LN_NELDERMEAD"), new(150, "LN_BOBYQA")),
    ];

    public double[] Solve(ProblemInfo info, Cost cost, int seed)
    {
        var random = new Random(seed);
        Box designs = new(info.DesignDomains), scenarios = new(info.ScenarioDomains);
        double WorstCase(ReadOnlySpan<double> point, Span<double> gradient)
        {
            double[] design = point.ToArray();
            return -Inner.Minimize(scenarios, (scenario, _) => -cost(design, scenario), random, 1e-6).Value;
        }

        return Outer.Minimize(designs, WorstCase, random, 1e-8).Point;
    }

    public override string ToString() => $"{Outer} / {Inner}";

    internal sealed class Box(IReadOnlyList<Domain> domains)
    {
        public double[] Lower { get; } = [.. domains.Select(domain => domain.Lower)];

        public double[] Upper { get; } = [.. domains.Select(domain => domain.Upper)];
    }

    /// <summary>
    /// A local method, from a random point or from the best of a DIRECT-L search with this many points for each variable.
    /// </summary>
    internal sealed record Level(int GlobalPoints, string Local)
    {
        public (double[] Point, double Value) Minimize(Box box, Objective objective, Random random, double tolerance)
        {
            double[] point = new double[box.Lower.Length];
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = box.Lower[j] + (random.NextDouble() * (box.Upper[j] - box.Lower[j]));
            }

            double width = box.Upper[0] - box.Lower[0];
            if (GlobalPoints > 0)
            {
                var direct = new Minimization("GN_DIRECT_L", box.Lower, box.Upper, objective)
                {
                    MaxEvaluations = GlobalPoints * point.Length,
                };
                direct.Run(point);
            }

            var local = new Minimization(Local, box.Lower, box.Upper, objective)
            {
                StepTolerance = tolerance * width,
                InitialStep = (GlobalPoints > 0 ? 0.02 : 0.2) * width,
                MaxEvaluations = 300 * point.Length,
            };
            return (point, local.Run(point).Value);
        }

        public override string ToString() => (GlobalPoints > 0 ? $"D{GlobalPoints}+" : "") + Local[3];
    }
}
