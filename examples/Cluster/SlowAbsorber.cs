using System.Numerics;
using MinMaxDsl;

namespace Cluster;

/// <summary>A tuned vibration absorber, whose every evaluation waits as a call to a simulator would.</summary>
internal sealed partial class SlowAbsorber
{
    [Objective]
    private static double Amplitude([Design(0, 1)] double damping, [Design(0.1, 1)] double tuning, [Uncertain(0, 2.5)] double frequency)
    {
        const double MassRatio = 0.1, OwnDamping = 0.1;
        Thread.Sleep(10);
        var absorber = new Complex(tuning * tuning, 2 * damping * tuning * frequency);
        double square = frequency * frequency;
        return 1 / (new Complex(1 - square, 2 * OwnDamping * frequency) - (MassRatio * square * absorber / (absorber - square))).Magnitude;
    }
}
