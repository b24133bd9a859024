using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Chooses how many vectors of points a kernel keeps in flight: enough to hide the latency of its critical path.</summary>
/// <remarks>Times are in vector additions. All the constants are empirical.</remarks>
internal static class Interleaving
{
    private const int MaxVectors = 4;
    private const int MaxInstructions = 1600;

    // The number of vectors doubles while the latency exceeds the time that their instructions take by this factor.
    private const double MaxLatencyRatio = 1.5;

    // What a processor overlaps by itself, from one vector or iteration to the next.
    private const int OutOfOrderWindow = 120;

    // A simple instruction takes as long as about nine could be started; a function's own steps overlap in part.
    private const int SimpleLatency = 9;
    private const int LatencyPerCost = 4;

    public static int Choose(Function main)
    {
        var instructions = main.ReachableInstructions().ToList();
        var loops = instructions.Where(instruction => instruction.Op is Op.Loop or Op.Sweep);
        double ratio = loops.Select(LatencyRatio).DefaultIfEmpty().Max();
        int vectors = 1;
        while (vectors < MaxVectors && ratio > MaxLatencyRatio * vectors && 2 * vectors * instructions.Count <= MaxInstructions)
        {
            vectors *= 2;
        }

        return vectors;
    }

    // How many times longer an iteration takes than its instructions keep the processor busy.
    private static double LatencyRatio(Instruction loop)
    {
        var body = loop.Blocks[0];
        int cost = body.Descendants().Where(IsVectorWork).Sum(instruction => instruction.Cost);
        if (cost == 0)
        {
            return 0;
        }

        if (cost > OutOfOrderWindow)
        {
            // Iterations this long hardly overlap, so every chain counts.
            int criticalPath = ReadyTimes(body, starts: null).Values.DefaultIfEmpty().Max();
            return (double)criticalPath / (cost + OutOfOrderWindow);
        }

        // Shorter ones overlap as far as their loop-carried dependences allow.
        var carried = Array.FindAll(body.Parameters, parameter => parameter.IsVarying);
        var ready = ReadyTimes(body, carried);
        int carriedPath = body.Yields.Where(ready.ContainsKey).Select(value => ready[value]).DefaultIfEmpty().Max();
        return (double)carriedPath / cost;
    }

    private static bool IsVectorWork(Instruction instruction)
        => instruction.Blocks.Length == 0 && Array.Exists(instruction.Results, result => result.IsVarying);

    /// <summary>When each vector is ready, counted from some values or else from the start of the block.</summary>
    private static Dictionary<Value, int> ReadyTimes(Block body, Value[]? starts)
    {
        var ready = (starts ?? []).ToDictionary(start => start, _ => 0);
        Visit(body);
        return ready;

        void Visit(Block block)
        {
            foreach (var instruction in block.Instructions)
            {
                Array.ForEach(instruction.Blocks, Visit);
                foreach (var result in instruction.Results.Where(result => result.IsVarying))
                {
                    var inputs = instruction.Blocks.Length > 0 ? instruction.Incoming(result) : instruction.Operands;
                    var times = inputs.Where(ready.ContainsKey).Select(input => ready[input]).ToList();
                    if (starts is null || times.Count > 0)
                    {
                        ready[result] = times.DefaultIfEmpty().Max() + Latency(instruction);
                    }
                }
            }
        }
    }

    private static int Latency(Instruction instruction) => instruction switch
    {
        { Blocks.Length: > 0 } => 0,
        { Cost: 1 } => SimpleLatency,
        _ => LatencyPerCost * instruction.Cost,
    };
}
