using System.Diagnostics.CodeAnalysis;
using static System.FormattableString;

namespace MinMaxDsl.Interop;

/// <summary>
/// Makes a problem from bounds and lambdas, with no generator: for other languages, scripts, and problems assembled at run time.
/// </summary>
/// <remarks>A lambda gets the flat design and the flat scenario, in the order of declaration. It must not keep those arrays.</remarks>
/// <param name="name">The problem's name in results and messages.</param>
public sealed class ProblemBuilder(string name = "Problem")
{
    private readonly string problemName
        = string.IsNullOrEmpty(name) ? throw new ArgumentException("A problem needs a name.", nameof(name)) : name;

    private readonly OrderedDictionary<string, VariableInfo> designs = [];
    private readonly OrderedDictionary<string, VariableInfo> uncertain = [];
    private readonly List<(LambdaMethod? Call, OutputInfo[] Outputs)> methods = [];
    private readonly HashSet<string> outputNames = [];
    private int designCount;
    private int scenarioCount;

    /// <summary>Adds a design variable, or a vector of <paramref name="length"/> of them.</summary>
    /// <exception cref="ArgumentException">The name is taken, or the bounds or the length are unusable.</exception>
    public ProblemBuilder Design(string name, double lower, double upper, int? length = null, bool isInteger = false, string? unit = null)
        => Design(name, lower, upper, length, isInteger, unit, start: null);

    /// <summary>
    /// Adds a design variable with one bound or none, or with a <paramref name="start"/>: a typical value of it, or of each element.
    /// </summary>
    /// <exception cref="ArgumentException">The name is taken, or the bounds, the length or the start are unusable.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = "Every call that fits the other overload converts better to that one.")]
    public ProblemBuilder Design(
        string name,
        double? lower = null,
        double? upper = null,
        int? length = null,
        bool isInteger = false,
        string? unit = null,
        double? start = null)
    {
        double Bound(double given) => isInteger ? ProblemLimits.IntegerBound(given) : given;

        double from = Bound(lower ?? double.NegativeInfinity);
        double to = Bound(upper ?? double.PositiveInfinity);
        return Design(Variable(name, from, to, length, isInteger, unit, start));
    }

    /// <summary>Adds a design variable of any form, such as a union of intervals or a finite set.</summary>
    /// <exception cref="ArgumentException">The name is taken, the start is unusable, or the problem would be too large.</exception>
    public ProblemBuilder Design(VariableInfo variable)
    {
        RequireNew(variable);
        RequireRoom(variable.Name, designCount + variable.Length, "design values");

        // A description checks its variables.
        _ = new ProblemInfo(problemName, [variable], [], []);
        designs.Add(variable.Name, variable);
        designCount += variable.Length;
        return this;
    }

    /// <summary>Adds an uncertain variable, or a vector of <paramref name="length"/> of them.</summary>
    /// <exception cref="ArgumentException">The name is taken, or the bounds or the length are unusable.</exception>
    public ProblemBuilder Uncertain(
        string name, double lower, double upper, int? length = null, bool isInteger = false, string? unit = null)
    {
        bool hasBounds = double.IsFinite(lower) && double.IsFinite(upper);
        Require(hasBounds, $"'{name}' runs from {lower} to {upper}, but an uncertain variable needs finite bounds.");
        return Uncertain(Variable(name, lower, upper, length, isInteger, unit, start: null));
    }

    /// <summary>Adds an uncertain variable of any form, such as a union of intervals or a finite set.</summary>
    /// <exception cref="ArgumentException">The name is taken, a bound is infinite, or the problem would be too large.</exception>
    public ProblemBuilder Uncertain(VariableInfo variable)
    {
        RequireNew(variable);
        RequireRoom(variable.Name, scenarioCount + variable.Length, "uncertain values");
        _ = new ProblemInfo(problemName, [], [variable], []);
        uncertain.Add(variable.Name, variable);
        scenarioCount += variable.Length;
        return this;
    }

