namespace MinMaxDsl.Benchmarks.LongRuns;

/// <summary>A coupled saddle in three variables a side, which waits or computes for a while at every call.</summary>
internal sealed partial class Costly(int waitMilliseconds, int spins)
{
    [Objective]
    private double Cost([Design(-5, 5, Length = 3)] ReadOnlySpan<double> d, [Uncertain(-3, 3, Length = 3)] ReadOnlySpan<double> u)
    {
        if (waitMilliseconds > 0)
        {
            Thread.Sleep(waitMilliseconds);
        }

        double sum = 0, churn = d[0];
        for (int i = 0; i < spins; i++)
        {
            churn = Math.Sin(churn) + 0.5;
        }

        for (int i = 0; i < d.Length; i++)
        {
            sum += ((d[i] - 1) * (d[i] - 1)) + (d[i] * u[i]) - (u[i] * u[i]) + (0.5 * Math.Cos((3 * u[i]) + d[(i + 1) % d.Length]));
        }

        return sum + (0 * churn);
    }
}
