using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Running;

/// <summary>Runs a routine over all points at once, in interval arithmetic.</summary>
internal sealed class RangeRun(Routine routine, Budget budget, Space space)
    : Interpreter<Extremes>(routine, budget, Extremes.Anything, value => value.IsUndefined ? Extremes.Nothing : value.Number is { } number and not double.NaN ? new Extremes(number, number) : null)
{
    private int _openBranches;

    /// <summary>The hazards that were not shown to be harmless. Only these are worth a search.</summary>
    public HashSet<Step> Suspects { get; } = [];

    public RangeRun Complete()
    {
        Run();
        if (Budget.IsSpent)
        {
            Outputs.Clear();
            Suspects.UnionWith(Routine.Steps.Where(step => step.Hazard is not null));
        }

        return this;
    }

    protected override Extremes Of(double number) => double.IsNaN(number) ? Unknown : new(number, number);

    protected override double? Exact(Extremes value) => value.Only;

    protected override Extremes Input(Extremes place)
        => place is { IsFinite: true, IsEmpty: false, Low: >= 0 } && (int)place.Low / AnalysedMethod.Stride is var variable && (int)place.High / AnalysedMethod.Stride == variable ? space.Hull(variable) : Unknown;

    protected override bool Check(Step step)
    {
        double? holds = Slots[step.Operands[0]].Only;
        if (holds != 1 && step.Hazard is not null)
        {
            Suspects.Add(step);
        }

        return holds != 0;
    }

    protected override Extremes Apply(Step step)
    {
        int[] operands = step.Operands;
        Extremes first = Slots[operands[0]], last = Slots[operands[^1]];
        if (step.Primitive == Arithmetic.Select)
        {
            return first.Only is { } truth ? Slots[operands[truth != 0 ? 1 : 2]] : Either(first, Slots[operands[1]], last);
        }

        var result = operands.Length > 2 ? Unknown : Extremes.Of(step.Primitive!, first, last, operands[0] == operands[^1]);
        if (step.Hazard is not null && !result.IsFinite)
        {
            Suspects.Add(step);
        }

        return result.Only is null ? result with { Uncertain = Math.Max(first.Uncertain, last.Uncertain) } : result;
    }

    protected override bool Undecided(Step branch)
    {
        _openBranches++;
        bool[] ends = Array.ConvertAll(branch.Blocks, Run);
        _openBranches--;
        for (int i = 0; i < branch.Results.Length; i++)
        {
            Slots[branch.Results[i]] = Either(Slots[branch.Operands[0]], Yield(0), Yield(1));

            Extremes Yield(int arm) => ends[arm] ? Slots[branch.Blocks[arm].Yields[i]] : Extremes.Nothing;
        }

        return (ends[0] || ends[1]) && !Budget.IsSpent;
    }

    protected override Extremes Overwrite(Extremes old, Extremes value) => _openBranches > 0 ? old.Join(value) : value;

    protected override Extremes AnyOf(Extremes[] items, Extremes index)
        => items.Length > 0 && Budget.Spend(items.Length) ? Either(index, items.Aggregate((all, item) => all.Join(item)), Extremes.Nothing) : Unknown;

    protected override bool Skip(Step step)
    {
        if (step.Op == Op.Loop && Budget.Spend(step.Reach.Length))
        {
            Suspects.UnionWith(step.Reach.Where(inner => inner.Hazard is not null));
        }

        return base.Skip(step);
    }

    private static Extremes Either(Extremes choice, Extremes first, Extremes second)
        => first.Join(second) is var both && both.Only is null ? both with { Uncertain = Math.Max(both.Uncertain, choice.Uncertain) } : both;
}
