using MinMaxDsl.Compiler.Derivatives;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>Writes one vectorised function as a method, statement by statement.</summary>
internal sealed class FunctionEmitter(KernelEmitter kernel, Function function, Spelling spell, CodeWriter code)
{
    private const string Services = "global::System.Runtime.CompilerServices.";

    private Value[] _loopResults = [];

    private Dialect Dialect => kernel.Dialect;

    public void Emit(string name, bool isMain)
    {
        var body = function.Body;
        var results = body.Yields.SelectMany(value => Parts(value).Select(part => (Value: value, Part: part))).ToList();
        string[] outs = results.Count == 1 ? [] : [.. results.Select(result => spell.Names.Fresh(result.Value.Name is { } own ? own + "Out" : "result"))];
        string[] parameters =
        [
            $"{(isMain ? "" : "scoped ref ")}{spell.StateType} {spell.Sweep}",
            .. body.Parameters.SelectMany(parameter => spell.Declare(parameter).Select(local => $"{spell.TypeOf(parameter)} {local}")),
            .. outs.Select((local, i) => $"out {spell.TypeOf(results[i].Value)} {local}"),
        ];

        // Without the attribute, a first solve would run unoptimised vector code for most of its life.
        code.Gap();
        code.Line($"[{Services}MethodImpl({Services}MethodImplOptions.AggressiveOptimization)]");
        using var method = code.Block($"private {(results.Count == 1 ? spell.TypeOf(results[0].Value) : "void")} {name}({string.Join(", ", parameters)})");
        using var wrapping = kernel.ChecksOverflow ? code.Block("unchecked") : (CodeWriter.Scope?)null;
        Emit(body);
        for (int i = 0; i < results.Count; i++)
        {
            code.Line($"{(results.Count == 1 ? "return" : outs[i] + " =")} {spell.Of(results[i].Value, results[i].Part)};");
        }
    }

    private static bool Allocates(Instruction instruction)
        => instruction.Op == Op.Allocate
            || (instruction.Op == Op.Code && Array.Exists(instruction.Operands, operand => operand.Type.Kind == IrTypeKind.Array))
            || instruction.Callee?.ReachableInstructions().Any(inner => inner.Op != Op.Call && Allocates(inner)) == true;

    private IEnumerable<int> Parts(Value value) => Enumerable.Range(0, spell.Parts(value));

    private bool IsInlined(Instruction instruction) => instruction.Results is [var result] && spell.IsInlined(result);

    private void Emit(Block block, Instruction? except = null)
    {
        foreach (var instruction in block.Instructions.Where(instruction => instruction != except))
        {
            if (!IsInlined(instruction))
            {
                Emit(instruction);
            }
            else if (spell.HasRows(instruction.Result))
            {
                EmitRows(instruction.Result);
            }
        }
    }

    private void EmitRows(Value table)
    {
        var (rows, lane) = (spell.DeclareRows(table), spell.LaneIndex);
        for (int part = 0; part < rows.Length; part++)
        {
            code.Line($"global::MinMaxDsl.CompilerServices.Rows {rows[part]} = default;");
            code.Line($"for (int {lane} = 0; {lane} < {Dialect.LaneCount}; {lane}++) {rows[part]}.Set({lane}, {spell.Lane(table, part)});");
        }
    }

