using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>The uniformity of every value of a function in one calling context, found as a least fixed point.</summary>
/// <remarks>An array's uniformity is that of its contents. A context is the uniformity of a call's arguments and of its control.</remarks>
internal sealed class UniformityAnalysis
{
    // Empirical. Past this many contexts, a function is taken at its worst, so that code size stays linear.
    private const int MaxContexts = 6;

    private readonly Dictionary<Value, Uniformity> values = [];

    // The uniformity of the conditions under which each instruction runs.
    private readonly Dictionary<Instruction, Uniformity> controls = [];
    private readonly Dictionary<Instruction, UniformityAnalysis> callees = [];
    private readonly Dictionary<Function, Dictionary<string, UniformityAnalysis>> contexts;
    private readonly Func<Instruction, bool> isSwept;
    private readonly bool isMain;
    private bool hasChanged;

    private UniformityAnalysis(
        Function function,
        Uniformity[] arguments,
        Uniformity control,
        Func<Instruction, bool> isSwept,
        UniformityAnalysis? caller)
    {
        Function = function;
        this.isSwept = isSwept;
        isMain = caller is null;
        contexts = caller?.contexts ?? [];
        for (int i = 0; i < arguments.Length; i++)
        {
            Raise(function.Body.Parameters[i], arguments[i]);
        }

        Escape(function.Body.Yields);
        do
        {
            hasChanged = false;
            Visit(function.Body, control);
            MoveUnfinishedArraysToSweep();
        }
        while (hasChanged);

        // The tape holds numbers only, so any other result is computed during the sweep.
        Results = Array.ConvertAll(
            function.Body.Yields,
            result => Join(Of(result), result.Type.IsNumber ? LeastUnder(control) : Uniformity.Uniform));
    }

    public Function Function { get; }

    public Uniformity[] Results { get; }

    /// <summary>The analysis when the chosen inputs vary, and so does every parameter that can.</summary>
    public static UniformityAnalysis Of(Function function, Func<Instruction, bool> isSwept)
        => new(function, Array.ConvertAll(function.Body.Parameters, WorstCase), Uniformity.Invariant, isSwept, caller: null);

    /// <summary>The analysis when every input varies.</summary>
    public static UniformityAnalysis OfAllInputs(Function function) => Of(function, _ => true);

    public Uniformity Of(Value value) => values.TryGetValue(value, out var uniformity) ? uniformity : Uniformity.Invariant;

    /// <summary>The uniformity of an instruction that is no call, leaving aside what its blocks hold.</summary>
    public Uniformity Of(Instruction instruction)
    {
        bool isForEachPoint = instruction is { Op: Op.Output, Detail: null }
            || instruction.IsUnknownCode
            || (instruction.Op == Op.Input && isSwept(instruction));
        return isForEachPoint ? Uniformity.Varying : Join(LeastUnder(controls[instruction]), JoinOf(instruction.Operands));
    }

    public bool IsVarying(Value value) => Of(value) == Uniformity.Varying;

    public bool IsVarying(Instruction instruction) => Of(instruction) == Uniformity.Varying;

    public UniformityAnalysis CalleeOf(Instruction call) => callees[call];

    /// <summary>Whether lanes leave a loop at different times.</summary>
    public bool Diverges(Instruction loop) => loop.Conditions.Any(IsVarying);

    private static Uniformity Join(Uniformity left, Uniformity right) => left > right ? left : right;

    // Work whose control depends on the points belongs to the sweep, but may still be the same in all lanes.
    private static Uniformity LeastUnder(Uniformity control) => control == Uniformity.Invariant ? control : Uniformity.Uniform;

    private static Uniformity WorstCase(Value value) => value.Type.Kind == IrTypeKind.Table ? Uniformity.Uniform : Uniformity.Varying;

    private static bool IsArray(Value value) => value.Type.Kind == IrTypeKind.Array;

    private static string ContextKey(Uniformity[] arguments, Uniformity control)
        => string.Concat(arguments.Append(control).Select(uniformity => (char)('0' + uniformity)));

    private Uniformity JoinOf(IEnumerable<Value> operands)
        => operands.Aggregate(Uniformity.Invariant, (joined, operand) => Join(joined, Of(operand)));

