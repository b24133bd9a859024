using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>The expression for each value of one vectorised function.</summary>
/// <remarks>
/// What the user did not name, and is used once, is written where it is used.
/// With several vectors in flight, a varying value has one part for each.
/// </remarks>
internal partial class ExpressionEmitter
{
    // Empirical: the number of operations in one expression that still reads easily.
    private const int MaxExpressionSize = 12;

    private readonly Dictionary<Value, string[]> locals = [];
    private readonly Dictionary<Value, string> broadcasts = [];
    private readonly Dictionary<Value, int> inlinedSizes = [];
    private readonly Dictionary<Value, string[]> rows = [];

    public ExpressionEmitter(KernelEmitter kernel, Function function, NameScope names, string state)
    {
        Kernel = kernel;
        Names = names;
        StateType = kernel.File.Type(state);
        Sweep = names.Fresh(state.ToLowerInvariant());
        LaneIndex = names.Fresh("lane");
        var instructions = function.Body.Descendants();
        if (!kernel.IsOverBox)
        {
            FindTablesWithRows(instructions);
        }

        ChooseInlinedValues(instructions, new UseCounts(function));
    }

    public NameScope Names { get; }

    /// <summary>The parameter that holds the inputs and outputs.</summary>
    public string Sweep { get; }

    public string StateType { get; }

    public string LaneIndex { get; }

    protected KernelEmitter Kernel { get; }

    protected VectorTarget Target => Kernel.Target;

    /// <summary>Whether an instruction has no vector form, and so runs in a loop over the lanes.</summary>
    public bool IsByLane(Instruction instruction)
    {
        bool gathersFromRows = instruction.Op == Op.Load && HasRows(instruction.Operands[0]);
        return !Kernel.IsOverBox && !gathersFromRows && HasNoVectorForm(instruction);
    }

    /// <summary>Whether a value has no statement of its own. A table that differs by lane is looked up anew wherever it is read.</summary>
    public bool IsInlined(Value value) => inlinedSizes.ContainsKey(value) || (IsVaryingTable(value) && !Kernel.IsOverBox);

    /// <summary>Whether a table that differs by lane is read in an inner block, and so is worth preparing.</summary>
    public bool HasRows(Value table) => rows.ContainsKey(table);

    public string[] DeclareRows(Value table)
    {
        rows[table] = FreshNames(table.Name ?? "rows", Kernel.Parts);
        return rows[table];
    }

    /// <summary>Whether a value's expression reads a variable.</summary>
    public bool Mentions(Value value, Value variable)
        => value == variable || (IsInlined(value) && Array.Exists(value.Source!.Operands, operand => Mentions(operand, variable)));

    /// <summary>How many variables hold a value. The parts of an array lie side by side in one.</summary>
    public int Parts(Value value) => value.IsVarying && value.Type.Kind != IrTypeKind.Array ? Kernel.Parts : 1;

    public virtual string TypeOf(Value value) => Target.Type(value.Type, value.IsVarying);

    /// <summary>Gives a value its variables.</summary>
    public string[] Declare(Value value)
    {
        string preferred = value switch
        {
            { Name: { } name } => name,
            { Type.Kind: IrTypeKind.Boolean } => value.IsVarying ? "mask" : "holds",
            _ => "t",
        };
        locals[value] = FreshNames(preferred, Parts(value));
        return locals[value];
    }

    /// <summary>Lets a value live on in the variables of another.</summary>
    public void Share(Value value, Value holder) => locals[value] = locals[holder];

    public Expression Negation(Value condition)
    {
        bool isNegated = condition.Primitive == Arithmetic.Not && IsInlined(condition);
        return isNegated ? Of(condition.Source!.Operands[0], 0) : Expression.Format("!{0}", Of(condition, 0));
    }

    public Expression Of(Value value, int part)
    {
        if (value.IsConstant)
        {
            return VectorTarget.Constant(value);
        }

        if (locals.TryGetValue(value, out string[]? names))
        {
            return names[names.Length == 1 ? 0 : part];
        }

        return Compute(value.Source!, part);
    }

