namespace MinMaxDsl.Benchmarks.Published;

/// <summary>Repeats one experiment of the papers with our implementation of its method.</summary>
internal static class PublishedFigures
{
    private static readonly Dictionary<string, Action<int>> Tables = new()
    {
        ["accuracy"] = NestedTables.Accuracy,
        ["small-budget"] = NestedTables.SmallBudget,
        ["classic"] = MemeticTables.Classic,
        ["pairs"] = MemeticTables.Pairs,
        ["unimodal"] = MemeticTables.Unimodal,
        ["minimiser"] = MinimiserTable.Print,
        ["departures"] = DepartureTable.Print,
    };

    public static string Usage => $"{string.Join('|', Tables.Keys)} SEEDS";

    public static int Run(string[] arguments)
    {
        if (arguments is not [var name, var count]
            || !Tables.TryGetValue(name, out var table)
            || !int.TryParse(count, out int seeds)
            || seeds < 1)
        {
            Console.Error.WriteLine($"Usage: published {Usage}");
            return 2;
        }

        table(seeds);
        return 0;
    }
}