    private void Emit(Instruction instruction)
    {
        var x = instruction.Operands;
        switch (instruction.Op)
        {
            case Op.If:
                EmitIf(instruction);
                break;
            case Op.Loop or Op.Sweep:
                EmitLoop(instruction);
                break;
            case Op.Exit:
                using (code.Block($"if ({spell.Of(x[0], 0)})"))
                {
                    Assign(_loopResults, [.. x.Skip(1)]);
                    code.Line("break;");
                }

                code.Gap();
                break;
            case Op.Call:
                EmitCall(instruction);
                break;
            case Op.Record:
                code.Line($"{spell.Sweep}.Record({Expression.Format(x[0].Type.Kind == IrTypeKind.Boolean ? "{0} ? 1 : 0" : "{0}", spell.Of(x[0], 0))});");
                break;
            case Op.Check when instruction.Mask is null && !x[0].IsVarying:
                code.Line($"{Dialect.Format("$S.Check({0})", spell.Of(x[0], 0))};");
                break;
            case Op.Output when instruction.Detail is Differentiation.Primal:
                code.Line($"{spell.Sweep}.PutValue({spell.Of(x[0], 0)}, {Expression.Format(x[1].IsVarying ? "{0}[0]" : "{0}", spell.Of(x[1], 0))});");
                break;
            case Op.Store when !x[0].IsVarying:
                code.Line($"{Expression.Format("{0}[{1}]", spell.Of(x[0], 0), spell.Of(x[1], 0))} = {spell.Of(x[2], 0)};");
                break;
            case Op.Check or Op.Output or Op.Store:
                for (int part = 0; part < kernel.Parts; part++)
                {
                    code.Line($"{spell.Perform(instruction, part)};");
                }

                break;
            default:
                (spell.IsByLane(instruction) ? EmitByLane : (Action<Instruction>)EmitComputation)(instruction);
                break;
        }
    }

    private void EmitComputation(Instruction instruction)
    {
        var locals = Array.ConvertAll(instruction.Results, spell.Declare);
        int outCount = instruction.Snippet?.OutCount ?? (locals.Length > 1 ? locals.Length : 0);
        for (int part = 0; part < (locals.Length == 0 ? 1 : locals[0].Length); part++)
        {
            var call = spell.Compute(instruction, part, Array.ConvertAll(locals, local => (Expression)$"var {local[part]}"));
            code.Line(locals.Length > outCount ? $"var {locals[0][part]} = {call};" : $"{call};");
        }
    }

    private void EmitByLane(Instruction instruction)
    {
        var (results, locals, lane) = (instruction.Results, Array.ConvertAll(instruction.Results, spell.Declare), spell.LaneIndex);
        for (int part = 0; part < kernel.Parts; part++)
        {
            string[] stores = [.. results.Select((result, i) => result.Type.IsNumber ? spell.Names.Fresh(locals[i][part].TrimStart('@') + "ByLane") : locals[i][part])];
            for (int i = 0; i < results.Length; i++)
            {
                code.Line($"{Dialect.EachLane(results[i].Type)} {stores[i]} = default;");
            }

            using (code.Block($"for (int {lane} = 0; {lane} < {Dialect.LaneCount}; {lane}++)"))
            {
                string guard = instruction.Mask is { } mask ? $"if ({spell.Lane(mask, part)}) " : "";
                var call = spell.ComputeLane(instruction, part, Array.ConvertAll(stores, store => (Expression)$"{store}[{lane}]"));
                code.Line(results.Length > (instruction.Snippet?.OutCount ?? 0) ? $"{guard}{stores[0]}[{lane}] = {call};" : $"{guard}{call};");
            }

            code.Gap();
            foreach (int i in Enumerable.Range(0, results.Length).Where(i => results[i].Type.IsNumber))
            {
                code.Line($"var {locals[i][part]} = {Dialect.Format("$L.Pack({0})", stores[i])};");
            }
        }
    }

    private void EmitCall(Instruction call)
    {
        var arguments = call.Callee!.Body.Parameters.SelectMany((parameter, i) => Parts(parameter).Select(part => spell.For(parameter, call.Operands[i], part).Text));
        string[] results = [.. call.Results.SelectMany(spell.Declare)];
        string list = string.Join(", ", [$"ref {spell.Sweep}", .. arguments, .. results.Length == 1 ? [] : results.Select(result => $"out var {result}")]);
        code.Line($"{(results.Length == 1 ? $"var {results[0]} = " : "")}this.{kernel.NameOf(call.Callee)}({list});");
    }

    private void EmitIf(Instruction branch)
    {
        DeclareEmpty(branch.Results);
        var arms = Array.FindAll(branch.Blocks, arm => arm.Instructions.Count > 0 || !Array.TrueForAll(arm.Yields, value => value.IsUndefined));
        foreach (var arm in arms)
        {
            using var block = code.Block(arm != arms[0] ? "else" : $"if ({(arm == branch.Blocks[0] ? spell.Of(branch.Operands[0], 0) : spell.Negation(branch.Operands[0]))})");
            Emit(arm);
            Assign(branch.Results, arm.Yields);
        }

        code.Gap();
    }

