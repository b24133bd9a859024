namespace MinMaxDsl.Modeling;

/// <summary>A problem in the terms that all searches share: unit boxes, and criteria that are worse when larger.</summary>
internal sealed class Model
{
    // Empirical.
    private const int MaxSmallDimension = 128;

    private readonly OutputGroup[] groupsByCriterion;
    private Space? unscaledDesigns;
    private Space? unscaledScenarios;

    /// <exception cref="InvalidOperationException">The problem is too large to search.</exception>
    public Model(IProblem problem)
    {
        Problem = problem;
        Info = problem.Info;
        MemoryLimit.Require(Info, searchesDesigns: false);
        Remote = ProblemCalls.RootOf(problem) as IRemoteProblem;
        AllDesigns = Space.Of(isDesign: true, Info.DesignVariables);
        Designs = FirstBox;
        Scenarios = Space.Of(isDesign: false, Info.UncertainVariables);

        int firstAssumption = Info.ObjectiveCount + Info.ConstraintCount;
        List<Criterion> criteria = [];
        Groups = GroupByMethod(0, firstAssumption, criteria);
        Criteria = [.. criteria];
        Assumptions = GroupByMethod(firstAssumption, Info.OutputCount, criteria);
        groupsByCriterion = [.. Groups.SelectMany(group => group.Criteria, (group, _) => group)];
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

    /// <summary>Whether it has so many design variables or criteria that a search must ration its gradients and starts.</summary>
    public bool IsLarge => Designs.Dimension > MaxSmallDimension || Criteria.Length > OutputGroup.MaxNarrowWidth + 1;

    /// <summary>The space whose points are flat designs, or flat scenarios.</summary>
    public Space Unscaled(bool isDesign)
    {
        if (isDesign)
        {
            return unscaledDesigns ??= Space.Unscaled(isDesign, Info.DesignCount);
        }

        return unscaledScenarios ??= Space.Unscaled(isDesign, Info.ScenarioCount);
    }

    public OutputGroup GroupOf(Criterion criterion) => groupsByCriterion[criterion.Index];

    public bool IsUncertain(OutputGroup group) => Array.Exists(Scenarios.Axes, axis => group.ReadsScenario[axis.Index]);

    // Null names stand for all variables.
    private static bool[] MarkReads(HashSet<string>? names, IReadOnlyList<VariableInfo> variables, int length)
    {
        bool[] reads = new bool[length];
        int index = 0;
        foreach (var variable in variables)
        {
            Array.Fill(reads, names?.Contains(variable.Name) != false, index, variable.Length);
            index += variable.Length;
        }

        return reads;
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
        HashSet<string>? names = [];
        for (int i = first; i < end; i++)
        {
            var output = Info.Outputs[i];
            names = output.Reads is null ? null : names;
            names?.UnionWith(output.Reads!);
            AddCriteria(criteria, i, output);
        }

        bool[] readsDesign = MarkReads(names, Info.DesignVariables, Info.DesignCount);
        bool[] readsScenario = MarkReads(names, Info.UncertainVariables, Info.ScenarioCount);
        return new(first, end - first, [.. criteria[firstCriterion..]], readsDesign, readsScenario)
        {
            Cost = ProblemCalls.CostOf(Problem, first),
        };
    }
}
