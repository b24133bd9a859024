using Microsoft.CodeAnalysis;
using MinMaxDsl.Analyzers.Interpretation;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>Carries units through a routine: along both arms of each branch, and round each loop to a fixed point.</summary>
internal sealed class UnitCheck(Routine routine, StepBudget budget)
{
    // Empirical: a step costs more here than in an interpreter.
    private const int CostPerStep = 2;

    private readonly Measure?[] slots = new Measure?[routine.Values.Count];
    private readonly List<Diagnostic> found = [];
    private readonly ArrayUnits arrays = new();

    // The declaration that each slot's unit comes from, so that a store to a vector can be checked against it.
    private readonly Dictionary<int, UnitNote> declarations = [];

    private UnitAlgebra Algebra => field ??= new(found);

    public List<Diagnostic> Find()
    {
        if (routine.Steps.Exists(step => step.Instruction.Detail is UnitNote { Unit: not null }))
        {
            VisitBlock(routine.Body);
        }

        return budget.IsSpent ? [] : found;
    }

    /// <summary>The measure of the element at a place in a vector; null if it is no such place.</summary>
    private static Measure? ElementAt(Measure place) => place.IsOffset ? place with { IsOffset = false } : null;

    private Measure At(int slot)
        => slots[slot] ??= routine.Values[slot].Number is { } number ? Measure.Literal(number) : Measure.Unknown;

    private void Assign(int[] targets, Func<int, Measure> measure)
    {
        for (int i = 0; i < targets.Length; i++)
        {
            slots[targets[i]] = measure(i);
        }
    }

    private void VisitBlock(SlotBlock block)
    {
        if (!budget.Spend(CostPerStep * (block.Steps.Length + 1)))
        {
            return;
        }

        foreach (var step in block.Steps)
        {
            if (step.Op == Op.Loop)
            {
                VisitLoop(step);
            }
            else if (step.Op == Op.If)
            {
                Array.ForEach(step.Blocks, VisitBlock);
                Assign(step.Results, i => Algebra.Join(step, At(step.Blocks[0].Yields[i]), At(step.Blocks[1].Yields[i])));
            }
            else
            {
                var result = VisitStep(step, Array.ConvertAll(step.Operands, At));
                Assign(step.Results, _ => result);
            }
        }
    }

    private Measure VisitStep(Step step, Measure[] operands)
    {
        switch (step.Op, step.Instruction.Detail)
        {
            case (Op.Apply, _):
                if (operands[0].IsOffset && declarations.TryGetValue(step.Operands[0], out var inherited))
                {
                    declarations[step.Results[0]] = inherited;
                }

                return Algebra.Apply(step, operands);
            case (Op.Input, _):
                return ElementAt(operands[0]) ?? Measure.Unknown;
            case (Op.Load, _):
                return VisitLoad(step, array: operands[0], index: operands[1]);
            case (Op.Store, _):
                VisitStore(step, index: operands[1], value: operands[2]);
                return Measure.Unknown;
            case (Op.Code, Snippet { IsRead: true }) when ReadsPartOfOperand(step):
                return operands[0];
            case (Op.Note, UnitNote note):
                return VisitDeclaration(step, note, operands[0]);
            case (Op.Note, OpaqueNote):
                arrays.Forget();
                return Measure.Unknown;
            default:
                return Measure.Unknown;
        }
    }

    // A row or an element has the unit of its container; a length does not.
    private bool ReadsPartOfOperand(Step step)
        => step.Operands.Length > 0
            && step.Instruction.Result.Type.Kind is IrTypeKind.Table or IrTypeKind.Real or IrTypeKind.Foreign
            && !routine.Values[step.Operands[0]].Type.IsNumber;

    private Measure VisitLoad(Step step, Measure array, Measure index)
    {
        if (ElementAt(index) is { } element)
        {
            return element;
        }

        return array.Unit is not null ? array : arrays.Load(routine.Values[step.Operands[0]], routine.Values[step.Operands[1]]);
    }

    private void VisitStore(Step step, Measure index, Measure value)
    {
        arrays.Store(routine.Values[step.Operands[0]], routine.Values[step.Operands[1]], value);
        if (declarations.TryGetValue(step.Operands[1], out var note) && ElementAt(index) is { } element)
        {
            Algebra.CheckDeclared(note with { Location = step.Location }, element, value);
        }
    }

    private Measure VisitDeclaration(Step step, UnitNote note, Measure actual)
    {
        var declared = note.Unit is null
            ? Measure.Unknown with { IsOffset = note.IsOffset, Constant = actual.Constant }
            : Measure.Of(UnitParser.Parse(note.Unit).Unit) with { IsOffset = note.IsOffset };
        if (actual.IsOffset == note.IsOffset)
        {
            Algebra.CheckDeclared(note, declared, actual);
        }

        declarations[step.Results[0]] = note;
        return declared;
    }

    // A value starts in the unit that it enters with, or takes the first one that it is given; if that changes, it has none.
    private void VisitLoop(Step loop)
    {
        var body = loop.Blocks[0];
        int earlierCount = found.Count;
        var carried = Array.ConvertAll(loop.Operands, slot => At(slot).Unit is null ? Measure.Unknown : At(slot) with { Constant = null });
        bool[] isLost = new bool[carried.Length];
        bool hasChanged = true;
        while (hasChanged && !budget.IsSpent)
        {
            // Only the last pass reports.
            found.RemoveRange(earlierCount, found.Count - earlierCount);
            int version = arrays.Version;
            Assign(body.Parameters, i => carried[i]);
            VisitBlock(body);
            hasChanged = version != arrays.Version;
            bool hasFault = found.Count != earlierCount;
            for (int i = 0; i < carried.Length; i++)
            {
                // A unit that a fault erased is no change, or the next pass would miss that fault.
                var next = At(body.Yields[i]);
                bool isErased = next.Unit is null && hasFault;
                if (!isLost[i] && !isErased && !carried[i].IsSameAs(next))
                {
                    isLost[i] = carried[i].Unit is not null;
                    carried[i] = isLost[i] ? Measure.Unknown : next;
                    hasChanged = true;
                }
            }
        }

        var exits = Array.FindAll(body.Steps, step => step.Op == Op.Exit);
        Assign(loop.Results, i => CommonMeasure(exits, operand: i + 1));
    }

    private Measure CommonMeasure(Step[] exits, int operand)
    {
        Measure? common = null;
        foreach (var exit in exits)
        {
            var next = At(exit.Operands[operand]);
            bool agrees = common is null || common.IsSameAs(next);
            common = agrees ? next with { Constant = null } : Measure.Unknown;
        }

        return common ?? Measure.Unknown;
    }
}
