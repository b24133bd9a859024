using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads the annotated methods: their outputs, and what each parameter stands for.</summary>
internal sealed class MethodReader(INamedTypeSymbol problem, List<DeclaredVariable> variables, MemberReader members, FaultList faults)
{
    public Output ReadOutput(Annotation annotation, int method)
    {
        var role = annotation.Kind switch
        {
            AnnotationKind.Objective => Role.Objective,
            AnnotationKind.Constraint => Role.Constraint,
            _ => Role.Assumption,
        };
        var output = new Output(annotation.Target.Name, role, method, (annotation.Target as IParameterSymbol)?.Ordinal)
        {
            Unit = ReadUnit(annotation),
            Maximize = annotation.Flag("Maximize"),
            Length = members.ReadLength(annotation, annotation.Target.Name),
        };
        if (!annotation.IsHalfTyped)
        {
            CheckOutputType(annotation, output);
        }

        return role == Role.Objective ? output : ReadLimits(annotation, output);
    }

    public Method Read(IMethodSymbol method, List<Output> outputs)
    {
        if (Signatures.Flaw(method) is { } flaw)
        {
            faults.Add(FaultKind.UnsupportedSignature, method.Locations[0], method.Name, flaw);
            return new Method(method.Name, "", default);
        }

        string target = (method.IsStatic ? problem.Code() : "this") + "." + Names.Escape(method.Name);
        return new Method(method.Name, target, new(method.Parameters.Select(parameter => ReadArgument(parameter, outputs))));
    }

    private string? ReadUnit(Annotation output)
    {
        string? unit = output.Text("Unit");
        foreach (var other in Annotation.UnitsOn(output.Target))
        {
            if (other.Text("Unit") is { } given && given != (unit ??= given))
            {
                faults.Add(FaultKind.MalformedDeclaration, other.Location, output.Target.Name, $"has both the units '{unit}' and '{given}'; remove one");
            }
        }

        return unit;
    }

    private Output ReadLimits(Annotation annotation, Output output)
    {
        double? least = annotation.Number("AtLeast");
        double atLeast = least ?? double.NegativeInfinity;
        double atMost = annotation.Number("AtMost") ?? (least is null ? 0 : double.PositiveInfinity);
        double? tolerance = annotation.Number("Tolerance");
        string? flaw = atLeast > atMost ? $"AtLeast = {Literals.Show(atLeast)} above AtMost = {Literals.Show(atMost)}; swap them"
            : !(atLeast < double.PositiveInfinity && atMost > double.NegativeInfinity) ? "a limit that no number meets; use a finite number"
            : double.IsInfinity(atLeast) && double.IsInfinity(atMost) ? "no finite limit; give AtLeast or AtMost a finite number"
            : tolerance is { } given && !(given >= 0 && given <= double.MaxValue) ? $"Tolerance = {Literals.Show(given)}; use a finite number, 0 or more"
            : null;
        if (flaw is not null && !annotation.IsHalfTyped)
        {
            faults.Add(FaultKind.UnusableLimits, annotation.Location, $"{output.Role} '{output.Name}'", flaw);
        }

        return output with { AtLeast = atLeast, AtMost = atMost, Tolerance = tolerance };
    }

    private void CheckOutputType(Annotation annotation, Output output)
    {
        var parameter = annotation.Target as IParameterSymbol;
        var type = parameter?.Type ?? annotation.Method!.ReturnType;
        bool isNumber = type.SpecialType is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Int32 or SpecialType.System_Int64;
        bool isBuffer = parameter is { RefKind: RefKind.None, Type.Name: not "ReadOnlySpan" } && type.VectorElement()?.SpecialType == SpecialType.System_Double;
        string? flaw = parameter is null && !isNumber ? $"returns {type.Brief()}; return a double, and use out parameters or a Span<double> parameter for several results"
            : parameter is not null && !isBuffer && !(isNumber && parameter.RefKind == RefKind.Out) ? "cannot receive a result; declare it 'out double', or 'Span<double>' for many constraints"
            : isBuffer && output.Role == Role.Objective ? "is a vector of objectives; give each objective its own 'out double' parameter"
            : isBuffer && output.Length is null ? "is a vector of constraints without a length; add Length or LengthFrom"
            : !isBuffer && output.Length is not null ? "is a single number with a length; remove the length, or use a Span<double> parameter"
            : parameter is not null && Annotation.On(parameter).Any(other => other.IsVariable) ? "is both a variable and an output; use two parameters"
            : null;
        if (type.IsHalfTyped())
        {
            faults.IsHalfTyped = true;
        }
        else if (flaw is not null && Signatures.Flaw(annotation.Method!) is null)
        {
            faults.Add(FaultKind.UnsupportedSignature, annotation.Target.Locations[0], output.Name, flaw);
        }
    }

    private Argument ReadArgument(IParameterSymbol parameter, List<Output> outputs)
    {
        string name = parameter.Name, type = parameter.Type.Code();
        var location = parameter.Locations[0];
        if (outputs.Find(output => output.Parameter == parameter.Ordinal) is { } output)
        {
            return output.Length is { } length ? new BufferArgument(name, type, length) : new OutArgument(name, type);
        }
        else if (parameter.RefKind == RefKind.Ref || (parameter.RefKind == RefKind.Out && Annotation.On(parameter).Any(annotation => annotation.IsVariable)))
        {
            faults.Add(FaultKind.UnsupportedSignature, location, name, "is passed by reference; pass a variable by value, and use 'out' for a result");
        }
        else if (parameter.RefKind == RefKind.Out)
        {
            return new OutArgument(name, type);
        }
        else if (variables.FindIndex(declared => declared.Variable.Name == name) is >= 0 and var index)
        {
            CheckUse(parameter, variables[index], outputs);
            return new VariableArgument(name, type, index);
        }
        else if (parameter.HasExplicitDefaultValue)
        {
            return new DefaultArgument(name, type, Literals.Of(parameter.ExplicitDefaultValue, parameter.Type));
        }
        else if (!faults.IsHalfTyped)
        {
            var listed = ((IMethodSymbol)parameter.ContainingSymbol).Parameters.Select(other => other.Name);
            string? nearest = Names.Nearest(name, variables.Select(declared => declared.Variable.Name).Except(listed));
            string remedy = nearest is null ? "declare it with [Design] or [Uncertain]" : $"did you mean '{nearest}'?";
            faults.Add(new Fault(FaultKind.UnknownParameter, location, [name, parameter.ContainingSymbol.Name, remedy]) { Suggestion = nearest });
        }

        return new OutArgument(name, type);
    }

    private void CheckUse(IParameterSymbol parameter, DeclaredVariable declared, List<Output> outputs)
    {
        var variable = declared.Variable;
        if (variable.Side == Side.Design && outputs.Any(output => output.Role == Role.Assumption))
        {
            faults.Add(FaultKind.AssumptionUsesDesign, parameter.Locations[0], parameter.ContainingSymbol.Name, variable.Name);
        }

        // A parameter with its own attribute was already compared as a declaration.
        if (declared.Parameter is { } first
            && !faults.IsHalfTyped
            && !Annotation.On(parameter).Any(annotation => annotation.IsVariable)
            && VariableTypes.Element(first.Type, problem) is { } element
            && (element != VariableTypes.Element(parameter.Type, problem) || (first.Type.VectorElement() is null) != (parameter.Type.VectorElement() is null)))
        {
            faults.Add(FaultKind.DifferentShapes, parameter.Locations[0], variable.Name, first.Type.Brief(), parameter.Type.Brief());
        }
    }
}
