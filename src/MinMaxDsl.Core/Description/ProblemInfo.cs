using static System.FormattableString;

namespace MinMaxDsl;

/// <summary>The variables and outputs of a problem, in the order of their flat vectors.</summary>
public sealed class ProblemInfo
{
    /// <summary>Describes a problem.</summary>
    /// <exception cref="ArgumentException">
    /// The outputs are not objectives first, then constraints, then assumptions; a start is not an allowed value of a design variable;
    /// an uncertain variable lacks a bound; or the problem is too large.
    /// </exception>
    public ProblemInfo(
        string name,
        IEnumerable<VariableInfo> designVariables,
        IEnumerable<VariableInfo> uncertainVariables,
        IEnumerable<OutputInfo> outputs)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(designVariables);
        ArgumentNullException.ThrowIfNull(uncertainVariables);
        ArgumentNullException.ThrowIfNull(outputs);
        Name = name;
        DesignVariables = WithinLimit(designVariables, "design values");
        UncertainVariables = WithinLimit(uncertainVariables, "uncertain values");
        Outputs = WithinLimit(outputs, "outputs");
        DesignDomains = WithinLimit(DesignVariables.SelectMany(variable => variable.Domains), "design values");
        ScenarioDomains = WithinLimit(UncertainVariables.SelectMany(variable => variable.Domains), "uncertain values");
        foreach (var variable in DesignVariables)
        {
            CheckDesign(variable);
        }

        foreach (var variable in UncertainVariables)
        {
            CheckUncertain(variable);
        }

        for (int i = 1; i < Outputs.Count; i++)
        {
            if (Outputs[i].Role < Outputs[i - 1].Role)
            {
                string message = $"Output '{Outputs[i].Name}' is out of order; list objectives, then constraints, then assumptions.";
                throw new ArgumentException(message, nameof(outputs));
            }
        }

        ObjectiveCount = Outputs.Count(output => output.Role == OutputRole.Objective);
        ConstraintCount = Outputs.Count(output => output.Role == OutputRole.Constraint);
    }

    /// <summary>The name of the problem's type.</summary>
    public string Name { get; }

    /// <summary>The design variables.</summary>
    public IReadOnlyList<VariableInfo> DesignVariables { get; }

    /// <summary>The uncertain variables.</summary>
    public IReadOnlyList<VariableInfo> UncertainVariables { get; }

    /// <summary>The objectives, then the constraints, then the assumptions.</summary>
    public IReadOnlyList<OutputInfo> Outputs { get; }

    /// <summary>The allowed values at each place of a flat design.</summary>
    public IReadOnlyList<Domain> DesignDomains { get; }

    /// <summary>The allowed values at each place of a flat scenario.</summary>
    public IReadOnlyList<Domain> ScenarioDomains { get; }

    /// <summary>The length of a flat design.</summary>
    public int DesignCount => DesignDomains.Count;

    /// <summary>The length of a flat scenario.</summary>
    public int ScenarioCount => ScenarioDomains.Count;

    /// <summary>The number of outputs.</summary>
    public int OutputCount => Outputs.Count;

    /// <summary>The number of objectives.</summary>
    public int ObjectiveCount { get; }

    /// <summary>The number of constraints.</summary>
    public int ConstraintCount { get; }

    /// <summary>The number of assumptions.</summary>
    public int AssumptionCount => OutputCount - ObjectiveCount - ConstraintCount;

    /// <summary>Whether every method runs as vector code in batch calls. Single calls within it may still run lane by lane.</summary>
    public bool IsVectorized { get; init; }

    /// <summary>Whether all the code is known to be free of side effects, so that solvers may use several threads unasked.</summary>
    public bool IsThreadSafe { get; init; }

    /// <summary>What makes evaluation slower than it could be, as sentences for a result's notes.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    private static void CheckDesign(VariableInfo variable)
    {
        if (variable.FindStartFault() is { } fault)
        {
            throw new ArgumentException(fault);
        }
    }

    private static void CheckUncertain(VariableInfo variable)
    {
        const string Rule = "an uncertain variable needs finite bounds";
        if (variable.Start is not null)
        {
            throw new ArgumentException($"Uncertain variable '{variable.Name}' has a Start, which only a design variable can have.");
        }

        foreach (var domain in variable.Domains)
        {
            // Generated code reads the bounds of both sides alike. This is a fault of the problem's data, and not of an argument.
            if (domain.OpenBound is { } bound)
            {
                throw new InvalidOperationException($"'{variable.Name}' has the bound {bound}; {Rule}.");
            }

            if (double.IsInfinity(domain.Lower) || double.IsInfinity(domain.Upper))
            {
                throw new ArgumentException($"'{variable.Name}' is in {domain}, but {Rule}.");
            }
        }
    }

    private IReadOnlyList<T> WithinLimit<T>(IEnumerable<T> items, string what)
    {
        IReadOnlyList<T> list = [.. items.Take(ProblemLimits.MaxValues + 1)];
        if (list.Count > ProblemLimits.MaxValues)
        {
            string message = Invariant($"{Name} is too large; a problem can have at most {ProblemLimits.MaxValues:N0} {what}.");
            throw new ArgumentException(message);
        }

        return list;
    }
}
