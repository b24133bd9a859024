using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>A variable, its first attribute, and the parameter that gave it its type, if any did.</summary>
internal sealed record DeclaredVariable(Variable Variable, Annotation Source, IParameterSymbol? Parameter);

/// <summary>Reads <c>[Design]</c> and <c>[Uncertain]</c>. The attributes for one name on one symbol make one declaration.</summary>
internal sealed class VariableReader(INamedTypeSymbol problem, MemberReader members, FaultList faults)
{
    private const string OnBothSides = "as both a design and an uncertain variable";
    private const string WithDifferentLengths = "with different lengths";
    private const string WithDifferentUnits = "with different units";
    private const string WithDifferentStarts = "with different starts";

    public List<DeclaredVariable> Read(List<Annotation> annotations, List<IMethodSymbol> methods)
    {
        var variables = new List<DeclaredVariable>();
        var groups = annotations.Where(annotation => annotation.IsVariable)
            .GroupBy(annotation => annotation.Target, SymbolEqualityComparer.Default)
            .SelectMany(onSymbol => onSymbol.GroupBy(NameOf))
            .Where(group => group.Key is not null)
            .OrderBy(group => annotations.IndexOf(group.First()));
        foreach (var group in groups)
        {
            int before = faults.All.Count;
            var parameter = group.First().Target as IParameterSymbol ?? FindInput(methods, group.Key!);
            var variable = Read(group.Key!, [.. group], parameter);
            if (variables.Find(earlier => earlier.Variable.Name == variable.Name) is not { } first)
            {
                variables.Add(new DeclaredVariable(variable, group.First(), parameter));
            }
            else if (first.Variable != variable && faults.All.Count == before && !faults.IsHalfTyped)
            {
                faults.Add(FaultKind.DeclaredTwice, group.First().Location, variable.Name, Difference(first.Variable, variable));
            }
        }

        return variables;
    }

    private static IParameterSymbol? FindInput(List<IMethodSymbol> methods, string name)
        => methods.SelectMany(method => method.Parameters)
            .FirstOrDefault(parameter => parameter.Name == name && parameter.RefKind != RefKind.Out);

    private static string Difference(Variable first, Variable second) => first switch
    {
        _ when first.Side != second.Side => OnBothSides,
        _ when first.Element != second.Element => "with different types",
        _ when first.Length != second.Length => WithDifferentLengths,
        _ when first.Unit != second.Unit => WithDifferentUnits,
        _ when first.Start != second.Start => WithDifferentStarts,
        _ => "with different values",
    };

    private string? NameOf(Annotation annotation)
    {
        string? name = annotation.Text("Name");
        if (annotation.Target is IParameterSymbol parameter)
        {
            if (name is not null && name != parameter.Name)
            {
                string flaw = $"is called '{name}' in its attribute; remove that name, since a parameter gives its own";
                faults.Add(FaultKind.MalformedDeclaration, annotation.Location, parameter.Name, flaw);
            }

            return parameter.Name.Length > 0 ? parameter.Name : null;
        }

        if (SyntaxFacts.IsValidIdentifier(name))
        {
            return name;
        }

        if (!annotation.IsHalfTyped)
        {
            var kind = annotation.Kind;
            string flaw = $"has a [{kind}] without a valid variable name; write [{kind}(\"x\", …)], or move it to a parameter";
            faults.Add(FaultKind.MalformedDeclaration, annotation.Location, annotation.Target.Name, flaw);
        }

        return null;
    }

    private Variable Read(string name, List<Annotation> pieces, IParameterSymbol? parameter)
    {
        var element = parameter is null ? ElementType.Real : VariableTypes.Element(parameter.Type, problem);
        var side = pieces[0].Kind == AnnotationKind.Design ? Side.Design : Side.Scenario;
        bool isVector = parameter?.Type.VectorElement() is not null;
        var shell = new Variable(name, side, element ?? ElementType.Real, isVector ? new Extent(1) : null);
        if (parameter?.Type.IsHalfTyped() == true)
        {
            faults.MarkHalfTyped();
            return shell;
        }

        if (pieces.Any(piece => piece.IsHalfTyped))
        {
            return shell;
        }

        if (element is null)
        {
            faults.Add(FaultKind.UnsupportedType, parameter!.Locations[0], name, parameter.Type.Brief(), VariableTypes.Supported);
            return shell;
        }

        Agreed(name, pieces, piece => piece.Kind.ToString(), OnBothSides);
        var length = ReadLength(name, pieces, parameter);
        var unitSources = parameter is null ? pieces : [.. pieces, .. Annotation.UnitsOn(parameter)];
        string? unit = Agreed(name, unitSources, piece => piece.Text("Unit"), WithDifferentUnits);
        double? start = (double?)Agreed<object>(name, pieces, piece => piece.Number("Start"), WithDifferentStarts);
        return new DomainReader(shell with { Length = length, Unit = unit, Start = start }, members, faults).Read(pieces);
    }

    // Where the attributes and the parameter's type disagree, the type decides whether it is a vector.
    private Extent? ReadLength(string name, List<Annotation> pieces, IParameterSymbol? parameter)
    {
        var length = Agreed(name, pieces, piece => members.ReadLength(piece, name), WithDifferentLengths);
        if (parameter is null)
        {
            return length;
        }

        bool isVector = parameter.Type.VectorElement() is not null;
        if (isVector && length is null)
        {
            faults.Add(FaultKind.MalformedDeclaration, pieces[0].Location, name, "is a vector without a length; add Length or LengthFrom");
            return new Extent(1);
        }

        if (!isVector && length is not null)
        {
            faults.Add(FaultKind.DifferentShapes, parameter.Locations[0], name, "a vector, by its Length", parameter.Type.Brief());
            return null;
        }

        return length;
    }

    // The pieces of a union may each give or leave out a setting, but not contradict one another.
    private T? Agreed<T>(string name, List<Annotation> pieces, Func<Annotation, T?> read, string difference)
        where T : class
    {
        T? agreed = null;
        foreach (var piece in pieces)
        {
            var setting = read(piece);
            agreed ??= setting;
            if (setting is not null && !setting.Equals(agreed))
            {
                faults.Add(FaultKind.DeclaredTwice, piece.Location, name, difference);
            }
        }

        return agreed;
    }
}
