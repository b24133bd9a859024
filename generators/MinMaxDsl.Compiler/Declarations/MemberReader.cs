using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads lengths, bounds and sets, resolving <c>…From</c> arguments to members. A <c>const</c> member counts as its value.</summary>
internal sealed class MemberReader(INamedTypeSymbol problem, Compilation compilation, FaultList faults)
{
    public Extent? ReadLength(Annotation annotation, string owner)
    {
        double? written = annotation.Number("Length");
        if (annotation.Text("LengthFrom") is null)
        {
            return written is { } length ? Constant(length, "Length") : null;
        }

        if (written is not null)
        {
            faults.Add(FaultKind.MalformedDeclaration, annotation.LocationOf("LengthFrom"), owner, "has both Length and LengthFrom; remove one");
        }

        if (Find(annotation, "LengthFrom") is not { } found)
        {
            return new Extent(1);
        }

        if (found.Type.SpecialType != SpecialType.System_Int32)
        {
            Mistyped(annotation, "LengthFrom", found, "an int");
        }

        return found.Constant is { } constant ? Constant(constant, "LengthFrom") : new Extent(0, new DataMember(found.Name, found.Code));

        Extent Constant(double length, string argument)
        {
            if (length < 1)
            {
                faults.Add(FaultKind.BadLength, annotation.LocationOf(argument), owner, Literals.Show(length));
            }

            return new Extent((int)length);
        }
    }

    /// <summary>Reads <c>Lower</c> or <c>Upper</c>; null if the attribute gives it neither directly nor through a member.</summary>
    public Bound? ReadBound(Annotation annotation, string name, bool isVector)
    {
        string from = name + "From";
        if (annotation.Text(from) is null)
        {
            return annotation.Number(name) is { } value ? new Bound(value) : null;
        }

        if (Find(annotation, from) is { } found)
        {
            if (IsNumber(found.Type))
            {
                return found.Constant is { } constant ? new Bound(constant) : new Bound(0, new DataMember(found.Name, found.Code));
            }

            if (isVector && Collection(found) is { } collection)
            {
                return new Bound(0, collection);
            }

            Mistyped(annotation, from, found, isVector ? "a number, or an array, list or span of numbers" : "a number");
        }

        return new Bound(0, new DataMember(from, "0"));
    }

    public DataMember? ReadSet(Annotation annotation)
    {
        if (Find(annotation, "ValuesFrom") is not { } found)
        {
            return null;
        }

        var collection = Collection(found);
        if (collection is null)
        {
            Mistyped(annotation, "ValuesFrom", found, "an array, list or span of numbers");
        }

        return collection;
    }

    private static bool IsNumber(ITypeSymbol type)
        => type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_Double || type.TypeKind == TypeKind.Enum;

    private static DataMember? Collection(Found found)
    {
        var spanElement = found.Type.SpanElement();
        var element = spanElement ?? found.Type.AllInterfaces.Append(found.Type).OfType<INamedTypeSymbol>()
            .FirstOrDefault(type => type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0];
        return element is not null && IsNumber(element) ? new DataMember(found.Name, found.Code, element.Code(), spanElement is not null) : null;
    }

    private void Mistyped(Annotation annotation, string argument, Found found, string expected)
    {
        if (found.Type.TypeKind == TypeKind.Error)
        {
            faults.IsHalfTyped = true;
        }
        else
        {
            faults.Add(FaultKind.MistypedMember, annotation.LocationOf(argument), argument, found.Name, found.Type.Brief(), expected);
        }
    }

    private Found? Find(Annotation annotation, string argument)
    {
        if (annotation.Text(argument) is not { } name)
        {
            return null;
        }

        var candidates = Qualified(annotation, argument)
            .Concat(OwnerReader.Bases(problem).SelectMany(type => type.GetMembers()))
            .Concat(OwnerReader.PrimaryParameters(problem))
            .Concat(OwnerReader.Containers(problem).Skip(1).SelectMany(type => type.GetMembers()).Where(member => member.IsStatic))
            .Where(IsReadable)
            .ToList();
        if (candidates.FirstOrDefault(candidate => candidate.Name == name) is not { } symbol)
        {
            string? nearest = Names.Nearest(name, candidates.Select(candidate => candidate.Name));
            faults.Add(FaultKind.MissingMember, annotation.LocationOf(argument), argument, name, problem.Name, nearest is null ? "add one" : $"did you mean '{nearest}'?");
            return null;
        }

        string code = (symbol is IParameterSymbol ? "" : symbol.IsStatic ? symbol.ContainingType.Code() + "." : "this.") + Names.Escape(name);
        return symbol switch
        {
            IFieldSymbol field => new Found(name, code, field.Type, field.HasConstantValue && IsNumber(field.Type) ? Convert.ToDouble(field.ConstantValue, CultureInfo.InvariantCulture) : null),
            IPropertySymbol property => new Found(name, code, property.Type, null),
            IParameterSymbol parameter => new Found(name, code, parameter.Type, null),
            _ => new Found(name, code + "()", ((IMethodSymbol)symbol).ReturnType, null),
        };
    }

    // nameof(Limits.Upper) is just "Upper" by the time it reaches the attribute.
    private IEnumerable<ISymbol> Qualified(Annotation annotation, string argument)
        => annotation.ArgumentSyntax(argument)?.Expression is InvocationExpressionSyntax { ArgumentList.Arguments: [{ Expression: MemberAccessExpressionSyntax access }] }
            && compilation.GetSemanticModel(access.SyntaxTree).GetSymbolInfo(access).Symbol is { IsStatic: true } symbol
            ? [symbol]
            : [];

    private bool IsReadable(ISymbol symbol) => symbol switch
    {
        IParameterSymbol => true,
        IPropertySymbol { IsIndexer: false, GetMethod: { } getter } => compilation.IsSymbolAccessibleWithin(getter, problem),
        IFieldSymbol or IMethodSymbol { MethodKind: MethodKind.Ordinary, Parameters.Length: 0, Arity: 0 } => compilation.IsSymbolAccessibleWithin(symbol, problem),
        _ => false,
    };

    private sealed record Found(string Name, string Code, ITypeSymbol Type, double? Constant);
}
