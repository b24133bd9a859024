namespace MinMaxDsl.Evaluation;

/// <summary>A problem in the terms that all searches share: unit boxes, and criteria that are worse when larger.</summary>
internal sealed class Model
{
    public Model(IProblem problem)
    {
        (Problem, Info) = (problem, problem.Info);
        Remote = ((problem as ICompoundProblem)?.Root ?? problem) as IRemoteProblem;
        Designs = Space.Of(isDesign: true, Info.DesignVariables);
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

    public Space Designs { get; }

    public Space Scenarios { get; }

    /// <summary>The criteria of the objectives, then of the constraints.</summary>
    public Criterion[] Criteria { get; }

    /// <summary>The objectives and constraints, by method.</summary>
    public OutputGroup[] Groups { get; }

    public OutputGroup[] Assumptions { get; }

    public bool IsUncertain(OutputGroup group) => Array.Exists(Scenarios.Axes, axis => group.ReadsScenario[axis.Place]);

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
