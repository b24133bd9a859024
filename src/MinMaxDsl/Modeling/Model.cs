using MinMaxDsl.Certification;

namespace MinMaxDsl.Modeling;

/// <summary>A problem in the terms that all searches share: unit boxes, and criteria that are worse when larger.</summary>
internal sealed class Model
{
    private Space? unscaledDesigns, unscaledScenarios;

    public Model(IProblem problem)
    {
        (Problem, Info) = (problem, problem.Info);
        Remote = ((problem as ICompoundProblem)?.Root ?? problem) as IRemoteProblem;
        Designs = AllDesigns = Space.Of(isDesign: true, Info.DesignVariables);
        Scenarios = Space.Of(isDesign: false, Info.UncertainVariables);

        List<Criterion> criteria = [];
        List<OutputGroup> groups = [], assumptions = [];
        int judged = Info.ObjectiveCount + Info.ConstraintCount;
        for (int first = 0, end; first < Info.OutputCount; first = end)
        {
            end = first + 1;
            while (end < Info.OutputCount && end != judged && Info.Outputs[end].Method == Info.Outputs[first].Method)
            {
                end++;
            }

            (first < judged ? groups : assumptions).Add(Group(first, end, criteria));
        }

        (Groups, Assumptions) = ([.. groups], [.. assumptions]);
        Criteria = [.. criteria.FindAll(criterion => criterion.Output < judged)];
    }

    public IProblem Problem { get; }

    public ProblemInfo Info { get; }

    /// <summary>Whoever does the evaluating, if it is not this process.</summary>
    public IRemoteProblem? Remote { get; }

    /// <summary>The designs within the declared bounds.</summary>
    public Space AllDesigns { get; }

    /// <summary>The working box: all designs, or the part that a search has narrowed them to. It has the same axes either way.</summary>
    public Space Designs { get; set; }

    /// <summary>How the generated code disagreed with the user's methods, as a sentence. Once it is set, only the methods are called.</summary>
    public string? CodeMismatch { get; set; }

    /// <summary>The user's own problem in this process, beneath any that is derived from it or distributes it.</summary>
    public IProblem Source => Remote?.Local ?? (Problem as ICompoundProblem)?.Root ?? Problem;

    public Space Scenarios { get; }

    /// <summary>The criteria of the objectives, then of the constraints.</summary>
    public Criterion[] Criteria { get; }

    /// <summary>The objectives and constraints, by method.</summary>
    public OutputGroup[] Groups { get; }

    public OutputGroup[] Assumptions { get; }

    /// <summary>The space whose points are flat designs, or flat scenarios.</summary>
    public Space Unscaled(bool isDesign) => isDesign
        ? unscaledDesigns ??= Space.Unscaled(isDesign, Info.DesignCount)
        : unscaledScenarios ??= Space.Unscaled(isDesign, Info.ScenarioCount);

    public OutputGroup GroupOf(Criterion criterion) => Array.Find(Groups, group => criterion.Output < group.First + group.Length)!;

    public bool IsUncertain(OutputGroup group) => Array.Exists(Scenarios.Axes, axis => group.ReadsScenario[axis.Index]);

    private static void MarkReads(OutputInfo output, IReadOnlyList<VariableInfo> variables, bool[] reads)
    {
        int place = 0;
        foreach (var variable in variables)
        {
            if (output.Reads is null || output.Reads.Contains(variable.Name))
            {
                Array.Fill(reads, true, place, variable.Length);
            }

            place += variable.Length;
        }
    }

    private OutputGroup Group(int first, int end, List<Criterion> criteria)
    {
        int start = criteria.Count;
        bool[] design = new bool[Info.DesignCount], scenario = new bool[Info.ScenarioCount];
        for (int i = first; i < end; i++)
        {
            var output = Info.Outputs[i];
            MarkReads(output, Info.DesignVariables, design);
            MarkReads(output, Info.UncertainVariables, scenario);
            if (output.Role == OutputRole.Objective)
            {
                criteria.Add(new(criteria.Count, i, output, output.Maximize ? -1 : 1, 0));
                continue;
            }

            if (double.IsFinite(output.AtLeast))
            {
                criteria.Add(new(criteria.Count, i, output, -1, output.AtLeast));
            }

            // As with the attributes, an output with neither limit must be at most 0.
            if (double.IsFinite(output.AtMost) || !double.IsFinite(output.AtLeast))
            {
                criteria.Add(new(criteria.Count, i, output, 1, double.IsFinite(output.AtMost) ? output.AtMost : 0));
            }
        }

        return new(first, end - first, [.. criteria.GetRange(start, criteria.Count - start)], design, scenario) { Cost = (Problem as ICompoundProblem)?.CostOf(first) ?? 1 };
    }
}
