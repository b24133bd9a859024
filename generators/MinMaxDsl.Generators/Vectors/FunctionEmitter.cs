using MinMaxDsl.Compiler.Derivatives;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>Writes one vectorised function as a method, statement by statement.</summary>
internal sealed partial class FunctionEmitter(KernelEmitter kernel, Function function, ExpressionEmitter expressions, CodeWriter code)
{
    private const string Services = "global::System.Runtime.CompilerServices.";

    private VectorTarget Target => kernel.Target;

    public void Emit(string name, bool isMain)
    {
        var body = function.Body;
        var results = body.Yields.SelectMany(value => Parts(value).Select(part => (Value: value, Part: part))).ToList();
        bool returnsValue = results.Count == 1;
        string[] outs = returnsValue ? [] : [.. results.Select(result => DeclareOut(result.Value))];
        string[] parameters =
        [
            $"{(isMain ? "" : "scoped ref ")}{expressions.StateType} {expressions.Sweep}",
            .. body.Parameters.SelectMany(DeclareParameter),
            .. outs.Select((local, i) => $"out {expressions.TypeOf(results[i].Value)} {local}"),
        ];

        // Without the attribute, a first solve would run unoptimised vector code for most of its life.
        code.Gap();
        code.Line($"[{Services}MethodImpl({Services}MethodImplOptions.AggressiveOptimization)]");
        string returnType = returnsValue ? expressions.TypeOf(results[0].Value) : "void";
        using var method = code.Block($"private {returnType} {name}({string.Join(", ", parameters)})");
        using var wrapping = kernel.ChecksOverflow ? code.Block("unchecked") : (CodeWriter.Scope?)null;
        Emit(body);
        for (int i = 0; i < results.Count; i++)
        {
            code.Line($"{(returnsValue ? "return" : outs[i] + " =")} {expressions.Of(results[i].Value, results[i].Part)};");
        }
    }

    private static bool Allocates(Instruction instruction)
        => instruction.Op == Op.Allocate
            || (instruction.Op == Op.Code && Array.Exists(instruction.Operands, operand => operand.Type.Kind == IrTypeKind.Array))
            || instruction.Callee?.ReachableInstructions().Any(inner => inner.Op != Op.Call && Allocates(inner)) == true;

    private string DeclareOut(Value result) => expressions.Names.Fresh(result.Name is { } name ? name + "Out" : "result");

    private IEnumerable<string> DeclareParameter(Value parameter)
        => expressions.Declare(parameter).Select(local => $"{expressions.TypeOf(parameter)} {local}");

    private string LaneLoop()
    {
        string lane = expressions.LaneIndex;
        return $"for (int {lane} = 0; {lane} < {Target.LaneCount}; {lane}++)";
    }

    private IEnumerable<int> Parts(Value value) => Enumerable.Range(0, expressions.Parts(value));

    private bool IsInlined(Instruction instruction) => instruction.Results is [var result] && expressions.IsInlined(result);

    private void Emit(Block block, Instruction? except = null)
    {
        foreach (var instruction in block.Instructions.Where(instruction => instruction != except))
        {
            if (!IsInlined(instruction))
            {
                Emit(instruction);
            }
            else if (expressions.HasRows(instruction.Result))
            {
                EmitRows(instruction.Result);
            }
        }
    }

    private void EmitRows(Value table)
    {
        string[] rows = expressions.DeclareRows(table);
        for (int part = 0; part < rows.Length; part++)
        {
            code.Line($"global::MinMaxDsl.CompilerServices.Rows {rows[part]} = default;");
            code.Line($"{LaneLoop()} {rows[part]}.Set({expressions.LaneIndex}, {expressions.Lane(table, part)});");
        }
    }

