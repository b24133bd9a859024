using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads a type's attributes into a <see cref="Declaration"/>.</summary>
/// <remarks>The generator and the analyzers share it, so no problem is skipped without an error.</remarks>
internal static class ProblemReader
{
    private static readonly string[] RecordMembers =
    [
        "Clone", "Deconstruct", "EqualityContract", "Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "PrintMembers",
        "ReferenceEquals", "ToString",
    ];

    /// <returns>Null if the type declares nothing at all.</returns>
    public static Declaration? Read(INamedTypeSymbol type, Compilation compilation)
    {
        var annotations = Annotation.In(type);
        var outputSources = annotations.FindAll(annotation => annotation is { IsOutput: true, Method: not null });
        var first = outputSources.FirstOrDefault() ?? annotations.Find(annotation => annotation.Kind != AnnotationKind.Unit);
        if (first is null)
        {
            return null;
        }

        var symbols = outputSources.Select(source => source.Method!).Distinct<IMethodSymbol>(SymbolEqualityComparer.Default).ToList();
        var faults = new FaultList();
        if (annotations.Any(annotation => annotation.IsHalfTyped) || symbols.Any(Signatures.IsHalfTyped))
        {
            faults.MarkHalfTyped();
        }

        if (!IsProblem(type, outputSources, first, faults))
        {
            return new Declaration(type, null, faults.All, [], [], []);
        }

        var owner = OwnerReader.Read(type, compilation, faults);
        Placement.CheckHelpers(annotations, symbols, faults);

        var members = new MemberReader(new MemberFinder(type, compilation, faults), faults);
        var variables = new VariableReader(type, members, faults).Read(annotations, symbols);
        var (orderedSources, outputs) = ReadOutputs(outputSources, symbols, new OutputReader(members, faults));
        TotalLengths.Check(variables, outputs, orderedSources, faults);
        var methodReader = new MethodReader(type, variables, faults);
        var methods = symbols.Select((symbol, i) => methodReader.Read(symbol, outputs.FindAll(output => output.Method == i))).ToList();
        if (faults.IsUsable && variables.All(declared => declared.Variable.Side != Side.Design))
        {
            faults.Add(FaultKind.NoDesignVariable, orderedSources[0].Location, type.Name);
        }

        var named = variables.FindAll(declared => HasOwnProperty(declared, variables, faults));
        var model = owner is null ? null : new ProblemModel(
            owner,
            new(named.Select(declared => declared.Variable)),
            default,
            default,
            FastMath: annotations.Any(annotation => annotation.Kind == AnnotationKind.FastMath),
            IsDebugBuild: compilation.Options.OptimizationLevel == OptimizationLevel.Debug);
        if (model is not null && faults.IsUsable)
        {
            model = model with { Outputs = new(outputs), Methods = new(methods) };
        }

        return new Declaration(type, model, faults.All, symbols, named.ConvertAll(declared => declared.Source), orderedSources);
    }

    /// <summary>Whether a type has an objective and inherits no outputs, so that it gets at least a shell.</summary>
    private static bool IsProblem(INamedTypeSymbol type, List<Annotation> outputSources, Annotation first, FaultList faults)
    {
        if (OwnerReader.InheritsOutputs(type, first.Location, faults))
        {
            return false;
        }

        bool hasObjective = outputSources.Any(annotation => annotation.Kind == AnnotationKind.Objective);
        if (!hasObjective && !faults.IsHalfTyped)
        {
            faults.Add(FaultKind.NoObjective, first.Location, type.Name, first.Kind.ToString());
        }

        return hasObjective;
    }

    /// <summary>The outputs and their attributes, both ordered by role.</summary>
    private static (List<Annotation> Sources, List<Output> Outputs) ReadOutputs(
        List<Annotation> sources, List<IMethodSymbol> methods, OutputReader reader)
    {
        var pairs = sources
            .Select(source => (Source: source, Output: reader.Read(source, methods.IndexOf(source.Method!))))
            .OrderBy(pair => pair.Output.Role)
            .ToList();
        return (pairs.ConvertAll(pair => pair.Source), pairs.ConvertAll(pair => pair.Output));
    }

    private static bool HasOwnProperty(DeclaredVariable declared, List<DeclaredVariable> variables, FaultList faults)
    {
        var variable = declared.Variable;
        if (FindPropertyClash(variable, variables.Select(other => other.Variable)) is not { } rival)
        {
            return true;
        }

        var location = declared.Source.Target is IParameterSymbol parameter ? parameter.Locations[0] : declared.Source.Location;
        faults.Add(FaultKind.NameClash, location, $"The property '{variable.Property}' of variable '{variable.Name}'", rival);
        return false;
    }

    private static string? FindPropertyClash(Variable variable, IEnumerable<Variable> all)
    {
        var first = all.First(other => other.Side == variable.Side && other.Property == variable.Property);
        if (first.Name != variable.Name)
        {
            return $"the property of variable '{first.Name}'";
        }

        if (variable.Property == variable.Side.ToString())
        {
            return $"the generated record '{variable.Side}'";
        }

        return RecordMembers.Contains(variable.Property) ? $"a member of the generated record '{variable.Side}'" : null;
    }
}
