using MinMaxDsl.Benchmarks.Measuring;

namespace MinMaxDsl.Benchmarks.Evaluators;

internal static class EvaluatorReport
{
    public static void Print(Row[] rows)
    {
        var variants = Enum.GetValues<Variant>();
        string[] Cells(Row row) => [row.Work.Name, .. variants.Select(variant => Cell([row], variant, remark: true)), $"{Bytes(row)}"];
        Markdown.Table(
        [
            ["Kernel", "Plain loop", "Default", "[FastMath]", "C", "C -ffast-math", "NumPy", "Bytes per batch"],
            .. rows.Select(Cells),
            ["Geometric mean", .. variants.Select(variant => Cell(rows, variant, remark: false)), ""],
        ]);

        double mean = SpeedUp(rows, Variant.Default);
        double floor = 0.35 * Machine.Lanes;
        var slowest = rows.MinBy(row => row.SpeedUp(Variant.Default));
        double minSpeedUp = slowest.SpeedUp(Variant.Default);
        Markdown.Target(mean >= 0.8 * Machine.Lanes, $"a mean speed-up of at least 0.8 x lanes = {0.8 * Machine.Lanes:F1}", $"{mean:F2}");
        Markdown.Target(minSpeedUp >= floor, $"no kernel under 0.35 x lanes = {floor:F1}", $"{slowest.Work.Name}, {minSpeedUp:F2}");
        Compare(rows, Variant.Default, Variant.StrictC, "the default mode ahead of strict C");
        Compare(rows, Variant.FastMath, Variant.FastC, "[FastMath] level with fast-math C or ahead");
        Markdown.Target(rows.All(row => Bytes(row) == 0), "nothing allocated", $"at most {rows.Max(Bytes)} bytes per batch");
        foreach (var row in rows)
        {
            foreach (string note in row.Work.Strict.Info.Notes)
            {
                Console.WriteLine($"- {row.Work.Name}: {note}");
            }
        }
    }

    private static void Compare(Row[] rows, Variant ours, Variant rival, string target)
    {
        if (!rows[0].Cells.ContainsKey(rival))
        {
            Console.WriteLine($"- Not measured: {target}.");
            return;
        }

        double ratio = SpeedUp(rows, ours) / SpeedUp(rows, rival);
        Markdown.Target(ratio >= 1, target, $"{ratio:F2} times its speed");
    }

    private static string Cell(Row[] rows, Variant variant, bool remark)
    {
        if (!rows[0].Cells.TryGetValue(variant, out var cell))
        {
            return "";
        }

        string time = $"{GeometricMean(rows.Select(row => row.Nanoseconds(variant))):F2}";
        string suffix = remark && cell.Remark != "" ? ", " + cell.Remark : "";
        return variant == Variant.Loop ? time : $"{time} ({SpeedUp(rows, variant):F1}x{suffix})";
    }

    private static long? Bytes(Row row) => row.Cells[Variant.Default].Timing.Bytes + row.Cells[Variant.FastMath].Timing.Bytes;

    private static double SpeedUp(Row[] rows, Variant variant) => GeometricMean(rows.Select(row => row.SpeedUp(variant)));

    private static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
