using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

internal enum Stage
{
    /// <summary>Runs once for the batch.</summary>
    Prelude,

    /// <summary>Runs for each vector of points.</summary>
    Sweep,
}

/// <summary>Assigns the work of a function to the prelude and the sweep, by the uniformity of its values.</summary>
/// <remarks>
/// What the prelude computes outside all loops and branches reaches the sweep as a local. What it computes inside them is
/// recorded on a tape, which each vector replays in the same order, unless computing it again is as quick.
/// </remarks>
internal sealed class StageSplit
{
    // Empirical, in vector additions: a cheaper value is rematerialised in the sweep.
    private const int MinTapedCost = 3;

    private readonly Dictionary<UniformityAnalysis, StageSplit> callees;
    private readonly Dictionary<Value, int> rematerialisationCosts = [];
    private readonly bool isMain;
    private readonly bool preludeHasEffect;
    private readonly bool sweepHasEffect;

    public StageSplit(UniformityAnalysis analysis, bool hasPrelude = true)
        : this(analysis, hasPrelude, [], isMain: true)
    {
    }

    private StageSplit(UniformityAnalysis analysis, bool hasPrelude, Dictionary<UniformityAnalysis, StageSplit> callees, bool isMain)
    {
        Analysis = analysis;
        HasPrelude = hasPrelude;
        this.callees = callees;
        this.isMain = isMain;

        var instructions = Body.Descendants();
        EstimateRematerialisationCosts(instructions);
        Sweep = LivenessIn(Stage.Sweep, Results(Body.Yields, Stage.Sweep), ComesFromPrelude);
        Prelude = LivenessIn(Stage.Prelude, Results(Body.Yields, Stage.Prelude).Concat(Sweep.LiveIn));

        // Both stages of a call stay once either uses the tape, or they would fall out of step.
        bool usesTape = Sweep.LiveIn.Any(IsTaped);
        sweepHasEffect = usesTape || instructions.Exists(instruction => HasEffectIn(Stage.Sweep, instruction));
        preludeHasEffect = usesTape || instructions.Exists(instruction => HasEffectIn(Stage.Prelude, instruction));
    }

    public UniformityAnalysis Analysis { get; }

    /// <summary>False for a function of one box, which has nothing to share.</summary>
    public bool HasPrelude { get; }

    public Liveness Prelude { get; }

    public Liveness Sweep { get; }

    /// <summary>The stages of a helper, once they are built. The sweep comes with and without a mask.</summary>
    public Dictionary<(Stage Stage, bool IsMasked), Function> Built { get; } = [];

    private Block Body => Analysis.Function.Body;

    public bool IsTaped(Value value) => Sweep.LiveIn.Contains(value) && !IsPassedAsLocal(value);

    public StageSplit CalleeOf(Instruction call)
    {
        var analysis = Analysis.CalleeOf(call);
        if (!callees.TryGetValue(analysis, out var callee))
        {
            callee = new StageSplit(analysis, HasPrelude, callees, isMain: false);
            callees[analysis] = callee;
        }

        return callee;
    }

    /// <summary>Of a call's arguments or this function's parameters, those that one stage needs.</summary>
    public Value[] Arguments(Value[] all, Stage stage)
    {
        var live = stage == Stage.Prelude ? Prelude : Sweep;
        return [.. all.Where((_, i) => live.Contains(Body.Parameters[i]))];
    }

    /// <summary>Of a call's results or this function's yields, those that one stage computes.</summary>
    public Value[] Results(Value[] all, Stage stage) => [.. all.Where((_, i) => StageOf(Analysis.Results[i]) == stage)];

    private Stage StageOf(Uniformity uniformity) => HasPrelude && uniformity == Uniformity.Invariant ? Stage.Prelude : Stage.Sweep;

    private Liveness LivenessIn(Stage stage, IEnumerable<Value> liveOut, Func<Value, bool>? isLiveIn = null) => new(
        Body,
        isRoot: instruction => HasEffectIn(stage, instruction),
        liveOut,
        isLiveIn,
        argumentsOf: call => CalleeOf(call).Arguments(call.Operands, stage));

    private bool HasEffectIn(Stage stage, Instruction instruction)
    {
        if (instruction.Op != Op.Call)
        {
            return instruction.HasEffect && StageOf(Analysis.Of(instruction)) == stage;
        }

        var callee = CalleeOf(instruction);
        return stage == Stage.Prelude ? callee.preludeHasEffect : callee.sweepHasEffect;
    }

    private bool ComesFromPrelude(Value value)
    {
        bool isWorthTaping = value.Type.IsNumber && RematerialisationCost(value) >= MinTapedCost;
        return StageOf(Analysis.Of(value)) == Stage.Prelude && (IsPassedAsLocal(value) || isWorthTaping);
    }

    private bool IsPassedAsLocal(Value value) => isMain && value.Depth == 0;

    private void EstimateRematerialisationCosts(List<Instruction> instructions)
    {
        foreach (var instruction in instructions)
        {
            int cost = Math.Min(RematerialisationCost(instruction), MinTapedCost);
            bool isSimple = instruction is { Op: Op.Apply, Cost: 1 };
            foreach (var result in instruction.Results.Where(result => !IsPassedAsLocal(result)))
            {
                // Simple work on integers and truth values counts as free.
                rematerialisationCosts[result] = isSimple && result.Type.Kind != IrTypeKind.Real ? 0 : cost;
            }
        }
    }

    private int RematerialisationCost(Instruction instruction)
    {
        bool isRepeatable = instruction.IsTotal || instruction.Op == Op.Code;
        if (!isRepeatable)
        {
            return MinTapedCost;
        }

        bool isRead = instruction.Op is Op.Input or Op.Load || instruction.Snippet is { IsRead: true };
        return isRead ? 0 : instruction.Cost + instruction.Operands.Sum(RematerialisationCost);
    }

    private int RematerialisationCost(Value value) => rematerialisationCosts.TryGetValue(value, out int cost) ? cost : 0;
}