    /// <summary>A value as a vector, broadcast if it is uniform.</summary>
    public virtual Expression Vector(Value value, int part)
    {
        if (value.IsVarying)
        {
            return Of(value, part);
        }

        return broadcasts.TryGetValue(value, out string? name) ? name : Target.Broadcast(value, Of(value, part));
    }

    /// <summary>Gives a uniform value a vector variable too.</summary>
    public string DeclareBroadcast(Value value)
    {
        string preferred = value.Number is null ? Of(value, 0).Text.TrimStart('@') + "Lanes" : NameOf(value);
        broadcasts[value] = Names.Fresh(preferred);
        return broadcasts[value];
    }

    /// <summary>A value as a variable that holds <paramref name="target"/> takes it.</summary>
    public Expression For(Value target, Value value, int part) => target.IsVarying ? Vector(value, part) : Of(value, part);

    public Expression Lane(Value value, int part) => value switch
    {
        { IsVarying: false } => Of(value, part),
        { Type.Kind: IrTypeKind.Table } => ComputeLane(value.Source!, part),
        { Type.Kind: IrTypeKind.Array } => $"{Sweep}.CopyLane({Column(Of(value, part), part)}, {LaneIndex})",
        _ => Target.Lane(value.Type, Of(value, part), LaneIndex),
    };

    private static bool IsVaryingTable(Value value) => value is { IsVarying: true, Type.Kind: IrTypeKind.Table };

    private static bool HasNoVectorForm(Instruction instruction) => instruction.Op switch
    {
        Op.Code => instruction.Snippet!.Purity == Purity.Unknown || Array.Exists(instruction.Operands, operand => operand.IsVarying),
        Op.Load when instruction.Operands[0].IsVarying => instruction.Operands[0].Type.Kind == IrTypeKind.Table,
        Op.Load => instruction.Result is { IsVarying: true, Type.Kind: not (IrTypeKind.Real or IrTypeKind.Integer) },
        Op.Apply => instruction.Result is { IsVarying: true, Type.Kind: IrTypeKind.Foreign },
        _ => false,
    };

    private static string NameOf(Value constant)
    {
        string prefix = constant.Type.Kind == IrTypeKind.Real ? "c" : "n";
        string literal = VectorTarget.Constant(constant).Text;
        return prefix + literal.Replace("double.", "").Replace('.', '_').Replace("-", "Minus").Replace("+", "");
    }

    private string[] FreshNames(string stem, int parts)
        => [.. Enumerable.Range(0, parts).Select(part => Names.Fresh(parts == 1 ? stem : stem + (char)('A' + part)))];

    private void FindTablesWithRows(List<Instruction> instructions)
    {
        foreach (var instruction in instructions)
        {
            if (instruction is { Op: Op.Load, Result.Type.Kind: IrTypeKind.Real, Operands: [var table, _] }
                && IsVaryingTable(table)
                && instruction.Result.Depth > table.Depth)
            {
                rows[table] = [];
            }
        }
    }

    private void ChooseInlinedValues(List<Instruction> instructions, UseCounts uses)
    {
        // A snippet or a loop over the lanes may evaluate an operand several times.
        var repeaters = instructions.Where(instruction => instruction.Op == Op.Code || IsByLane(instruction));
        var repeated = new HashSet<Value>(repeaters.SelectMany(instruction => instruction.Uses));

        // What a block only yields is written straight into a variable of the same name.
        var yielded = new HashSet<Value>(instructions.SelectMany(instruction => instruction.Blocks).SelectMany(block => block.Yields));
        foreach (var instruction in instructions)
        {
            if (instruction is not { IsTotal: true, Results: [var result] } || IsByLane(instruction))
            {
                continue;
            }

            bool keepsName = result.Name is not null && !yielded.Contains(result);
            int size = 1 + instruction.Operands.Sum(operand => inlinedSizes.TryGetValue(operand, out int inner) ? inner : 0);
            if (!keepsName && uses.IsUsedOnceNearby(result) && !repeated.Contains(result) && size <= MaxExpressionSize)
            {
                inlinedSizes[result] = size;
            }
        }
    }
}
