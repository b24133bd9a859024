using System.Numerics;
using MinMaxDsl;

namespace Cluster;

/// <summary>A tuned vibration absorber, whose every evaluation waits as a call to a simulator would.</summary>
internal sealed partial class SlowAbsorber
{
    private const double MassRatio = 0.1;
    private const double PrimaryDamping = 0.1;

    [Objective]
    private static double Amplitude([Design(0, 1)] double damping, [Design(0.1, 1)] double tuning, [Uncertain(0, 2.5)] double frequency)
    {
        Thread.Sleep(10);
        var absorber = new Complex(tuning * tuning, 2 * damping * tuning * frequency);
        double square = frequency * frequency;
        var primary = new Complex(1 - square, 2 * PrimaryDamping * frequency);
        return 1 / (primary - (MassRatio * square * absorber / (absorber - square))).Magnitude;
    }
}
