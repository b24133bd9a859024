using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Passes;

namespace MinMaxDsl.Compiler.Derivatives;

/// <summary>Forward-mode differentiation: gives a tangent to each active value, which is a real that depends on one side.</summary>
/// <remarks>
/// The result is a function of one point and one direction. Vectorising it over the directions puts one partial derivative
/// in each lane, and computes the values, their branches and their elementary functions only once.
/// </remarks>
internal sealed class Differentiation(UniformityAnalysis uniformity, Side side) : Rewriter
{
    /// <summary>The detail of an <see cref="Op.Input"/> that is 1 in the direction of its place, and 0 in every other.</summary>
    public const string Seed = "seed";

    /// <summary>The detail of an <see cref="Op.Output"/> of the value, as against its derivative.</summary>
    public const string Primal = "primal";

    private static readonly Value Zero = Value.Of(0.0);

    private readonly Dictionary<Value, Value> tangents = [];

    public static bool IsSeed(Instruction instruction) => instruction.Detail is Seed;

    /// <summary>Whether no real variable passes through code that runs lane by lane.</summary>
    public static bool Applies(Function main) => main.WithCallees().TrueForAll(HasOnlyInactiveSnippets);

    public static Function Of(Function main, Side side)
    {
        return RemoveDeadCode(Rewrite(main, function => new Differentiation(UniformityAnalysis.Of(function, IsIndependent), side)));

        bool IsIndependent(Instruction input) => input.Side == side;
    }

    protected override Function Copy(string name, Block body, Value[] parameters, IEnumerable<Value> yields)
    {
        Build.Current.Parameters = [.. CopyParameters(parameters), .. TangentParameters(Array.FindAll(parameters, IsReal))];
        Visit(body);
        Build.Current.Yields = [.. Map(yields), .. yields.Where(IsReal).Select(Tangent)];
        return new Function(name, Build.Current);
    }

    protected override void Visit(Instruction instruction)
    {
        var operands = instruction.Operands;
        switch (instruction.Op)
        {
            case Op.Output:
                Build.Add(new Instruction(Op.Output, Primal, Map(operands)));
                Build.Add(new Instruction(Op.Output, null, Map(operands[0]), Tangent(operands[1])));
                break;
            case Op.Exit:
                Build.Exit(Map(operands[0]), WithTangents(Loop!.Results, [.. operands.Skip(1)]));
                break;
            case Op.Call:
                VisitCall(instruction);
                break;
            case Op.Store when IsActive(operands[0]):
                base.Visit(instruction);
                Build.Add(new Instruction(Op.Store, null, Tangent(operands[0]), Map(operands[1]), Tangent(operands[2])));
                break;
            default:
                base.Visit(instruction);
                if (instruction is { Blocks: [], Results: [var result] } && IsActive(result) && Differentiate(instruction) is { } tangent)
                {
                    SetTangent(result, tangent);
                }

                break;
        }
    }

    protected override Value[] CopyArm(Instruction branch, Block arm)
    {
        Visit(arm);
        return WithTangents(branch.Results, arm.Yields);
    }

    protected override void VisitIf(Instruction branch)
    {
        var arms = CopyBlocks(branch);
        BindWithTangents(branch.Results, Active(branch.Results), Build.If(Map(branch.Operands[0]), arms[0], arms[1]));
    }

    protected override void VisitLoop(Instruction loop)
    {
        var body = loop.Blocks[0];
        var outer = Loop;
        Loop = loop;
        var copy = Build.Nested(() =>
        {
            Build.Current.Parameters = [.. CopyParameters(body.Parameters), .. TangentParameters(Active(body.Parameters))];
            Visit(body);
            return WithTangents(body.Parameters, body.Yields);
        });
        Loop = outer;

        var active = Active(loop.Results);
        var initial = WithTangents(body.Parameters, loop.Operands);
        BindWithTangents(loop.Results, active, Build.Loop(initial, copy, Value.TypesOf(loop.Results.Concat(active))));
    }

    private static bool HasOnlyInactiveSnippets(Function function)
    {
        var snippets = function.Body.Descendants().FindAll(MayComputeWithReals);
        if (snippets.Count == 0)
        {
            return true;
        }

        var uniformity = UniformityAnalysis.OfAllInputs(function);
        return snippets.TrueForAll(code => !code.IsUnknownCode && (HasDiscreteResults(code) || !TakesVaryingReal(code)));

        static bool MayComputeWithReals(Instruction instruction)
            => instruction.Snippet is { IsRead: false } || (instruction.Op == Op.Code && Array.Exists(instruction.Operands, IsReal));

        static bool HasDiscreteResults(Instruction code)
            => Array.TrueForAll(code.Results, result => result.Type.Kind is IrTypeKind.Integer or IrTypeKind.Boolean);

        bool TakesVaryingReal(Instruction code) => code.Operands.Where(IsReal).Any(uniformity.IsVarying);
    }

