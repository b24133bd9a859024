using Microsoft.CodeAnalysis;
using MinMaxDsl.Analyzers.Running;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Units;

/// <summary>Carries units through a routine: along both arms of each branch, and round each loop until they settle.</summary>
internal sealed class UnitCheck(Routine routine, Budget budget)
{
    private readonly Measure?[] _slots = new Measure?[routine.Values.Count];
    private readonly List<Diagnostic> _found = [];
    private readonly ArrayUnits _arrays = new();
    private readonly Dictionary<int, UnitNote> _claims = [];

    private UnitAlgebra Algebra => field ??= new(_found);

    public List<Diagnostic> Find()
    {
        if (routine.Steps.Exists(step => step.Instruction.Detail is UnitNote { Unit: not null }))
        {
            Visit(routine.Body);
        }

        return budget.IsSpent ? [] : _found;
    }

    private Measure At(int slot) => _slots[slot] ??= routine.Values[slot].Number is { } number ? Measure.Literal(number) : Measure.Unknown;

    private void Visit(Stretch block)
    {
        // A step costs more here than in a run.
        foreach (var step in budget.Spend(2 * (block.Steps.Length + 1)) ? block.Steps : [])
        {
            if (step.Op == Op.Loop)
            {
                Loop(step);
            }
            else if (step.Op == Op.If)
            {
                Array.ForEach(step.Blocks, Visit);
                Give(step.Results, i => Algebra.Choose(step, At(step.Blocks[0].Yields[i]), At(step.Blocks[1].Yields[i])));
            }
            else
            {
                var result = Visit(step, Array.ConvertAll(step.Operands, At));
                Give(step.Results, _ => result);
            }
        }
    }

    private Measure Visit(Step step, Measure[] x)
    {
        switch (step.Op, step.Instruction.Detail)
        {
            case (Op.Apply, _):
                if (x[0].IsOffset && _claims.TryGetValue(step.Operands[0], out var inherited))
                {
                    _claims[step.Results[0]] = inherited;
                }

                return Algebra.Apply(step, x);
            case (Op.Input, _):
                return Element(x[0]) ?? Measure.Unknown;
            case (Op.Load, _):
                return Element(x[1]) ?? (x[0].Unit is not null ? x[0] : _arrays.Load(routine.Values[step.Operands[0]], routine.Values[step.Operands[1]]));
            case (Op.Store, _):
                _arrays.Store(routine.Values[step.Operands[0]], routine.Values[step.Operands[1]], x[2]);
                if (_claims.TryGetValue(step.Operands[1], out var claim) && Element(x[1]) is { } element)
                {
                    Algebra.Claim(claim with { Location = step.Site.Syntax.GetLocation() }, element, x[2]);
                }

                return Measure.Unknown;
            case (Op.Code, Snippet snippet) when x.Length > 0 && snippet.IsRead && step.Instruction.Result.Type.Sort is Sort.Table or Sort.Real or Sort.Foreign && !routine.Values[step.Operands[0]].Type.IsNumber:
                return x[0];
            case (Op.Note, UnitNote note):
                var declared = Measure.Of(note.Unit is null ? null : UnitParser.Parse(note.Unit).Unit) with { IsOffset = note.IsOffset, Constant = note.Unit is null ? x[0].Constant : null };
                Algebra.Claim(note, declared, x[0].IsOffset == note.IsOffset ? x[0] : Measure.Unknown);
                _claims[step.Results[0]] = note;
                return declared;
            case (Op.Note, OpaqueNote):
                _arrays.Forget();
                return Measure.Unknown;
            default:
                return Measure.Unknown;
        }

        static Measure? Element(Measure place) => place.IsOffset ? place with { IsOffset = false } : null;
    }

    // A value starts in the unit that it enters with, or takes the first one that it is given; if that changes, it has none.
    private void Loop(Step loop)
    {
        var (body, before) = (loop.Blocks[0], _found.Count);
        var carried = Array.ConvertAll(loop.Operands, slot => At(slot).Unit is null ? Measure.Unknown : At(slot) with { Constant = null });
        bool[] isLost = new bool[carried.Length];
        for (bool isSettled = false; !isSettled && !budget.IsSpent;)
        {
            _found.RemoveRange(before, _found.Count - before);
            int version = _arrays.Version;
            Give(body.Parameters, i => carried[i]);
            Visit(body);
            isSettled = version == _arrays.Version;
            for (int i = 0; i < carried.Length; i++)
            {
                var next = At(body.Yields[i]);
                if (!isLost[i] && !carried[i].IsSameAs(next) && (next.Unit is not null || _found.Count == before))
                {
                    isLost[i] = carried[i].Unit is not null;
                    (carried[i], isSettled) = (isLost[i] ? Measure.Unknown : next, false);
                }
            }
        }

        var exits = Array.FindAll(body.Steps, step => step.Op == Op.Exit);
        Give(loop.Results, i => exits.Select(exit => At(exit.Operands[i + 1])).Aggregate((Measure?)null, (all, next) => all is null || all.IsSameAs(next) ? next with { Constant = null } : Measure.Unknown) ?? Measure.Unknown);
    }

    private void Give(int[] slots, Func<int, Measure> measure)
    {
        for (int i = 0; i < slots.Length; i++)
        {
            _slots[slots[i]] = measure(i);
        }
    }
}