    private void EmitLoop(Instruction loop)
    {
        var (body, outer) = (loop.Blocks[0], _loopResults);
        if (loop.Op == Op.Sweep)
        {
            EmitBroadcasts(body);
        }

        code.Gap();
        for (int i = 0; i < body.Parameters.Length; i++)
        {
            var initial = Parts(body.Parameters[i]).Select(part => spell.For(body.Parameters[i], loop.Operands[i], part)).ToList();
            foreach (var (local, value) in spell.Declare(body.Parameters[i]).Zip(initial, (local, value) => (local, value)))
            {
                code.Line($"{(kernel.IsOverBox ? spell.TypeOf(body.Parameters[i]) : "var")} {local} = {value};");
            }
        }

        // A loop that only ever leaves at its top is a plain while, and its variables are its results.
        var test = body.Instructions.Find(instruction => !IsInlined(instruction) || spell.HasRows(instruction.Result)) is { Op: Op.Exit } first && body.Exits.Count() == 1 && first.Operands.Skip(1).All(body.Parameters.Contains) ? first : null;
        DeclareEmpty(_loopResults = test is null ? loop.Results : []);

        // Each round reuses the memory of the last, unless an array may outlive it.
        string? mark = body.Descendants().Exists(Allocates) && !Array.Exists(body.Parameters, carried => carried.Type.Kind == IrTypeKind.Array) ? spell.Names.Fresh("mark") : null;
        if (mark is not null)
        {
            code.Line($"int {mark} = {spell.Sweep}.Mark;");
        }

        using (code.Block(loop.Op == Op.Sweep ? $"while ({spell.Sweep}.MoveNext({kernel.Step}))" : $"while ({(test is null ? "true" : spell.Negation(test.Operands[0]))})"))
        {
            if (mark is not null)
            {
                code.Line($"{spell.Sweep}.Mark = {mark};");
            }

            Emit(body, except: test);
            Assign(body.Parameters, body.Yields);
        }

        for (int i = 0; test is not null && i < loop.Results.Length; i++)
        {
            spell.Share(loop.Results[i], test.Operands[i + 1]);
        }

        code.Gap();
        _loopResults = outer;
    }

    // The JIT would repeat a variable's for every vector, and a constant's is slow to compile each time that it is written.
    private void EmitBroadcasts(Block sweep)
    {
        var operands = sweep.Descendants().Where(instruction => instruction is { Op: Op.Apply, Result.IsVarying: true })
            .SelectMany(instruction => instruction.Operands.Where(operand => !operand.IsConstant || instruction.Primitive!.VectorByScalar is null))
            .Where(operand => operand is { Depth: 0, IsUndefined: false, Type.Kind: IrTypeKind.Real or IrTypeKind.Integer });
        foreach (var value in operands.GroupBy(operand => operand).Where(uses => !uses.Key.IsConstant || uses.Count() * kernel.Parts > 2).Select(uses => uses.Key))
        {
            var broadcast = spell.Vector(value, 0);
            code.Line($"var {spell.DeclareBroadcast(value)} = {broadcast};");
        }
    }

    private void DeclareEmpty(Value[] values)
    {
        foreach (var value in values)
        {
            code.Line($"{spell.TypeOf(value)} {string.Join(", ", spell.Declare(value).Select(local => local + " = default"))};");
        }
    }

    // All at once: a value that reads a variable which is assigned before it goes through a copy.
    private void Assign(Value[] targets, Value[] values)
    {
        var assignments = new List<string>();
        foreach (int i in Enumerable.Range(0, targets.Length).Where(i => !values[i].IsUndefined && values[i] != targets[i]))
        {
            foreach (int part in Parts(targets[i]))
            {
                string value = spell.For(targets[i], values[i], part).Text;
                if (targets.Take(i).Any(earlier => spell.Mentions(values[i], earlier)))
                {
                    string copy = spell.Names.Fresh("next");
                    code.Line($"var {copy} = {value};");
                    value = copy;
                }

                assignments.Add($"{spell.Of(targets[i], part)} = {value};");
            }
        }

        assignments.ForEach(code.Line);
    }
}
