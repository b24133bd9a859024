using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

internal enum Spread
{
    /// <summary>The same for the whole batch, so computed once before the sweep.</summary>
    Invariant,

    /// <summary>The same in all lanes, but reached in a way that depends on the points.</summary>
    Uniform,

    /// <summary>Different in each lane.</summary>
    Varying,
}

/// <summary>The spread of every value of a function, for one kind of call. An array's spread is that of its contents.</summary>
internal sealed class Spreads
{
    // Past this many kinds of call, a function is taken at its worst, so that code size stays linear.
    private const int MostVariants = 6;

    private readonly Dictionary<Value, Spread> _values = [];
    private readonly Dictionary<Instruction, Spread> _controls = [];
    private readonly Dictionary<Instruction, Spreads> _callees = [];
    private readonly Dictionary<Function, Dictionary<string, Spreads>> _variants;
    private readonly Func<Instruction, bool> _isSwept;
    private readonly bool _isMain;
    private bool _changed;

    private Spreads(Function function, Spread[] arguments, Spread control, Func<Instruction, bool> isSwept, Dictionary<Function, Dictionary<string, Spreads>>? variants)
    {
        (Function, _isSwept, _isMain, _variants) = (function, isSwept, variants is null, variants ?? []);
        for (int i = 0; i < arguments.Length; i++)
        {
            Raise(function.Body.Parameters[i], arguments[i]);
        }

        Array.ForEach(function.Body.Yields, Escape);
        do
        {
            _changed = false;
            Visit(function.Body, control);
            ThawArrays();
        }
        while (_changed);

        // The tape holds numbers only, so any other result is computed during the sweep.
        Results = Array.ConvertAll(function.Body.Yields, result => Max(Of(result), result.Type.IsNumber ? Reached(control) : Spread.Uniform));
    }

    public Function Function { get; }

    public Spread[] Results { get; }

    /// <summary>The spreads when one side is swept.</summary>
    public static Spreads Of(Function main, Side swept) => Of(main, input => input.Side == swept);

    /// <summary>The spreads when the chosen inputs vary, and so does every parameter that can.</summary>
    public static Spreads Of(Function function, Func<Instruction, bool> isSwept)
        => new(function, Array.ConvertAll(function.Body.Parameters, Worst), Spread.Invariant, isSwept, null);

    public Spread Of(Value value) => _values.TryGetValue(value, out var spread) ? spread : Spread.Invariant;

    /// <summary>The spread of an instruction that has no blocks and is no call.</summary>
    public Spread Of(Instruction instruction)
        => instruction is { Op: Op.Output, Detail: null } || instruction.Snippet?.Purity == Purity.Unknown || (instruction.Op == Op.Input && _isSwept(instruction))
            ? Spread.Varying
            : instruction.Operands.Aggregate(Reached(ControlOf(instruction)), (most, operand) => Max(most, Of(operand)));

    /// <summary>The spread of the conditions under which an instruction runs.</summary>
    public Spread ControlOf(Instruction instruction) => _controls[instruction];

    public Spreads CalleeOf(Instruction call) => _callees[call];

    /// <summary>Whether lanes leave a loop at different times.</summary>
    public bool Diverges(Instruction loop) => loop.Blocks[0].Exits.Any(exit => Of(exit.Operands[0]) == Spread.Varying);

    private static Spread Max(Spread left, Spread right) => left > right ? left : right;

    private static Spread Reached(Spread control) => control == Spread.Invariant ? control : Spread.Uniform;

    private static Spread Worst(Value parameter) => parameter.Type.Kind == IrTypeKind.Table ? Spread.Uniform : Spread.Varying;

    private void Raise(Value value, Spread spread)
    {
        if (!value.IsConstant && spread > Of(value))
        {
            _values[value] = spread;
            _changed = true;
        }
    }

    // The other function may store anything in it.
    private void Escape(Value value) => Raise(value, value.Type.Kind == IrTypeKind.Array ? Spread.Varying : Spread.Invariant);

