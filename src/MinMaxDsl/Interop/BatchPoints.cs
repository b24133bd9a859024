using MinMaxDsl.CompilerServices;

namespace MinMaxDsl.Interop;

/// <summary>Reads a batch one point at a time.</summary>
internal static class BatchPoints
{
    public static void CopyPoint(this in Batch batch, int point, double[] design, double[] scenario)
    {
        for (int j = 0; j < design.Length; j++)
        {
            design[j] = batch.Design(j, point);
        }

        for (int j = 0; j < scenario.Length; j++)
        {
            scenario[j] = batch.Scenario(j, point);
        }
    }
}