    /// <summary>Adds an objective. Leave out the function if the problem is only to be described.</summary>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public ProblemBuilder Objective(
        string name, Func<double[], double[], double>? function = null, bool maximize = false, string? unit = null)
        => AddMethod(WithOneOutput(function), [new(name, OutputRole.Objective) { Maximize = maximize, Unit = unit }]);

    /// <summary>Adds a constraint that must hold in every scenario. With neither limit it must be at most 0.</summary>
    /// <exception cref="ArgumentException">The name is taken, or the limits or the tolerance are unusable.</exception>
    public ProblemBuilder Constraint(
        string name,
        Func<double[], double[], double>? function = null,
        double atLeast = double.NegativeInfinity,
        double atMost = double.PositiveInfinity,
        double? tolerance = null,
        string? unit = null)
    {
        var output = new OutputInfo(name, OutputRole.Constraint) { AtLeast = atLeast, AtMost = atMost, Tolerance = tolerance, Unit = unit };
        return AddMethod(WithOneOutput(function), [output]);
    }

    /// <summary>
    /// Adds a function of the scenario alone; scenarios that take it outside its limits do not count. With neither limit it must be at
    /// most 0.
    /// </summary>
    /// <exception cref="ArgumentException">The name is taken, or the limits are unusable.</exception>
    public ProblemBuilder Assume(
        string name,
        Func<double[], double>? function = null,
        double atLeast = double.NegativeInfinity,
        double atMost = double.PositiveInfinity)
    {
        LambdaMethod? call = function is null ? null : (_, scenario, values) => values[0] = function(scenario);
        return AddMethod(call, [new(name, OutputRole.Assumption) { AtLeast = atLeast, AtMost = atMost }]);
    }

    /// <summary>
    /// Adds objectives and constraints that one run computes together. The function returns their values in the order given.
    /// </summary>
    /// <exception cref="ArgumentException">There is no output, one is an assumption, a name is taken, or limits are unusable.</exception>
    public ProblemBuilder Simulation(IEnumerable<OutputInfo> outputs, Func<double[], double[], double[]>? function = null)
    {
        ArgumentNullException.ThrowIfNull(outputs);
        OutputInfo[] all = [.. outputs.Take(ProblemLimits.MaxValues + 1)];
        if (all is [] || Array.Exists(all, output => output is not { Role: OutputRole.Objective or OutputRole.Constraint }))
        {
            const string Fault = "A simulation needs at least one output, and each must be an objective or a constraint.";
            throw new ArgumentException(Fault, nameof(outputs));
        }

        return AddMethod(function is null ? null : (design, scenario, values) => CopyOutputs(function(design, scenario), values), all);
    }

    /// <summary>The variables and outputs so far: objectives first, then constraints, then assumptions.</summary>
    /// <exception cref="InvalidOperationException">There is no objective.</exception>
    public ProblemInfo Describe()
    {
        // All assumptions share one list, in which a name is found at once.
        var uncertainNames = new OrderedDictionary<string, VariableInfo>(uncertain).Keys;
        var outputs = methods.SelectMany((method, number) => method.Outputs.Select(output => Complete(output, number, uncertainNames)));
        var info = new ProblemInfo(problemName, designs.Values, uncertain.Values, outputs.OrderBy(output => output.Role));
        return info.ObjectiveCount > 0 ? info : throw new InvalidOperationException($"{problemName} has no objective.");
    }

    /// <summary>The problem so far. Later additions to the builder do not change it.</summary>
    /// <exception cref="InvalidOperationException">There is no objective, or an output has no function.</exception>
    public IProblem Build()
    {
        var info = Describe();
        var numbers = info.Outputs.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        List<(LambdaMethod, int[])> lambdas = [];
        foreach (var (call, outputs) in methods)
        {
            if (call is null)
            {
                throw new InvalidOperationException($"'{outputs[0].Name}' has no function; give it one, or pass Describe() to AskAndTell.");
            }

            lambdas.Add((call, Array.ConvertAll(outputs, output => numbers[output.Name])));
        }

        return new LambdaProblem(info, [.. lambdas]);
    }

    private static LambdaMethod? WithOneOutput(Func<double[], double[], double>? function)
        => function is null ? null : (design, scenario, values) => values[0] = function(design, scenario);

    private static void CopyOutputs(double[]? returned, double[] values)
    {
        if (returned?.Length != values.Length)
        {
            throw new InvalidOperationException(
                Invariant($"The simulation declares {values.Length} outputs, but returned {returned?.Length ?? 0}."));
        }

        returned.CopyTo(values, 0);
    }

    private static VariableInfo Variable(string name, double lower, double upper, int? length, bool isInteger, string? unit, double? start)
    {
        bool isInterval = lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity;
        Require(isInterval, $"'{name}' runs from {lower} to {upper}, but needs bounds that are numbers, the smaller first.");
        Require(!isInteger || Math.Ceiling(lower) <= upper, $"'{name}' is an integer, but none lies between {lower} and {upper}.");
        Require(length is null or > 0, $"'{name}' has the length {length}; it must be at least 1.");
        bool isShortEnough = length is null or <= ProblemLimits.MaxValues;
        Require(isShortEnough, $"'{name}' has the length {length}; it must be at most {ProblemLimits.MaxValues:N0}.");
        var domain = new Domain([(lower, upper)], isInteger);
        return length is { } count
            ? new(name, Enumerable.Repeat(domain, count)) { Unit = unit, Start = start }
            : new(name, domain) { Unit = unit, Start = start };
    }

    private static void Require(bool holds, FormattableString fault)
    {
        if (!holds)
        {
            throw new ArgumentException(Invariant(fault));
        }
    }

    // A copy of an output, with what the builder knows of it.
    private static OutputInfo Complete(OutputInfo output, int method, IReadOnlyList<string> uncertainNames)
    {
        bool lacksLimits = output.Role != OutputRole.Objective && double.IsInfinity(output.AtLeast) && double.IsInfinity(output.AtMost);
        return new(output.Name, output.Role)
        {
            Unit = output.Unit,
            Maximize = output.Maximize,
            AtLeast = output.AtLeast,
            AtMost = lacksLimits ? 0 : output.AtMost,
            Tolerance = output.Tolerance,
            Method = method,
            Reads = output.Role == OutputRole.Assumption ? uncertainNames : null,
        };
    }

    private void RequireNew(VariableInfo variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        bool isTaken = designs.ContainsKey(variable.Name) || uncertain.ContainsKey(variable.Name);
        Require(!isTaken, $"{problemName} already has a variable '{variable.Name}'.");
    }

    private void RequireRoom(string addition, int total, string what) => Require(
        total <= ProblemLimits.MaxValues,
        $"With '{addition}', {problemName} is too large; a problem can have at most {ProblemLimits.MaxValues:N0} {what}.");

    private ProblemBuilder AddMethod(LambdaMethod? call, OutputInfo[] outputs)
    {
        RequireRoom(outputs[0].Name, outputNames.Count + outputs.Length, "outputs");
        HashSet<string> names = [];
        foreach (var output in outputs)
        {
            Require(!string.IsNullOrEmpty(output.Name), $"An output of {problemName} has no name.");
            bool isNewName = !outputNames.Contains(output.Name) && names.Add(output.Name);
            Require(isNewName, $"{problemName} already has an output '{output.Name}'.");
            double atLeast = output.AtLeast, atMost = output.AtMost;
            bool canBeMet = atLeast <= atMost && atLeast < double.PositiveInfinity && atMost > double.NegativeInfinity;
            Require(canBeMet, $"No value of '{output.Name}' is at least {atLeast} and at most {atMost}.");
            bool hasUsableTolerance = output.Tolerance is null or (>= 0 and < double.PositiveInfinity);
            Require(hasUsableTolerance, $"'{output.Name}' has the tolerance {output.Tolerance}; it must be finite and not negative.");
        }

        outputNames.UnionWith(names);
        methods.Add((call, outputs));
        return this;
    }
}
