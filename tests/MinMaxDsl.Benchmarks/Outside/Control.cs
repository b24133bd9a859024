using System.Numerics;

namespace MinMaxDsl.Benchmarks.Outside;

/// <summary>The largest integral gain for three equal lags, with a sensitivity of at most 1.4.</summary>
/// <param name="share">How far the plant's gain and its lag may each be off.</param>
internal sealed partial class PiTuning(double share)
{
    [Objective]
    private static double Cost([Design(0, 10)] double ki) => -ki;

    [Constraint(AtMost = 1.4)]
    private double Sensitivity(
        [Design(0, 10)] double kp,
        double ki,
        [Uncertain(-1, 1)] double gain,
        [Uncertain(-1, 1)] double lag,
        [Uncertain(-2, 2)] double decade)
    {
        Complex s = new(0, Math.Pow(10, decade));
        Complex pole = 1 + (1 + share * lag) * s;
        return 1 / Complex.Abs(1 + (1 + share * gain) * (kp + ki / s) / (pole * pole * pole));
    }

    // Routh's condition for a stable loop.
    [Constraint]
    private double Instability(double kp, double ki, double gain, double lag)
    {
        double plantGain = 1 + share * gain;
        return 9 * plantGain * (1 + share * lag) * ki - (1 + plantGain * kp) * (8 - plantGain * kp);
    }
}

/// <summary>H-infinity reduction of a sum of lags by one order. The least error is the last Hankel singular value (Glover 1984).</summary>
internal sealed partial class Reduction(double[] plantPoles)
{
    private int Order => plantPoles.Length - 1;

    [Objective]
    private double Error(
        [Design(-1, 1)] double direct,
        [Design(0, 5, LengthFrom = nameof(Order))] ReadOnlySpan<double> gain,
        [Design(0.01, 200, LengthFrom = nameof(Order))] ReadOnlySpan<double> pole,
        [Uncertain(-4, 5)] double decade)
    {
        Complex s = new(0, Math.Pow(10, decade));
        Complex error = -direct;
        for (int i = 0; i < plantPoles.Length; i++)
        {
            error += plantPoles[i] / (s + plantPoles[i]);
        }

        for (int i = 0; i < gain.Length; i++)
        {
            error -= gain[i] * pole[i] / (s + pole[i]);
        }

        return Complex.Abs(error);
    }
}

/// <summary>The causal filter that is nearest to an anticausal one in the H-infinity norm.</summary>
internal sealed partial class Nehari(int taps)
{
    private int Taps => taps;

    [Objective]
    private double Error([Design(-10, 10, LengthFrom = nameof(Taps))] ReadOnlySpan<double> tap, [Uncertain(0, Math.PI)] double frequency)
    {
        Complex z = new(Math.Cos(frequency), Math.Sin(frequency));
        Complex delay = new(Math.Cos(frequency), -Math.Sin(frequency));
        Complex response = 0;
        for (int k = taps - 1; k >= 0; k--)
        {
            response = response * delay + tap[k];
        }

        return Complex.Abs(z / (1 - 0.8 * z) + z / (1 + 0.5 * z * z) - response);
    }
}