    private void Merge(Value value, IEnumerable<Value> origins, Spread least)
    {
        bool isArray = value.Type.Kind == IrTypeKind.Array;
        Raise(value, isArray ? Spread.Uniform : least);
        foreach (var origin in origins)
        {
            Raise(value, Of(origin));
            Raise(origin, isArray ? Of(value) : Spread.Invariant);
        }
    }

    private void Visit(Block block, Spread control)
    {
        foreach (var instruction in block.Instructions)
        {
            _controls[instruction] = control;
            switch (instruction.Op)
            {
                case Op.If or Op.Loop:
                    VisitBlocks(instruction, control);
                    break;
                case Op.Call:
                    VisitCall(instruction, control);
                    break;
                case Op.Store:
                    Raise(instruction.Operands[0], Max(control, Of(instruction)));
                    break;
                case Op.Apply when instruction.Result.Type.Kind == IrTypeKind.Array:
                    Merge(instruction.Result, instruction.Operands.Skip(1), control);
                    break;
                default:
                    Array.ForEach(instruction.Results, result => Raise(result, Of(instruction)));
                    break;
            }
        }
    }

    // Lanes that have left a loop no longer care what it carries, so its counter stays uniform though its results vary.
    private void VisitBlocks(Instruction instruction, Spread control)
    {
        var deciders = instruction.Op == Op.If ? [instruction] : instruction.Blocks[0].Exits;
        var decision = deciders.Aggregate(Spread.Invariant, (most, decider) => Max(most, Of(decider.Operands[0])));
        foreach (var block in instruction.Blocks)
        {
            Array.ForEach(block.Parameters, parameter => Merge(parameter, Liveness.Origins(instruction, parameter), Reached(Max(control, decision))));
            Visit(block, Max(control, decision));
        }

        Array.ForEach(instruction.Results, result => Merge(result, Liveness.Origins(instruction, result), Max(decision, Reached(control))));
    }

    private void VisitCall(Instruction call, Spread control)
    {
        Array.ForEach(call.Operands, Escape);
        var function = call.Callee!;
        if (!_variants.TryGetValue(function, out var variants))
        {
            _variants[function] = variants = [];
        }

        var arguments = Array.ConvertAll(call.Operands, argument => argument.Type.Kind == IrTypeKind.Array ? Spread.Varying : Of(argument));
        if (variants.Count >= MostVariants && !variants.ContainsKey(Key()))
        {
            (arguments, control) = (Array.ConvertAll(call.Operands, Worst), Spread.Varying);
        }

        if (!variants.TryGetValue(Key(), out var callee))
        {
            variants[Key()] = callee = new Spreads(function, arguments, control, _isSwept, _variants);
        }

        _callees[call] = callee;
        for (int i = 0; i < call.Results.Length; i++)
        {
            Raise(call.Results[i], callee.Results[i]);
        }

        string Key() => string.Concat(arguments.Append(control).Select(spread => (char)('0' + spread)));
    }

    // An array that is filled before the sweep can serve it only if it is complete by the time the sweep first looks into it.
    private void ThawArrays()
    {
        var seen = new HashSet<Value>();
        foreach (var statement in Function.Body.Instructions)
        {
            List<Instruction> parts = [statement, .. statement.Blocks.SelectMany(block => block.Descendants())];
            foreach (var use in parts.Where(part => part.Op is Op.Load or Op.Code && Of(part) != Spread.Invariant))
            {
                seen.UnionWith(use.Operands.Where(operand => operand.Type.Kind == IrTypeKind.Array));
            }

            var changed = parts.Where(part => part.Op == Op.Store).Select(store => store.Operands[0]);
            foreach (var array in seen.Where(array => !_isMain || array.Depth > 0 || changed.Contains(array)))
            {
                Raise(array, Spread.Uniform);
            }
        }
    }
}
