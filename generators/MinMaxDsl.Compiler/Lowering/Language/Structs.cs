using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Lowering;

/// <summary>Lowers the making and the taking apart of tuples and structs.</summary>
internal sealed class Structs(Lowerer lower, LoweringContext context, ForeignCalls foreign)
{
    private TypeMap Types => context.Types;

    public Operand Tuple(ITupleOperation tuple)
    {
        var type = tuple.Type as INamedTypeSymbol ?? throw new UntranslatableException("a tuple without a type has no vector form");
        return Types.Compose(type, [.. tuple.Elements.Select((element, i) => LowerAs(element, type.TupleElements[i].Type))]);
    }

    public Operand Create(IObjectCreationOperation creation)
    {
        var type = creation.Type!;
        var constructor = creation.Constructor!;
        var arguments = lower.Calls.Arguments(creation.Arguments);
        var created = type switch
        {
            { IsValueType: true } when constructor is { IsImplicitlyDeclared: true, Parameters.Length: 0 } => Types.Default(type),
            _ when type.IsComplex() || type.IsTupleType => Types.Compose(type, Array.ConvertAll(arguments, argument => argument.Read())),
            _ when Types.FieldsOf(type) is not null => Construct(constructor, arguments),
            { IsValueType: true } when creation.Initializer is null => foreign.Call(constructor, null, null, arguments),
            _ => throw CreatesObject(type, "use a struct, a tuple or a local array"),
        };
        return Initialise(created, creation.Initializer);
    }

    public Operand With(IWithOperation copy)
    {
        var original = lower.Lower(copy.Operand) as Composite ?? throw CreatesObject(copy.Type, "use a record struct");
        return Initialise(original, copy.Initializer);
    }

    /// <summary>Runs what comes before a constructor's own statements: another constructor, or the initialisers of the fields.</summary>
    public void RunInitialisers(IMethodSymbol constructor, IConstructorBodyOperation? body)
    {
        var self = context.Frame.This!;
        var initialiser = (body?.Initializer as IExpressionStatementOperation)?.Operation;
        if (initialiser is IInvocationOperation { TargetMethod.IsImplicitlyDeclared: false } chained)
        {
            self.Write(Construct(chained.TargetMethod, lower.Calls.Arguments(chained.Arguments)));
            return;
        }

        var type = constructor.ContainingType;
        foreach (var field in Types.FieldsOf(type)!)
        {
            if (InitialContent(field, constructor) is { } content)
            {
                lower.Members.Storage(field, self, type).Write(content);
            }
        }
    }

    /// <summary>What deconstructing a value into so many parts gives.</summary>
    public List<(Operand Content, ITypeSymbol Type)> Deconstruct(Operand content, ITypeSymbol type, int count)
    {
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
        {
            return [.. content.As<Composite>().Fields.Select((part, i) => (part, tuple.TupleElements[i].Type))];
        }

        var method = type.GetMembers("Deconstruct").OfType<IMethodSymbol>().FirstOrDefault(overload => overload.Parameters.Length == count)
            ?? throw new UntranslatableException($"deconstructing {type.Brief()} has no vector form", "read its members one by one");
        var whole = Place.Of(content);
        if (method.IsImplicitlyDeclared && type.IsRecord)
        {
            return [.. method.Parameters.Select(parameter => (ReadMember(parameter.Name), parameter.Type))];
        }

        Place[] parts = [.. method.Parameters.Select(parameter => context.Temporary(Operand.None, parameter.Name))];
        lower.Calls.Call(method, whole, type, parts);
        return [.. parts.Select((part, i) => (part.Read(), method.Parameters[i].Type))];

        Operand ReadMember(string name) => lower.Members.Of(MemberNamed(type, name), whole, type, []).Read();
    }

    private static UntranslatableException CreatesObject(ITypeSymbol? type, string remedy)
        => new($"it creates an object of class {type?.Brief()}", remedy);

    private static ISymbol MemberNamed(ITypeSymbol type, string name)
        => type.GetMembers(name).FirstOrDefault() ?? MemberNamed(type.BaseType!, name);

    private Operand LowerAs(IOperation expression, ITypeSymbol type)
        => lower.Conversions.Convert(lower.Lower(expression), expression.Type ?? type, type);

    /// <returns>Null if the field starts with its default value.</returns>
    private Operand? InitialContent(IFieldSymbol field, IMethodSymbol constructor)
    {
        var member = field.AssociatedSymbol ?? field;
        bool isPositional = member.FirstDeclaration() is ParameterSyntax;
        var source = constructor.OriginalDefinition.Parameters
            .FirstOrDefault(parameter => parameter.FieldName() == field.Name || (isPositional && parameter.Name == member.Name));
        if (source is not null)
        {
            return context.Frame.Find(source)!.Read();
        }

        return context.Sources.InitialiserOf(member) is { } initialiser ? lower.Lower(initialiser) : null;
    }

    private Operand Construct(IMethodSymbol constructor, Place[] arguments)
    {
        var self = context.Temporary(Types.Default(constructor.ContainingType), null);
        lower.Helpers.Call(constructor, self, arguments);
        return context.Release(self);
    }

    private Operand Initialise(Operand created, IObjectOrCollectionInitializerOperation? initialiser)
    {
        if (initialiser is null)
        {
            return created;
        }

        var self = context.Temporary(created, null);
        using (context.EnterInitialiser(self))
        {
            foreach (var step in initialiser.Initializers)
            {
                lower.Lower(step);
            }
        }

        return context.Release(self);
    }
}
