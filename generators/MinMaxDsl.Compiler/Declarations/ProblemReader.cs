using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads a type's attributes into a <see cref="Declaration"/>. The generator and the analyzers share it, so no problem is skipped without an error.</summary>
internal static class ProblemReader
{
    private static readonly string[] RecordMembers
        = ["Clone", "Deconstruct", "EqualityContract", "Equals", "Finalize", "GetHashCode", "GetType", "MemberwiseClone", "PrintMembers", "ReferenceEquals", "ToString"];

    /// <returns>Null if the type declares nothing at all.</returns>
    public static Declaration? Read(INamedTypeSymbol type, Compilation compilation)
    {
        var annotations = Annotation.In(type);
        var outputSources = annotations.FindAll(annotation => annotation is { IsOutput: true, Method: not null });
        if ((outputSources.FirstOrDefault() ?? annotations.Find(annotation => annotation.Kind != AnnotationKind.Unit)) is not { } first)
        {
            return null;
        }

        var symbols = outputSources.Select(annotation => annotation.Method!).Distinct<IMethodSymbol>(SymbolEqualityComparer.Default).ToList();
        var faults = new FaultList { IsHalfTyped = annotations.Any(annotation => annotation.IsHalfTyped) || symbols.Any(Signatures.IsHalfTyped) };
        bool hasObjective = outputSources.Any(annotation => annotation.Kind == AnnotationKind.Objective);
        if (!OwnerReader.InheritsOutputs(type, first.Location, faults) && !hasObjective && !faults.IsHalfTyped)
        {
            faults.Add(FaultKind.NoObjective, first.Location, type.Name, first.Kind.ToString());
        }

        if (faults.All.Count > 0 || !hasObjective)
        {
            return new Declaration(type, null, faults.All, [], [], []);
        }

        var owner = OwnerReader.Read(type, compilation, faults);
        Placement.CheckHelpers(annotations, symbols, faults);
        var members = new MemberReader(new MemberFinder(type, compilation, faults), faults);
        var variables = new VariableReader(type, members, faults).Read(annotations, symbols);
        var reader = new MethodReader(type, variables, members, faults);
        var outputs = outputSources
            .Select(annotation => (Source: annotation, Output: reader.ReadOutput(annotation, symbols.IndexOf(annotation.Method!))))
            .OrderBy(pair => pair.Output.Role)
            .ToList();
        var methods = symbols.Select((symbol, index) => reader.Read(symbol, [.. outputs.Select(pair => pair.Output).Where(output => output.Method == index)])).ToList();

        if (faults.IsUsable && variables.All(declared => declared.Variable.Side != Side.Design))
        {
            faults.Add(FaultKind.NoDesignVariable, outputs[0].Source.Location, type.Name);
        }

        var named = variables.Where(declared => HasOwnProperty(declared, variables, faults)).ToList();
        var model = owner is null ? null : new ProblemModel(
            owner,
            new(named.Select(declared => declared.Variable)),
            new(faults.IsUsable ? outputs.Select(pair => pair.Output) : []),
            new(faults.IsUsable ? methods : []),
            annotations.Any(annotation => annotation.Kind == AnnotationKind.FastMath),
            compilation.Options.OptimizationLevel == OptimizationLevel.Debug);
        return new Declaration(type, model, faults.All, symbols, [.. named.Select(declared => declared.Source)], [.. outputs.Select(pair => pair.Source)]);
    }

    private static bool HasOwnProperty(DeclaredVariable declared, List<DeclaredVariable> variables, FaultList faults)
    {
        var variable = declared.Variable;
        var first = variables.First(other => other.Variable.Side == variable.Side && other.Variable.Property == variable.Property).Variable;
        string? rival = first.Name != variable.Name ? $"the property of variable '{first.Name}'"
            : variable.Property == variable.Side.ToString() ? $"the generated record '{variable.Side}'"
            : RecordMembers.Contains(variable.Property) ? $"a member of the generated record '{variable.Side}'"
            : null;
        if (rival is not null)
        {
            var location = declared.Source.Target is IParameterSymbol parameter ? parameter.Locations[0] : declared.Source.Location;
            faults.Add(FaultKind.NameClash, location, $"The property '{variable.Property}' of variable '{variable.Name}'", rival);
        }

        return rival is null;
    }
}