    private void Emit(Instruction instruction)
    {
        var operands = instruction.Operands;
        switch (instruction.Op)
        {
            case Op.If:
                EmitIf(instruction);
                break;
            case Op.Loop or Op.Sweep:
                EmitLoop(instruction);
                break;
            case Op.Exit:
                EmitExit(instruction);
                break;
            case Op.Call:
                EmitCall(instruction);
                break;
            case Op.Record:
                string conversion = operands[0].Type.Kind == IrTypeKind.Boolean ? "{0} ? 1 : 0" : "{0}";
                var recorded = Expression.Format(conversion, expressions.Of(operands[0], 0));
                code.Line($"{expressions.Sweep}.Record({recorded});");
                break;
            case Op.Check when instruction.Mask is null && !operands[0].IsVarying:
                code.Line($"{Target.Format("$S.Check({0})", expressions.Of(operands[0], 0))};");
                break;
            case Op.Output when instruction.Detail is Differentiation.Primal:
                var place = expressions.Of(operands[0], 0);
                var primal = Expression.Format(operands[1].IsVarying ? "{0}[0]" : "{0}", expressions.Of(operands[1], 0));
                code.Line($"{expressions.Sweep}.PutValue({place}, {primal});");
                break;
            case Op.Store when !operands[0].IsVarying:
                var element = Expression.Format("{0}[{1}]", expressions.Of(operands[0], 0), expressions.Of(operands[1], 0));
                code.Line($"{element} = {expressions.Of(operands[2], 0)};");
                break;
            case Op.Check or Op.Output or Op.Store:
                for (int part = 0; part < kernel.Parts; part++)
                {
                    code.Line($"{expressions.Perform(instruction, part)};");
                }

                break;
            case var _ when expressions.IsByLane(instruction):
                EmitByLane(instruction);
                break;
            default:
                EmitComputation(instruction);
                break;
        }
    }

    private void EmitComputation(Instruction instruction)
    {
        var locals = Array.ConvertAll(instruction.Results, expressions.Declare);
        int outCount = instruction.Snippet?.OutCount ?? (locals.Length > 1 ? locals.Length : 0);
        int parts = locals.Length == 0 ? 1 : locals[0].Length;
        for (int part = 0; part < parts; part++)
        {
            var call = expressions.Compute(instruction, part, Array.ConvertAll(locals, local => (Expression)$"var {local[part]}"));
            code.Line(locals.Length > outCount ? $"var {locals[0][part]} = {call};" : $"{call};");
        }
    }

    private void EmitByLane(Instruction instruction)
    {
        var results = instruction.Results;
        var locals = Array.ConvertAll(results, expressions.Declare);
        string lane = expressions.LaneIndex;
        bool returnsValue = results.Length > (instruction.Snippet?.OutCount ?? 0);
        for (int part = 0; part < kernel.Parts; part++)
        {
            string[] stores = [.. results.Select((result, i) => DeclareLaneStore(result, locals[i][part]))];
            for (int i = 0; i < results.Length; i++)
            {
                code.Line($"{VectorTarget.EachLane(results[i].Type)} {stores[i]} = default;");
            }

            using (code.Block(LaneLoop()))
            {
                string guard = instruction.Mask is { } mask ? $"if ({expressions.Lane(mask, part)}) " : "";
                var call = expressions.ComputeLane(instruction, part, Array.ConvertAll(stores, store => (Expression)$"{store}[{lane}]"));
                code.Line(returnsValue ? $"{guard}{stores[0]}[{lane}] = {call};" : $"{guard}{call};");
            }

            code.Gap();
            foreach (int i in Enumerable.Range(0, results.Length).Where(i => results[i].Type.IsNumber))
            {
                code.Line($"var {locals[i][part]} = {Target.Format("$L.Pack({0})", stores[i])};");
            }
        }
    }

    // Numbers are packed into a vector afterwards. Anything else stays in its store.
    private string DeclareLaneStore(Value result, string local)
        => result.Type.IsNumber ? expressions.Names.Fresh(local.TrimStart('@') + "ByLane") : local;

    private void EmitCall(Instruction call)
    {
        string[] results = [.. call.Results.SelectMany(expressions.Declare)];
        List<string> arguments = [$"ref {expressions.Sweep}"];
        var parameters = call.Callee!.Body.Parameters;
        for (int i = 0; i < parameters.Length; i++)
        {
            arguments.AddRange(Parts(parameters[i]).Select(part => expressions.For(parameters[i], call.Operands[i], part).Text));
        }

        bool returnsValue = results.Length == 1;
        if (!returnsValue)
        {
            arguments.AddRange(results.Select(result => $"out var {result}"));
        }

        string invocation = $"this.{kernel.NameOf(call.Callee)}({string.Join(", ", arguments)});";
        code.Line(returnsValue ? $"var {results[0]} = {invocation}" : invocation);
    }
}
