using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>A variable, its first attribute, and the parameter that gave it its type, if any did.</summary>
internal sealed record DeclaredVariable(Variable Variable, Annotation Source, IParameterSymbol? Parameter);

/// <summary>Reads <c>[Design]</c> and <c>[Uncertain]</c>. The attributes for one name on one symbol make one declaration.</summary>
internal sealed class VariableReader(INamedTypeSymbol problem, MemberReader members, FaultList faults)
{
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
            var parameter = group.First().Target as IParameterSymbol
                ?? methods.SelectMany(method => method.Parameters).FirstOrDefault(candidate => candidate.Name == group.Key && candidate.RefKind != RefKind.Out);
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

    private static string Difference(Variable first, Variable second)
        => first.Side != second.Side ? "as both a design and an uncertain variable"
            : first.Element != second.Element ? "with different types"
            : first.Length != second.Length ? "with different lengths"
            : first.Unit != second.Unit ? "with different units"
            : "with different values";

    private string? NameOf(Annotation annotation)
    {
        string? name = annotation.Text("Name");
        if (annotation.Target is IParameterSymbol parameter)
        {
            if (name is not null && name != parameter.Name)
            {
                faults.Add(FaultKind.MalformedDeclaration, annotation.Location, parameter.Name, $"is called '{name}' in its attribute; remove that name, since a parameter gives its own");
            }

            return parameter.Name.Length > 0 ? parameter.Name : null;
        }

        if (SyntaxFacts.IsValidIdentifier(name))
        {
            return name;
        }

        if (!annotation.IsHalfTyped)
        {
            faults.Add(FaultKind.MalformedDeclaration, annotation.Location, annotation.Target.Name, $"has a [{annotation.Kind}] without a valid variable name; write [{annotation.Kind}(\"x\", …)], or move it to a parameter");
        }

        return null;
    }

    private Variable Read(string name, List<Annotation> pieces, IParameterSymbol? parameter)
    {
        var element = parameter is null ? ElementType.Real : VariableTypes.Element(parameter.Type, problem);
        var side = pieces[0].Kind == AnnotationKind.Design ? Side.Design : Side.Scenario;
        bool? isVector = parameter is null ? null : parameter.Type.VectorElement() is not null;
        var shell = new Variable(name, side, element ?? ElementType.Real, isVector == true ? new Extent(1) : null);
        faults.IsHalfTyped |= parameter?.Type.IsHalfTyped() == true;
        if (pieces.Any(piece => piece.IsHalfTyped) || parameter?.Type.IsHalfTyped() == true)
        {
            return shell;
        }

        if (element is null)
        {
            faults.Add(FaultKind.UnsupportedType, parameter!.Locations[0], name, parameter.Type.Brief(), VariableTypes.Supported);
            return shell;
        }

        Agreed(name, pieces, piece => piece.Kind.ToString(), "as both a design and an uncertain variable");
        var length = Agreed(name, pieces, piece => members.ReadLength(piece, name), "with different lengths");
        if (isVector == true && length is null)
        {
            faults.Add(FaultKind.MalformedDeclaration, pieces[0].Location, name, "is a vector without a length; add Length or LengthFrom");
        }
        else if (isVector == false && length is not null)
        {
            faults.Add(FaultKind.DifferentShapes, parameter!.Locations[0], name, "a vector, by its Length", parameter.Type.Brief());
        }

        string? unit = Agreed(name, [.. pieces, .. parameter is null ? [] : Annotation.UnitsOn(parameter)], piece => piece.Text("Unit"), "with different units");
        var variable = shell with { Length = isVector == false ? null : length ?? shell.Length, Unit = unit };
        return new DomainReader(variable, members, faults).Read(pieces);
    }

    // The pieces of a union may each give or leave out a setting, but not contradict one another.
    private T? Agreed<T>(string name, List<Annotation> pieces, Func<Annotation, T?> read, string difference)
        where T : class
    {
        T? agreed = null;
        foreach (var piece in pieces)
        {
            if (read(piece) is { } setting && !setting.Equals(agreed ??= setting))
            {
                faults.Add(FaultKind.DeclaredTwice, piece.Location, name, difference);
            }
        }

        return agreed;
    }
}
