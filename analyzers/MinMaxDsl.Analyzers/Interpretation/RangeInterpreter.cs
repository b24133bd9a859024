using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Analysis;
using MinMaxDsl.Compiler.Ir;

namespace MinMaxDsl.Analyzers.Interpretation;

/// <summary>Runs a routine over all points at once, in interval arithmetic.</summary>
internal sealed class RangeInterpreter : Interpreter<ValueRange>
{
    private readonly VariableSpace space;
    private int undecidedDepth;

    private RangeInterpreter(Routine routine, StepBudget budget, VariableSpace space)
        : base(routine, budget, ValueRange.Unknown, InitialValue) => this.space = space;

    /// <summary>The hazards that were not shown to be harmless. Only these are worth a search.</summary>
    public HashSet<Step> Suspects { get; } = [];

    public static RangeInterpreter Run(Routine routine, StepBudget budget, VariableSpace space, IReadOnlyDictionary<ISymbol, int>? lengths)
    {
        var run = new RangeInterpreter(routine, budget, space) { Lengths = lengths };
        run.RunRoutine();
        if (budget.IsSpent)
        {
            run.Outputs.Clear();
            run.SuspectAll(routine.Steps);
        }

        return run;
    }

    protected override ValueRange FromNumber(double number) => ValueRange.Of(number);

    protected override double? AsNumber(ValueRange value) => value.Constant;

    protected override ValueRange Input(ValueRange place)
    {
        if (place is not { IsFinite: true, IsEmpty: false, Low: >= 0 })
        {
            return Unknown;
        }

        int firstVariable = (int)place.Low / AnalysedMethod.Stride;
        int lastVariable = (int)place.High / AnalysedMethod.Stride;
        return firstVariable == lastVariable ? space.Hull(firstVariable) : Unknown;
    }

    protected override bool Check(Step step)
    {
        double? holds = NumberAt(step.Operands[0]);
        if (holds != 1 && step.Hazard is not null)
        {
            Suspects.Add(step);
        }

        return holds != 0;
    }

    protected override ValueRange Apply(Step step)
    {
        int[] operands = step.Operands;
        var first = Slots[operands[0]];
        var last = Slots[operands[^1]];
        if (step.Primitive == Arithmetic.Select)
        {
            return Select(first, Slots[operands[1]], last);
        }

        bool areSame = operands[0] == operands[^1];
        var result = operands.Length > 2 ? Unknown : RangeArithmetic.Apply(step.Primitive!, first, last, areSame);
        if (step.Hazard is not null && !result.IsFinite)
        {
            Suspects.Add(step);
        }

        return DependingOn(result, first, last);
    }

    protected override bool RunUndecidedBranch(Step branch)
    {
        undecidedDepth++;
        bool[] hasFinished = Array.ConvertAll(branch.Blocks, RunBlock);
        undecidedDepth--;
        for (int i = 0; i < branch.Results.Length; i++)
        {
            var whenTrue = hasFinished[0] ? Slots[branch.Blocks[0].Yields[i]] : ValueRange.Empty;
            var whenFalse = hasFinished[1] ? Slots[branch.Blocks[1].Yields[i]] : ValueRange.Empty;
            Slots[branch.Results[i]] = ChosenBy(Slots[branch.Operands[0]], whenTrue.Join(whenFalse));
        }

        return (hasFinished[0] || hasFinished[1]) && !Budget.IsSpent;
    }

    // A store that may not run leaves the old value possible.
    protected override ValueRange Overwrite(ValueRange old, ValueRange value) => undecidedDepth > 0 ? old.Join(value) : value;

    protected override ValueRange LoadAtUnknownIndex(ValueRange[] items, ValueRange index)
        => items.Length > 0 && Budget.Spend(items.Length) ? ChosenBy(index, ValueRange.Hull(items)) : Unknown;

    protected override bool Skip(Step step)
    {
        if (step.Op == Op.Loop && Budget.Spend(step.SelfAndDescendants.Length))
        {
            SuspectAll(step.SelfAndDescendants);
        }

        return base.Skip(step);
    }

    private static ValueRange InitialValue(Value value)
        => value.IsUndefined ? ValueRange.Empty : ValueRange.Of(value.Number ?? double.NaN);

    private static ValueRange Select(ValueRange condition, ValueRange whenTrue, ValueRange whenFalse) => condition.Constant switch
    {
        null => ChosenBy(condition, whenTrue.Join(whenFalse)),
        0 => whenFalse,
        _ => whenTrue,
    };

    private static ValueRange ChosenBy(ValueRange choice, ValueRange alternatives) => DependingOn(alternatives, alternatives, choice);

    /// <summary>Passes on an uncertain variable that two sources depend on, unless the result is a constant.</summary>
    private static ValueRange DependingOn(ValueRange result, ValueRange first, ValueRange second)
    {
        int variable = Math.Max(first.UncertainVariable, second.UncertainVariable);
        return result.Constant is null ? result with { UncertainVariable = variable } : result;
    }

    private void SuspectAll(IEnumerable<Step> steps) => Suspects.UnionWith(steps.Where(step => step.Hazard is not null));
}
