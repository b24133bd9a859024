using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Derivatives;

/// <summary>Forward-mode differentiation: gives each real value that depends on one side a tangent.</summary>
/// <remarks>
/// The result is a function of one point and one direction. Vectorising it over the directions puts one partial derivative
/// in each lane, and computes the values, their branches and their elementary functions only once.
/// </remarks>
internal sealed class Differentiation(Spreads spreads, Side side) : Rewriter
{
    /// <summary>The detail of an <see cref="Op.Input"/> that is 1 in the direction of its place, and 0 in every other.</summary>
    public const string Seed = "seed";

    /// <summary>The detail of an <see cref="Op.Output"/> of the value, as against its derivative.</summary>
    public const string Primal = "primal";

    private static readonly Value Zero = Value.Of(0.0);

    private readonly Dictionary<Value, Value> _tangents = [];

    public static bool IsSeed(Instruction instruction) => instruction.Detail is Seed;

    /// <summary>Whether no real variable passes through code that runs lane by lane.</summary>
    public static bool Applies(Function main) => main.WithCallees().TrueForAll(function =>
    {
        var snippets = function.Body.Descendants().FindAll(instruction => instruction.Snippet is { IsRead: false } || (instruction.Op == Op.Code && Array.Exists(instruction.Operands, IsReal)));
        var spreads = snippets.Count > 0 ? Spreads.Of(function, _ => true) : null;
        return snippets.TrueForAll(code => code.Snippet!.Purity != Purity.Unknown
            && (Array.TrueForAll(code.Results, result => result.Type.Kind is IrTypeKind.Integer or IrTypeKind.Boolean) || !Array.Exists(code.Operands, operand => IsReal(operand) && spreads!.Of(operand) == Spread.Varying)));
    });

    public static Function Of(Function main, Side side) => RemoveDeadCode(Run(main, function => new Differentiation(Spreads.Of(function, input => input.Side == side), side)));

    protected override Function Copy(string name, Block body, Value[] parameters, IEnumerable<Value> yields)
    {
        Build.Current.Parameters = [.. Parameters(parameters), .. TangentParameters(Array.FindAll(parameters, IsReal))];
        Visit(body);
        Build.Current.Yields = [.. Map(yields), .. yields.Where(IsReal).Select(Tangent)];
        return new Function(name, Build.Current);
    }

    protected override void Visit(Instruction instruction)
    {
        var x = instruction.Operands;
        switch (instruction.Op)
        {
            case Op.Output:
                Build.Add(new Instruction(Op.Output, Primal, Map(x)));
                Build.Add(new Instruction(Op.Output, null, Map(x[0]), Tangent(x[1])));
                return;
            case Op.Exit:
                Build.Exit(Map(x[0]), WithTangents(Loop!.Results, [.. x.Skip(1)]));
                return;
            case Op.Call:
                Value[] carriers = [.. instruction.Results.Where(IsReal)];
                var call = new Instruction(Op.Call, CopyOf(instruction.Callee!), [.. Map(x), .. x.Where(IsReal).Select(Tangent)]);
                BindWithTangents(instruction.Results, carriers, Build.Add(call, [.. instruction.Results.Concat(carriers).Select(result => result.Type)]));
                return;
        }

        base.Visit(instruction);
        if (instruction.Op == Op.Store && IsActive(x[0]))
        {
            Build.Add(new Instruction(Op.Store, null, Tangent(x[0]), Map(x[1]), Tangent(x[2])));
        }
        else if (instruction is { Blocks: [], Results: [var result] } && IsActive(result) && Derive(instruction) is { } tangent)
        {
            SetTangent(result, tangent);
        }
    }

    protected override Value[] Arm(Instruction branch, Block arm)
    {
        Visit(arm);
        return WithTangents(branch.Results, arm.Yields);
    }

    protected override void VisitIf(Instruction branch)
    {
        var arms = Array.ConvertAll(branch.Blocks, arm => Build.Nested(() => Arm(branch, arm)));
        BindWithTangents(branch.Results, Active(branch.Results), Build.If(Map(branch.Operands[0]), arms[0], arms[1]));
    }