    private void Raise(Value value, Uniformity uniformity)
    {
        if (!value.IsConstant && uniformity > Of(value))
        {
            values[value] = uniformity;
            hasChanged = true;
        }
    }

    // Another function may store anything in an array that it shares.
    private void Escape(Value[] shared)
    {
        foreach (var array in shared.Where(IsArray))
        {
            Raise(array, Uniformity.Varying);
        }
    }

    // A merged array is an alias of each incoming one, so a store to it changes those too.
    private void Merge(Value value, IEnumerable<Value> incoming, Uniformity least)
    {
        Raise(value, IsArray(value) ? Uniformity.Uniform : least);
        foreach (var source in incoming)
        {
            Raise(value, Of(source));
            if (IsArray(value))
            {
                Raise(source, Of(value));
            }
        }
    }

    private void Visit(Block block, Uniformity control)
    {
        foreach (var instruction in block.Instructions)
        {
            controls[instruction] = control;
            switch (instruction.Op)
            {
                case Op.If or Op.Loop:
                    VisitBlocks(instruction, control);
                    break;
                case Op.Call:
                    VisitCall(instruction, control);
                    break;
                case Op.Store:
                    Raise(instruction.Operands[0], Join(control, Of(instruction)));
                    break;
                case Op.Apply when IsArray(instruction.Result):
                    Merge(instruction.Result, instruction.Operands.Skip(1), control);
                    break;
                default:
                    Array.ForEach(instruction.Results, result => Raise(result, Of(instruction)));
                    break;
            }
        }
    }

    // Lanes that have left a loop no longer care what it carries, so its counter stays uniform though its results vary.
    private void VisitBlocks(Instruction instruction, Uniformity control)
    {
        var decision = JoinOf(instruction.Conditions);
        var innerControl = Join(control, decision);
        foreach (var block in instruction.Blocks)
        {
            foreach (var parameter in block.Parameters)
            {
                Merge(parameter, instruction.Incoming(parameter), LeastUnder(innerControl));
            }

            Visit(block, innerControl);
        }

        foreach (var result in instruction.Results)
        {
            Merge(result, instruction.Incoming(result), Join(decision, LeastUnder(control)));
        }
    }

    private void VisitCall(Instruction call, Uniformity control)
    {
        Escape(call.Operands);
        var callee = AnalyseCallee(call, control);
        callees[call] = callee;
        for (int i = 0; i < call.Results.Length; i++)
        {
            Raise(call.Results[i], callee.Results[i]);
        }
    }

    private UniformityAnalysis AnalyseCallee(Instruction call, Uniformity control)
    {
        var function = call.Callee!;
        if (!contexts.TryGetValue(function, out var analysed))
        {
            analysed = [];
            contexts[function] = analysed;
        }

        var arguments = Array.ConvertAll(call.Operands, argument => IsArray(argument) ? Uniformity.Varying : Of(argument));
        if (analysed.Count >= MaxContexts && !analysed.ContainsKey(ContextKey(arguments, control)))
        {
            arguments = Array.ConvertAll(call.Operands, WorstCase);
            control = Uniformity.Varying;
        }

        string key = ContextKey(arguments, control);
        if (!analysed.TryGetValue(key, out var callee))
        {
            callee = new UniformityAnalysis(function, arguments, control, isSwept, caller: this);
            analysed[key] = callee;
        }

        return callee;
    }

    // An array that is filled before the sweep can serve it only if it is complete by the time the sweep first looks into it.
    private void MoveUnfinishedArraysToSweep()
    {
        var readInSweep = new HashSet<Value>();
        foreach (var statement in Function.Body.Instructions)
        {
            List<Instruction> parts = [statement, .. statement.Blocks.SelectMany(block => block.Descendants())];
            foreach (var read in parts.Where(part => part.Op is Op.Load or Op.Code && Of(part) != Uniformity.Invariant))
            {
                readInSweep.UnionWith(read.Operands.Where(IsArray));
            }

            var written = parts.Where(part => part.Op == Op.Store).Select(store => store.Operands[0]);
            foreach (var array in readInSweep.Where(array => !isMain || array.Depth > 0 || written.Contains(array)))
            {
                Raise(array, Uniformity.Uniform);
            }
        }
    }
}
