using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Generators.Vectors;

// Branches and loops, and the variables that carry values out of their blocks.
internal sealed partial class FunctionEmitter
{
    // Empirical: a constant that is written more often than this gets a variable.
    private const int MaxInlineBroadcasts = 2;

    // The variables that an exit from the innermost loop assigns.
    private Value[] loopResults = [];

    private static bool HasEffect(Block arm) => arm.Instructions.Count > 0 || !Array.TrueForAll(arm.Yields, value => value.IsUndefined);

    private static IEnumerable<Value> VectorOperands(Instruction apply)
        => apply.Operands.Where(operand => !operand.IsConstant || apply.Primitive!.VectorByScalar is null);

    private void EmitIf(Instruction branch)
    {
        DeclareEmpty(branch.Results);
        var arms = Array.FindAll(branch.Blocks, HasEffect);
        foreach (var arm in arms)
        {
            using var block = code.Block(arm == arms[0] ? IfHeader(branch, arm) : "else");
            Emit(arm);
            Assign(branch.Results, arm.Yields);
        }

        code.Gap();
    }

    private string IfHeader(Instruction branch, Block arm)
    {
        var condition = branch.Operands[0];
        return $"if ({(arm == branch.Blocks[0] ? expressions.Of(condition, 0) : expressions.Negation(condition))})";
    }

    private void EmitExit(Instruction exit)
    {
        using (code.Block($"if ({expressions.Of(exit.Operands[0], 0)})"))
        {
            Assign(loopResults, [.. exit.Operands.Skip(1)]);
            code.Line("break;");
        }

        code.Gap();
    }

    private void EmitLoop(Instruction loop)
    {
        var body = loop.Blocks[0];
        var outerResults = loopResults;
        if (loop.Op == Op.Sweep)
        {
            EmitBroadcasts(body);
        }

        code.Gap();
        for (int i = 0; i < body.Parameters.Length; i++)
        {
            DeclareCarried(body.Parameters[i], loop.Operands[i]);
        }

        var test = FindWhileTest(body);
        loopResults = test is null ? loop.Results : [];
        DeclareEmpty(loopResults);
        string? mark = DeclareMark(body);
        using (code.Block($"while ({LoopCondition(loop, test)})"))
        {
            if (mark is not null)
            {
                code.Line($"{expressions.Sweep}.Mark = {mark};");
            }

            Emit(body, except: test);
            Assign(body.Parameters, body.Yields);
        }

        if (test is not null)
        {
            for (int i = 0; i < loop.Results.Length; i++)
            {
                expressions.Share(loop.Results[i], test.Operands[i + 1]);
            }
        }

        code.Gap();
        loopResults = outerResults;
    }

    private void DeclareCarried(Value carried, Value initial)
    {
        var values = Parts(carried).Select(part => expressions.For(carried, initial, part)).ToList();
        string[] locals = expressions.Declare(carried);
        string type = kernel.IsOverBox ? expressions.TypeOf(carried) : "var";
        for (int part = 0; part < locals.Length; part++)
        {
            code.Line($"{type} {locals[part]} = {values[part]};");
        }
    }

    // A loop that only ever leaves at its top is a plain while, and its variables are its results.
    private Instruction? FindWhileTest(Block body)
    {
        var first = body.Instructions.Find(instruction => !IsInlined(instruction) || expressions.HasRows(instruction.Result));
        bool isWhile = first is { Op: Op.Exit } && body.Exits.Count() == 1 && first.Operands.Skip(1).All(body.Parameters.Contains);
        return isWhile ? first : null;
    }

    private string LoopCondition(Instruction loop, Instruction? test)
    {
        if (loop.Op == Op.Sweep)
        {
            return $"{expressions.Sweep}.MoveNext({kernel.Step})";
        }

        return test is null ? "true" : expressions.Negation(test.Operands[0]).Text;
    }

    // Each round reuses the memory of the last, unless an array may outlive it.
    private string? DeclareMark(Block body)
    {
        if (!body.Descendants().Exists(Allocates) || Array.Exists(body.Parameters, carried => carried.Type.Kind == IrTypeKind.Array))
        {
            return null;
        }

        string mark = expressions.Names.Fresh("mark");
        code.Line($"int {mark} = {expressions.Sweep}.Mark;");
        return mark;
    }

    // The JIT would repeat a variable's broadcast for every vector, and a constant's is slow to compile each time that it is written.
    private void EmitBroadcasts(Block sweep)
    {
        var invariants = sweep.Descendants()
            .Where(instruction => instruction is { Op: Op.Apply, Result.IsVarying: true })
            .SelectMany(VectorOperands)
            .Where(operand => operand is { Depth: 0, IsUndefined: false, Type.Kind: IrTypeKind.Real or IrTypeKind.Integer });
        foreach (var uses in invariants.GroupBy(operand => operand))
        {
            var value = uses.Key;
            if (!value.IsConstant || uses.Count() * kernel.Parts > MaxInlineBroadcasts)
            {
                var broadcast = expressions.Vector(value, 0);
                code.Line($"var {expressions.DeclareBroadcast(value)} = {broadcast};");
            }
        }
    }

    private void DeclareEmpty(Value[] values)
    {
        foreach (var value in values)
        {
            var declarators = expressions.Declare(value).Select(local => local + " = default");
            code.Line($"{expressions.TypeOf(value)} {string.Join(", ", declarators)};");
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
                string value = expressions.For(targets[i], values[i], part).Text;
                if (targets.Take(i).Any(earlier => expressions.Mentions(values[i], earlier)))
                {
                    string copy = expressions.Names.Fresh("next");
                    code.Line($"var {copy} = {value};");
                    value = copy;
                }

                assignments.Add($"{expressions.Of(targets[i], part)} = {value};");
            }
        }

        assignments.ForEach(code.Line);
    }
}
