namespace MinMaxDsl.Modeling;

/// <summary>A problem in the terms that all searches share: unit boxes, and criteria that are worse when larger.</summary>
internal sealed class Model
{
    private Space? unscaledDesigns;
    private Space? unscaledScenarios;

    public Model(IProblem problem)
    {
        Problem = problem;
        Info = problem.Info;
        Remote = ProblemCalls.RootOf(problem) as IRemoteProblem;
        AllDesigns = Space.Of(isDesign: true, Info.DesignVariables);
        Designs = FirstBox;
        Scenarios = Space.Of(isDesign: false, Info.UncertainVariables);

        int firstAssumption = Info.ObjectiveCount + Info.ConstraintCount;
        List<Criterion> criteria = [];
        Groups = GroupByMethod(0, firstAssumption, criteria);
        Criteria = [.. criteria];
        Assumptions = GroupByMethod(firstAssumption, Info.OutputCount, criteria);
    }

    public IProblem Problem { get; }

    public ProblemInfo Info { get; }

    /// <summary>Whoever does the evaluating, if it is not this process.</summary>
    public IRemoteProblem? Remote { get; }

    /// <summary>The designs within the declared bounds.</summary>
    public Space AllDesigns { get; }

    /// <summary>The working box at the start of a search: all designs, but for the variables that lack a bound.</summary>
    public Space FirstBox => AllDesigns.Replace((axis, _) => axis.LacksBound ? axis.CloseAround(AllDesigns.FixedValues[axis.Index]) : axis);

    /// <summary>The working box: all designs, or the part that a search has narrowed them to. It has the same axes either way.</summary>
    public Space Designs { get; set; }

    /// <summary>How the generated code disagreed with the user's methods, as a sentence. Once it is set, only they are called.</summary>
    public string? CodeMismatch { get; set; }

    /// <summary>The user's own problem in this process, beneath any that is derived from it or distributes it.</summary>
    public IProblem Source => Remote?.Local ?? ProblemCalls.RootOf(Problem);

    public Space Scenarios { get; }

    /// <summary>The criteria of the objectives, then of the constraints.</summary>
    public Criterion[] Criteria { get; }

    /// <summary>The objectives and constraints, by method.</summary>
    public OutputGroup[] Groups { get; }

    public OutputGroup[] Assumptions { get; }

    /// <summary>The space whose points are flat designs, or flat scenarios.</summary>
    public Space Unscaled(bool isDesign)
    {
        if (isDesign)
        {
            return unscaledDesigns ??= Space.Unscaled(isDesign, Info.DesignCount);
        }

        return unscaledScenarios ??= Space.Unscaled(isDesign, Info.ScenarioCount);
    }

    public OutputGroup GroupOf(Criterion criterion) => Array.Find(Groups, group => criterion.Output < group.First + group.Length)!;

    public bool IsUncertain(OutputGroup group) => Array.Exists(Scenarios.Axes, axis => group.ReadsScenario[axis.Index]);

    private static void MarkReads(OutputInfo output, IReadOnlyList<VariableInfo> variables, bool[] reads)
    {
        int index = 0;
        foreach (var variable in variables)
        {
            if (output.Reads is null || output.Reads.Contains(variable.Name))
            {
                Array.Fill(reads, true, index, variable.Length);
            }

            index += variable.Length;
        }
    }

    private static void AddCriteria(List<Criterion> criteria, int number, OutputInfo output)
    {
        void Add(double sign, double limit) => criteria.Add(new(criteria.Count, number, output, sign, limit));

        if (output.Role == OutputRole.Objective)
        {
            Add(sign: output.Maximize ? -1 : 1, limit: 0);
            return;
        }

        if (double.IsFinite(output.AtLeast))
        {
            Add(sign: -1, output.AtLeast);
        }

        if (double.IsFinite(output.AtMost))
        {
            Add(sign: 1, output.AtMost);
        }

        // As with the attributes, an output with neither limit must be at most 0.
        if (!double.IsFinite(output.AtLeast) && !double.IsFinite(output.AtMost))
        {
            Add(sign: 1, limit: 0);
        }
    }

    // Makes a group of each run of outputs that share a method, and appends their criteria to a list.
    private OutputGroup[] GroupByMethod(int from, int to, List<Criterion> criteria)
    {
        List<OutputGroup> groups = [];
        int first = from;
        while (first < to)
        {
            int end = first + 1;
            while (end < to && Info.Outputs[end].Method == Info.Outputs[first].Method)
            {
                end++;
            }

            groups.Add(CreateGroup(first, end, criteria));
            first = end;
        }

        return [.. groups];
    }

    private OutputGroup CreateGroup(int first, int end, List<Criterion> criteria)
    {
        int firstCriterion = criteria.Count;
        bool[] readsDesign = new bool[Info.DesignCount];
        bool[] readsScenario = new bool[Info.ScenarioCount];
        for (int i = first; i < end; i++)
        {
            var output = Info.Outputs[i];
            MarkReads(output, Info.DesignVariables, readsDesign);
            MarkReads(output, Info.UncertainVariables, readsScenario);
            AddCriteria(criteria, i, output);
        }

        return new(first, end - first, [.. criteria[firstCriterion..]], readsDesign, readsScenario)
        {
            Cost = ProblemCalls.CostOf(Problem, first),
        };
    }
}
