using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads <c>[Objective]</c>, <c>[Constraint]</c> and <c>[Assume]</c>.</summary>
internal sealed class OutputReader(MemberReader members, FaultList faults)
{
    public Output Read(Annotation annotation, int method)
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
            CheckType(annotation, output);
        }

        return role == Role.Objective ? output : ReadLimits(annotation, output);
    }

    private static string? FindLimitFlaw(double atLeast, double atMost, double? tolerance)
    {
        if (atLeast > atMost)
        {
            return $"AtLeast = {Literals.Show(atLeast)} above AtMost = {Literals.Show(atMost)}; swap them";
        }

        if (!(atLeast < double.PositiveInfinity && atMost > double.NegativeInfinity))
        {
            return "a limit that no number meets; use a finite number";
        }

        if (double.IsInfinity(atLeast) && double.IsInfinity(atMost))
        {
            return "no finite limit; give AtLeast or AtMost a finite number";
        }

        return tolerance is { } given and not (>= 0 and <= double.MaxValue)
            ? $"Tolerance = {Literals.Show(given)}; use a finite number, 0 or more"
            : null;
    }

    private static string? FindTypeFlaw(Output output, ITypeSymbol type, IParameterSymbol? parameter)
    {
        bool isNumber = type.SpecialType
            is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Int32 or SpecialType.System_Int64;
        bool isBuffer = parameter is { RefKind: RefKind.None, Type.Name: not "ReadOnlySpan" }
            && type.VectorElement()?.SpecialType == SpecialType.System_Double;
        return parameter switch
        {
            null when !isNumber
                => $"returns {type.Brief()}; return a double, and use out parameters or a Span<double> parameter for several results",
            not null when !isBuffer && !(isNumber && parameter.RefKind == RefKind.Out)
                => "cannot receive a result; declare it 'out double', or 'Span<double>' for many constraints",
            _ when isBuffer && output.Role == Role.Objective
                => "is a vector of objectives; give each objective its own 'out double' parameter",
            _ when isBuffer && output.Length is null
                => "is a vector of constraints without a length; add Length or LengthFrom",
            _ when !isBuffer && output.Length is not null
                => "is a single number with a length; remove the length, or use a Span<double> parameter",
            not null when Annotation.On(parameter).Any(other => other.IsVariable)
                => "is both a variable and an output; use two parameters",
            _ => null,
        };
    }

    private string? ReadUnit(Annotation output)
    {
        string? unit = output.Text("Unit");
        foreach (var other in Annotation.UnitsOn(output.Target))
        {
            string? given = other.Text("Unit");
            unit ??= given;
            if (given is not null && given != unit)
            {
                string flaw = $"has both the units '{unit}' and '{given}'; remove one";
                faults.Add(FaultKind.MalformedDeclaration, other.Location, output.Target.Name, flaw);
            }
        }

        return unit;
    }

    private Output ReadLimits(Annotation annotation, Output output)
    {
        double? givenAtLeast = annotation.Number("AtLeast");
        double atLeast = givenAtLeast ?? double.NegativeInfinity;
        double defaultAtMost = givenAtLeast is null ? 0 : double.PositiveInfinity;
        double atMost = annotation.Number("AtMost") ?? defaultAtMost;
        double? tolerance = annotation.Number("Tolerance");
        if (FindLimitFlaw(atLeast, atMost, tolerance) is { } flaw && !annotation.IsHalfTyped)
        {
            faults.Add(FaultKind.UnusableLimits, annotation.Location, $"{output.Role} '{output.Name}'", flaw);
        }

        return output with { AtLeast = atLeast, AtMost = atMost, Tolerance = tolerance };
    }

    private void CheckType(Annotation annotation, Output output)
    {
        var parameter = annotation.Target as IParameterSymbol;
        var type = parameter?.Type ?? annotation.Method!.ReturnType;
        if (type.IsHalfTyped())
        {
            faults.MarkHalfTyped();
        }
        else if (FindTypeFlaw(output, type, parameter) is { } flaw && Signatures.FindFlaw(annotation.Method!) is null)
        {
            faults.Add(FaultKind.UnsupportedSignature, annotation.Target.Locations[0], output.Name, flaw);
        }
    }
}