    /// <summary>Whether it is a real number or a local array of them.</summary>
    private static bool IsReal(Value value)
        => value.Type is { Kind: IrTypeKind.Real } or { Kind: IrTypeKind.Array, Element.Kind: IrTypeKind.Real };

    private bool IsActive(Value value) => IsReal(value) && uniformity.IsVarying(value);

    private Value[] Active(Value[] values) => Array.FindAll(values, IsActive);

    private Value Tangent(Value value)
    {
        if (tangents.TryGetValue(value, out var tangent))
        {
            return tangent;
        }

        return value.IsUndefined ? value : Zero;
    }

    private void SetTangent(Value value, Value tangent)
    {
        tangents[value] = tangent;
        if (!tangent.IsConstant && value.Name is { } name)
        {
            tangent.Name ??= "d" + Text.Names.Pascal(name);
        }
    }

    /// <summary>Some values, then the tangents of those whose counterpart in <paramref name="targets"/> has one.</summary>
    private Value[] WithTangents(Value[] targets, Value[] values)
        => [.. Map(values), .. values.Where((_, i) => IsActive(targets[i])).Select(Tangent)];

    /// <summary>The first copies stand for the originals, and the rest for the tangents of the active values.</summary>
    private void BindWithTangents(Value[] originals, Value[] active, Value[] copies)
    {
        Bind(originals, copies);
        for (int i = 0; i < active.Length; i++)
        {
            SetTangent(active[i], copies[originals.Length + i]);
        }
    }

    private Value[] TangentParameters(Value[] active) => Array.ConvertAll(active, parameter =>
    {
        SetTangent(parameter, Build.Parameter(parameter.Type, null));
        return Tangent(parameter);
    });

    // One copy of a helper serves all its calls, so every real that it takes or gives has a tangent.
    private void VisitCall(Instruction call)
    {
        var callee = CopyCallee(call.Callee!);
        Value[] arguments = [.. Map(call.Operands), .. call.Operands.Where(IsReal).Select(Tangent)];
        var realResults = Array.FindAll(call.Results, IsReal);
        var copies = Build.Add(new Instruction(Op.Call, callee, arguments), Value.TypesOf(call.Results.Concat(realResults)));
        BindWithTangents(call.Results, realResults, copies);
    }

    /// <returns>The tangent of its result; null if that is zero.</returns>
    private Value? Differentiate(Instruction instruction)
    {
        var x = instruction.Operands;
        return instruction.Op switch
        {
            Op.Input when instruction.Side == side => Build.Add(new Instruction(Op.Input, Seed, Map(x[0])), IrType.Real)[0],
            Op.Allocate => Build.Add(new Instruction(Op.Allocate, null, Map(x)), instruction.Result.Type)[0],
            Op.Load when IsActive(x[0]) => Build.Add(new Instruction(Op.Load, null, Tangent(x[0]), Map(x[1])), IrType.Real)[0],
            Op.Apply when instruction.Primitive == Arithmetic.Select => Build.Select(Map(x[0]), Tangent(x[1]), Tangent(x[2])),
            Op.Apply => ChainRule(instruction),
            _ => null,
        };
    }

    // dr = Σ ∂r/∂xᵢ dxᵢ.
    private Value? ChainRule(Instruction instruction)
    {
        Value? sum = null;
        for (int i = 0; i < instruction.Operands.Length; i++)
        {
            var tangent = Tangent(instruction.Operands[i]);
            if (tangent.IsConstant)
            {
                continue;
            }

            var partial = Partials.Of(Build, instruction.Primitive!, i, Map(instruction.Operands), Map(instruction.Result));
            if (partial is not null && partial.Number is not 0)
            {
                sum = AddTerm(sum, tangent, partial);
            }
        }

        return sum;
    }

    private Value AddTerm(Value? sum, Value tangent, Value partial)
    {
        if (sum is not null && partial.Number is -1)
        {
            return Build.Apply(Arithmetic.Subtract, sum, tangent);
        }

        bool isFiniteConstant = partial.Number is { } number && Math.Abs(number) <= double.MaxValue;
        var term = Build.Apply(isFiniteConstant ? Arithmetic.Multiply : Partials.Chain, tangent, partial);
        return sum is null ? term : Build.Apply(Arithmetic.Add, sum, term);
    }
}
