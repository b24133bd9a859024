using MinMaxDsl.Problems;

namespace MinMaxDsl.Benchmarks.Bounds;

/// <summary>
/// The design bounds that a catalogue problem's optimum depends on: those that are active there, and those that cut off a better or an
/// undefined region. All others can go, because outside them the worst case exceeds the reference or a constraint is broken.
/// </summary>
internal static class KeptBounds
{
    /// <summary>The bounds that must stay, for each place of the flat design.</summary>
    public static Sides[] Of(Benchmark benchmark)
    {
        int count = benchmark.Problem.Info.DesignCount;
        return [.. Enumerable.Range(0, count).Select(place => At(benchmark.Name.Split('+'), place, place == count - 1))];
    }

    private static Sides At(string[] name, int place, bool isLast) => (name, place) switch
    {
        // MWP9 is best at its lower bound, and falls without end beyond 15. Every constraint but GFc7 rules that out.
        (["MWP9"] or ["MWP9", "GFc7"], _) => Sides.Both,
        (["MWP9", _], _) => Sides.Lower,

        // MWP10 is best at its upper bound, and better still below -10. The shifted half-spaces end before that bound.
        // GFc3 to GFc6 admit only designs near it.
        (["MWP10"] or ["MWP10", "GFc1" or "GFc2" or "GFc7"], _) => Sides.Both,
        (["MWP10", "GFc1q" or "GFc2q"], _) => Sides.Lower,
        (["MWP10", _], _) => Sides.Upper,

        // MWP11 is even, and better far out on either side. A half-space rules out one side, and GFc3 to GFc6 both.
        (["MWP11"] or ["MWP11", "GFc7"], _) => Sides.Both,
        (["MWP11", "GFc1" or "GFc2" or "GFc1q" or "GFc2q"], _) => Sides.Lower,

        // Active at the optimum.
        (["MWP12"], 0) => Sides.Upper,
        (["BrokenFront"] or ["Portfolio150"], _) => Sides.Lower,

        // Neither a damping ratio nor a frequency can be negative.
        (["Absorber"], _) => Sides.Lower,

        // A variable far from the centre turns the saddle before it upside down, and the last one turns its own. That costs more than it
        // gains while both its neighbours keep their bounds, so every other variable can be free.
        ([var host, ..], _) when host.StartsWith("GFf2", StringComparison.Ordinal) && (place % 2 == 1 || isLast) => Sides.Both,

        // The cost falls without end on both sides, where the constraint holds.
        (["ConcaveFront"], 0) => Sides.Both,

        // Other lengths match the eleven frequencies better. An impedance is positive.
        (["Transformer"], < 3) => Sides.Both,
        (["Transformer"], _) => Sides.Lower,

        // The lower bound is active, and there are feasible designs beyond the upper one, as at (300, 0.0202).
        (["NoSliver"], 0) => Sides.Both,
        _ => Sides.Neither,
    };
}
