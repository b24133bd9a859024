using MinMaxDsl;

var bracket = new Bracket();
var solution = bracket.Solve();
Console.WriteLine($"{solution}\n");

// Search saw only the broad resonance. The certificate covers every frequency, so it meets the narrow one.
Console.WriteLine($"{bracket.Certify(solution)}\n");

// One call takes up what the proof finds, until the answer is proven.
Console.WriteLine(bracket.Solve(new() { Prove = true }));

/// <summary>
/// The lightest bracket that may be shaken at any frequency. One of its two resonances is a ten-millionth of the range wide.
/// </summary>
sealed partial class Bracket
{
    [Objective]
    static double Mass([Design(1, 10)] double thickness) => 0.3 * thickness;

    [Constraint(AtMost = 100)]
    static double Stress(double thickness, [Uncertain(0, 1000)] double frequency)
        => (100 + 300 * Resonance(frequency, 120, 40) + 900 * Resonance(frequency, 731.4159, 1e-4)) / (thickness * thickness);

    static double Resonance(double frequency, double centre, double width) => Math.Exp(-Math.Pow((frequency - centre) / width, 2));
}
