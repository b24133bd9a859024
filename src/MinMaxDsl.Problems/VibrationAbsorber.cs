namespace MinMaxDsl.Problems;

/// <summary>A tuned mass on a spring and damper, which calms a structure that is shaken at an unknown frequency.</summary>
public sealed partial class VibrationAbsorber
{
    private const double MassRatio = 0.1;
    private const double PrimaryDamping = 0.1;

    /// <summary>The primary mass's amplitude, as a multiple of its static deflection.</summary>
    /// <param name="damping">The absorber's damping ratio.</param>
    /// <param name="tuning">The absorber's natural frequency over the primary's.</param>
    /// <param name="frequency">The forcing frequency over the primary's natural frequency.</param>
    [Objective]
    public static double Amplitude([Design(0, 1)] double damping, [Design(0, 1)] double tuning, [Uncertain(0, 2.5)] double frequency)
    {
        // The usual formula is multiplied through by the square of the tuning, so that it holds at zero too.
        double t2 = tuning * tuning, f2 = frequency * frequency;
        double detuning = t2 - f2;
        double friction = 2 * damping * tuning * frequency;
        double real = (1 - f2) * detuning - MassRatio * t2 * f2 - 2 * PrimaryDamping * frequency * friction;
        double imaginary = friction * (1 - (1 + MassRatio) * f2) + 2 * PrimaryDamping * frequency * detuning;
        return frequency == 0 ? 1 : Math.Sqrt((detuning * detuning + friction * friction) / (real * real + imaginary * imaginary));
    }
}
