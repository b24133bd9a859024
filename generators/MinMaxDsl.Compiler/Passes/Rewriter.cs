using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Compiler.Passes;

/// <summary>Copies a function through a <see cref="Builder"/>, which simplifies as it goes. A pass overrides what it changes.</summary>
/// <param name="live">The part to copy; null for all.</param>
/// <param name="build">Where the copy goes, if not into a function of its own.</param>
internal class Rewriter(Liveness? live = null, Builder? build = null)
{
    private readonly Dictionary<Value, Value> valueMap = [];
    private Func<Function, Function> rewriteCallee = function => function;

    protected Builder Build { get; } = build ?? new();

    /// <summary>The loop whose block is being copied.</summary>
    protected Instruction? Loop { get; set; }

    /// <summary>Runs a pass over a function and all that it calls.</summary>
    public static Function Rewrite(Function main, Func<Function, Rewriter> passFor)
    {
        var rewritten = new Dictionary<Function, Function>();
        return RewriteOnce(main);

        Function RewriteOnce(Function function)
        {
            if (!rewritten.TryGetValue(function, out var copy))
            {
                var pass = passFor(function);
                pass.rewriteCallee = RewriteOnce;
                copy = pass.Copy(function.Name, function.Body, function.Body.Parameters, function.Body.Yields);
                rewritten[function] = copy;
            }

            return copy;
        }
    }

    public static Function RemoveDeadCode(Function main) => Rewrite(main, function => new Rewriter(Liveness.Of(function)));

    /// <summary>What stands for a value in the copy.</summary>
    public Value Map(Value value) => value.Resolved is { IsConstant: false } variable ? valueMap[variable] : value.Resolved;

    public void Bind(Value original, Value copy)
    {
        if (!copy.IsConstant)
        {
            copy.Name ??= original.Name;
        }

        valueMap[original] = copy;
    }

    public void Visit(Block block)
    {
        foreach (var instruction in block.Instructions)
        {
            Build.AttributeTo(instruction.Site);
            if (live is null || live.Contains(instruction))
            {
                Visit(instruction);
            }

            AfterVisit(instruction);
        }
    }

    protected Value[] Map(IEnumerable<Value> values) => [.. values.Select(Map)];

    protected void Bind(IReadOnlyList<Value> originals, IReadOnlyList<Value> copies)
    {
        for (int i = 0; i < originals.Count; i++)
        {
            Bind(originals[i], copies[i]);
        }
    }

    protected virtual Function Copy(string name, Block body, Value[] parameters, IEnumerable<Value> yields)
    {
        Build.Current.Parameters = [.. Build.Current.Parameters, .. CopyParameters(parameters)];
        Visit(body);
        Build.Current.Yields = Map(yields);
        return new Function(name, Build.Current);
    }

    protected virtual Function CopyCallee(Function callee) => rewriteCallee(callee);

    protected Value[] CopyParameters(Value[] originals)
    {
        var copies = Array.ConvertAll(originals, original => Build.Parameter(original.Type, original.Name, IsVarying(original)));
        Bind(originals, copies);
        return copies;
    }

    /// <summary>Those of <paramref name="values"/> whose counterpart in <paramref name="targets"/> is copied.</summary>
    protected Value[] Live(Value[] targets, IEnumerable<Value> values)
        => [.. values.Where((_, i) => live is null || live.Contains(targets[i]))];

    protected Value[] Live(Value[] values) => Live(values, values);

    protected virtual bool IsVarying(Value original) => original.IsVarying;

    /// <summary>Called after each instruction of a copied block, whether or not it was copied itself.</summary>
    protected virtual void AfterVisit(Instruction instruction)
    {
    }

    protected virtual void Visit(Instruction instruction)
    {
        switch (instruction.Op)
        {
            case Op.Apply when instruction.Results.Length == 1:
                Bind(instruction.Result, Build.Apply(instruction.Primitive!, Map(instruction.Operands)));
                break;
            case Op.Check:
                Build.Check(Map(instruction.Operands[0]), MaskOf(instruction));
                break;
            case Op.If:
                VisitIf(instruction);
                break;
            case Op.Loop:
                VisitLoop(instruction);
                break;
            case Op.Exit:
                Build.Exit(Map(instruction.Operands[0]), Map(Live(Loop!.Results, instruction.Operands.Skip(1))));
                break;
            default:
                Add(Clone(instruction), instruction.Results);
                break;
        }
    }

    protected virtual Value? MaskOf(Instruction instruction) => instruction.Mask is { } mask ? Map(mask) : null;

    /// <summary>Adds an instruction whose results stand for <paramref name="originals"/>.</summary>
    protected void Add(Instruction copy, Value[] originals)
    {
        var results = Build.Add(copy, Value.TypesOf(originals));

        // Elsewhere a result varies just if an operand does, which folding may have changed.
        if (copy.Op is Op.Call or Op.Input or Op.Allocate or Op.Occupied || copy.IsUnknownCode)
        {
            for (int i = 0; i < results.Length; i++)
            {
                results[i].IsVarying = copy.Callee?.Body.Yields[i].IsVarying ?? IsVarying(originals[i]);
            }
        }

        Bind(originals, results);
    }

    /// <summary>Copies one arm of a branch into the current block, and returns what it yields.</summary>
    protected virtual Value[] CopyArm(Instruction branch, Block arm)
    {
        Visit(arm);
        return Map(Live(branch.Results, arm.Yields));
    }

    /// <summary>Copies each block of an instruction into a new one.</summary>
    protected Block[] CopyBlocks(Instruction instruction)
        => Array.ConvertAll(instruction.Blocks, block => Build.Nested(() => CopyArm(instruction, block)));

    protected virtual void VisitIf(Instruction branch)
    {
        var condition = Map(branch.Operands[0]);
        if (condition.IsConstant)
        {
            var taken = branch.Blocks[condition == Value.True ? 0 : 1];
            Bind(Live(branch.Results), CopyArm(branch, taken));
            return;
        }

        var arms = CopyBlocks(branch);
        Bind(Live(branch.Results), Build.If(condition, arms[0], arms[1]));
    }

    /// <summary>Copies the body of a loop into the current block, and returns what it carries to the next iteration.</summary>
    protected virtual Value[] CopyLoopBody(Instruction loop)
    {
        var body = loop.Blocks[0];
        Visit(body);
        return Map(Live(body.Parameters, body.Yields));
    }

    protected virtual void VisitLoop(Instruction loop)
    {
        // The initial values come first, since a pass may rebind them for the body.
        var parameters = loop.Blocks[0].Parameters;
        var initial = Map(Live(parameters, loop.Operands));
        var outer = Loop;
        Loop = loop;
        var copy = Build.Nested(() =>
        {
            Build.Current.Parameters = CopyParameters(Live(parameters));
            return CopyLoopBody(loop);
        });
        Loop = outer;

        Build.AttributeTo(loop.Site);
        var results = Live(loop.Results);
        Bind(results, Build.Loop(initial, copy, Value.TypesOf(results)));
    }

    private Instruction Clone(Instruction instruction)
    {
        object? detail = instruction.Callee is { } callee ? CopyCallee(callee) : instruction.Detail;
        return new(instruction.Op, detail, Map(instruction.Operands)) { Mask = MaskOf(instruction), Blocks = CopyBlocks(instruction) };
    }
}