    protected override void VisitLoop(Instruction loop)
    {
        var (body, outer) = (loop.Blocks[0], Loop);
        Loop = loop;
        var copy = Build.Nested(() =>
        {
            Build.Current.Parameters = [.. Parameters(body.Parameters), .. TangentParameters(Active(body.Parameters))];
            Visit(body);
            return WithTangents(body.Parameters, body.Yields);
        });
        Loop = outer;
        IrType[] types = [.. loop.Results.Concat(Active(loop.Results)).Select(result => result.Type)];
        BindWithTangents(loop.Results, Active(loop.Results), Build.Loop(WithTangents(body.Parameters, loop.Operands), copy, types));
    }

    private static bool IsReal(Value value) => (value.Type.Kind == IrTypeKind.Array ? value.Type.Element! : value.Type).Kind == IrTypeKind.Real;

    private bool IsActive(Value value) => IsReal(value) && spreads.Of(value) == Spread.Varying;

    private Value[] Active(Value[] values) => Array.FindAll(values, IsActive);

    private Value Tangent(Value value) => _tangents.TryGetValue(value, out var tangent) ? tangent : value.IsUndefined ? value : Zero;

    private void SetTangent(Value value, Value tangent)
    {
        _tangents[value] = tangent;
        if (!tangent.IsConstant && value.Name is { } name)
        {
            tangent.Name ??= "d" + Text.Names.Pascal(name);
        }
    }

    /// <summary>Some values, then the tangents of those whose counterpart in <paramref name="owners"/> has one.</summary>
    private Value[] WithTangents(Value[] owners, Value[] values) => [.. Map(values), .. values.Where((_, i) => IsActive(owners[i])).Select(Tangent)];

    private void BindWithTangents(Value[] originals, Value[] carriers, Value[] copies)
    {
        Bind(originals, copies);
        for (int i = 0; i < carriers.Length; i++)
        {
            SetTangent(carriers[i], copies[originals.Length + i]);
        }
    }

    private Value[] TangentParameters(Value[] carriers) => Array.ConvertAll(carriers, carrier =>
    {
        SetTangent(carrier, Build.Parameter(carrier.Type, null));
        return Tangent(carrier);
    });

    private Value? Derive(Instruction instruction)
    {
        var (x, result) = (instruction.Operands, instruction.Result);
        return instruction.Op switch
        {
            Op.Input when instruction.Side == side => Build.Add(new Instruction(Op.Input, Seed, Map(x[0])), IrType.Real)[0],
            Op.Allocate => Build.Add(new Instruction(Op.Allocate, null, Map(x)), result.Type)[0],
            Op.Load when IsActive(x[0]) => Build.Add(new Instruction(Op.Load, null, Tangent(x[0]), Map(x[1])), IrType.Real)[0],
            Op.Apply when instruction.Primitive == Arithmetic.Select => Build.Select(Map(x[0]), Tangent(x[1]), Tangent(x[2])),
            Op.Apply => Enumerable.Range(0, x.Length)
                .Where(i => !Tangent(x[i]).IsConstant)
                .Aggregate((Value?)null, (sum, i) => Partials.Of(Build, instruction.Primitive!, i, Map(x), Map(result)) is { } partial ? Accumulate(sum, Tangent(x[i]), partial) : sum),
            _ => null,
        };
    }

    private Value? Accumulate(Value? sum, Value tangent, Value partial)
    {
        if (partial.Number is 0 || (partial.Number is -1 && sum is not null))
        {
            return partial.Number is 0 ? sum : Build.Apply(Arithmetic.Subtract, sum!, tangent);
        }

        var term = Build.Apply(Math.Abs(partial.Number ?? double.NaN) <= double.MaxValue ? Arithmetic.Multiply : Partials.Chain, tangent, partial);
        return sum is null ? term : Build.Apply(Arithmetic.Add, sum, term);
    }
}
