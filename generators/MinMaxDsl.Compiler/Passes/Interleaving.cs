using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Decides how many vectors of points a kernel keeps in flight: enough to fill the time that its longest chain of results spends waiting.</summary>
internal static class Interleaving
{
    private const int MostVectors = 4;
    private const int MostInstructions = 1600;

    // What a processor overlaps by itself, in vector additions, from one vector or round to the next.
    private const int Window = 120;

    public static int Choose(Function main)
    {
        var work = main.ReachableInstructions().ToList();
        double idleness = work.Where(loop => loop.Op is Op.Loop or Op.Sweep).Select(Idleness).DefaultIfEmpty().Max();
        int vectors = 1;
        while (vectors < MostVectors && idleness > 1.5 * vectors && 2 * vectors * work.Count <= MostInstructions)
        {
            vectors *= 2;
        }

        return vectors;
    }

    // How many times longer a round takes than its instructions keep the processor busy.
    private static double Idleness(Instruction loop)
    {
        var body = loop.Blocks[0];
        var work = body.Descendants().FindAll(instruction => instruction.Blocks.Length == 0 && Array.Exists(instruction.Results, result => result.IsVarying));
        int cost = work.Sum(instruction => instruction.Cost);
        if (cost == 0)
        {
            return 0;
        }

        // Rounds overlap as far as what they carry allows, unless they are too long for that.
        var carried = Array.FindAll(body.Parameters, parameter => parameter.IsVarying);
        var ready = Delays(body, cost > Window ? null : carried);
        var ends = cost > Window ? ready.Values : body.Yields.Where(ready.ContainsKey).Select(value => ready[value]);
        return (double)ends.DefaultIfEmpty().Max() / (cost > Window ? cost + Window : cost);
    }

    /// <summary>When each vector is ready, in the time of one vector addition, counted from some values or else from the start.</summary>
    private static Dictionary<Value, int> Delays(Block body, Value[]? starts)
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
                    var inputs = (instruction.Blocks.Length > 0 ? Liveness.Origins(instruction, result) : instruction.Operands).Where(ready.ContainsKey).ToList();
                    if (starts is null || inputs.Count > 0)
                    {
                        ready[result] = inputs.Select(input => ready[input]).DefaultIfEmpty().Max() + (instruction.Blocks.Length > 0 ? 0 : Latency(instruction));
                    }
                }
            }
        }
    }

    // A simple instruction takes as long as about nine could be started; a function's own steps overlap in part.
    private static int Latency(Instruction instruction) => instruction.Cost == 1 ? 9 : 4 * instruction.Cost;
}
