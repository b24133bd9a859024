using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers the making and the taking apart of tuples and structs.</summary>
internal sealed class Structs(Lowerer lower)
{
    public Operand Tuple(ITupleOperation tuple)
    {
        var type = tuple.Type as INamedTypeSymbol ?? throw new UntranslatableException("a tuple without a type has no vector form");
        return lower.Types.Compose(type, [.. tuple.Elements.Select((element, i) => lower.Conversions.Convert(lower.Lower(element), element.Type ?? type.TupleElements[i].Type, type.TupleElements[i].Type))]);
    }

    public Operand Create(IObjectCreationOperation creation)
    {
        var (type, constructor) = (creation.Type!, creation.Constructor!);
        var arguments = lower.Calls.Arguments(creation.Arguments);
        var created = type.IsValueType && constructor is { IsImplicitlyDeclared: true, Parameters.Length: 0 } ? lower.Types.Default(type)
            : TypeMap.IsComplex(type) || type.IsTupleType ? lower.Types.Compose(type, Array.ConvertAll(arguments, argument => argument.Read()))
            : lower.Types.FieldsOf(type) is not null ? Construct(constructor, arguments)
            : type.IsValueType && creation.Initializer is null ? lower.ForeignCalls.Call(constructor, null, null, arguments)
            : throw new UntranslatableException($"it creates an object of class {type.Brief()}", "use a struct, a tuple or a local array");
        return Initialise(created, creation.Initializer);
    }

    public Operand With(IWithOperation copy)
        => Initialise(lower.Lower(copy.Operand) as Composite ?? throw new UntranslatableException($"it creates an object of class {copy.Type?.Brief()}", "use a record struct"), copy.Initializer);

    /// <summary>Runs what comes before a constructor's own statements.</summary>
    public void Prepare(IMethodSymbol constructor, IConstructorBodyOperation? body)
    {
        var self = lower.Frame.This!;
        if ((body?.Initializer as IExpressionStatementOperation)?.Operation is IInvocationOperation { TargetMethod.IsImplicitlyDeclared: false } chained)
        {
            self.Write(Construct(chained.TargetMethod, lower.Calls.Arguments(chained.Arguments)));
            return;
        }

        var type = constructor.ContainingType;
        foreach (var member in lower.Types.FieldsOf(type)!)
        {
            var owner = member.AssociatedSymbol ?? member;
            var syntax = owner.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
            var clause = (syntax as VariableDeclaratorSyntax)?.Initializer ?? (syntax as PropertyDeclarationSyntax)?.Initializer;
            var parameter = constructor.OriginalDefinition.Parameters.FirstOrDefault(
                candidate => member.Name == $"<{candidate.Name}>P" || (syntax is ParameterSyntax && candidate.Name == owner.Name));
            if (parameter is not null || clause is not null)
            {
                var initial = parameter is not null ? lower.Frame.Find(parameter)!.Read() : lower.Lower(((ISymbolInitializerOperation)lower.Sources.OperationOf(clause!)!).Value);
                lower.Members.Plain(member, self, type).Write(initial);
            }
        }
    }

    /// <summary>What deconstructing a value into so many parts gives.</summary>
    public List<(Operand Content, ITypeSymbol Type)> Parts(Operand content, ITypeSymbol type, int count)
    {
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
        {
            return [.. content.As<Composite>().Fields.Select((part, i) => (part, tuple.TupleElements[i].Type))];
        }

        var method = type.GetMembers("Deconstruct").OfType<IMethodSymbol>().FirstOrDefault(candidate => candidate.Parameters.Length == count)
            ?? throw new UntranslatableException($"deconstructing {type.Brief()} has no vector form", "read its members one by one");
        if (method.IsImplicitlyDeclared && type.IsRecord)
        {
            return [.. method.Parameters.Select(parameter => (lower.Members.Of(MemberNamed(type, parameter.Name), Place.Of(content), type, []).Read(), parameter.Type))];
        }

        Place[] parts = [.. method.Parameters.Select(parameter => lower.Places.Temporary(Operand.None, parameter.Name))];
        lower.Calls.Call(method, Place.Of(content), type, parts);
        return [.. parts.Select((part, i) => (part.Read(), method.Parameters[i].Type))];
    }

    private static ISymbol MemberNamed(ITypeSymbol type, string name) => type.GetMembers(name).FirstOrDefault() ?? MemberNamed(type.BaseType!, name);

    private Operand Construct(IMethodSymbol constructor, Place[] arguments)
    {
        var self = lower.Places.Temporary(lower.Types.Default(constructor.ContainingType), null);
        lower.Helpers.Call(constructor, self, arguments);
        return lower.Places.Release(self);
    }

    private Operand Initialise(Operand created, IObjectOrCollectionInitializerOperation? initialiser)
    {
        if (initialiser is null)
        {
            return created;
        }

        var (outer, self) = (lower.Places.Initialised, lower.Places.Temporary(created, null));
        foreach (var step in initialiser.Initializers)
        {
            lower.Places.Initialised = self;
            lower.Lower(step);
        }

        lower.Places.Initialised = outer;
        return lower.Places.Release(self);
    }
}
