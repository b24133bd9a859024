using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Declarations;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>Class hierarchy analysis: the types of one compilation, and the methods that a virtual call can reach.</summary>
internal sealed class Hierarchy
{
    private static readonly ConditionalWeakTable<Compilation, Hierarchy> Cache = new();

    private readonly Compilation _compilation;
    private readonly Lazy<ILookup<ISymbol, INamedTypeSymbol>> _subtypes;
    private readonly bool _hasFriends;

    private Hierarchy(Compilation compilation)
    {
        _compilation = compilation;
        _hasFriends = compilation.Assembly.GetAttributes().Any(data => data.AttributeClass?.Name == "InternalsVisibleToAttribute");
        _subtypes = new(() => TypesIn(compilation.Assembly.GlobalNamespace)
            .SelectMany(type => Supertypes(type).Select(super => (Super: (ISymbol)super.OriginalDefinition, Type: type)).Distinct())
            .ToLookup(pair => pair.Super, pair => pair.Type, (IEqualityComparer<ISymbol>)SymbolEqualityComparer.Default));
    }

    public static Hierarchy Of(Compilation compilation) => Cache.GetValue(compilation, key => new(key));

    /// <summary>A type, its base types and its interfaces.</summary>
    public static IEnumerable<INamedTypeSymbol> Supertypes(ITypeSymbol type)
        => (type is INamedTypeSymbol named ? OwnerReader.Bases(named) : []).Concat(type.AllInterfaces);

    /// <summary>The method that a call on an object of some static type runs; null if that depends on the object.</summary>
    /// <param name="method">The method as the call names it.</param>
    /// <param name="type">The static type; null for <c>base</c>.</param>
    public static IMethodSymbol? Resolve(IMethodSymbol method, ITypeSymbol? type)
    {
        if (!method.IsOverridable() || (type is null && !method.IsStatic))
        {
            return method;
        }

        var found = type is null || method.IsDelegateInvoke() ? null : Override(type, method);
        return found is not null && (found.IsSealed || type!.IsSealed) ? found : null;
    }

    /// <summary>The method that a virtual call runs on an object of exactly this type; null if the type has no such method.</summary>
    public static IMethodSymbol? Implementation(ITypeSymbol type, IMethodSymbol method)
    {
        if (method.ContainingType.TypeKind != TypeKind.Interface)
        {
            return Override(type, method);
        }

        var contracts = type.AllInterfaces.Where(contract => contract.Is(method.ContainingType)).ToList();
        var contract = contracts.Find(exact => SymbolEqualityComparer.Default.Equals(exact, method.ContainingType))
            ?? contracts.FirstOrDefault();
        var member = contract?.GetMembers(method.Name).FirstOrDefault(method.Is);
        var found = member is null ? null : type.FindImplementationForInterfaceMember(member) as IMethodSymbol;
        return found is null ? null : Override(type, found) ?? found;
    }

    /// <summary>The types of this compilation that a value of some static type may have.</summary>
    public IEnumerable<INamedTypeSymbol> Subtypes(ITypeSymbol type)
        => _subtypes.Value[type.OriginalDefinition].Where(subtype => !subtype.IsAbstract && !subtype.IsStatic);

    /// <summary>Whether a value of some static type may also have a type of another assembly.</summary>
    public bool IsOpen(ITypeSymbol type)
        => !SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, _compilation.Assembly)
            || _subtypes.Value[type.OriginalDefinition].Any(subtype => !subtype.IsSealed && IsVisible(subtype));

    /// <summary>Whether code in another assembly can use a symbol. Nothing builds on a program, unless it names its friends.</summary>
    public bool IsVisible(ISymbol symbol)
    {
        if (_compilation.Options.OutputKind is OutputKind.ConsoleApplication or OutputKind.WindowsApplication && !_hasFriends)
        {
            return false;
        }

        for (var part = symbol; part is not (null or INamespaceSymbol); part = part.ContainingSymbol)
        {
            bool isInternal = part.DeclaredAccessibility is Accessibility.Internal or Accessibility.ProtectedAndInternal;
            if (part.DeclaredAccessibility is Accessibility.Private or Accessibility.NotApplicable || (isInternal && !_hasFriends))
            {
                return false;
            }
        }

        return true;
    }

    private static IMethodSymbol? Override(ITypeSymbol type, IMethodSymbol method)
    {
        for (var owner = type; owner is not null; owner = owner.BaseType)
        {
            if (owner.GetMembers(method.Name).OfType<IMethodSymbol>().FirstOrDefault(Overrides) is { } found)
            {
                return found;
            }
        }

        return null;

        bool Overrides(IMethodSymbol? candidate)
            => candidate is not null && (candidate.Is(method) || Overrides(candidate.OverriddenMethod));
    }

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol scope)
    {
        var inner = scope is INamespaceSymbol space ? space.GetMembers() : scope.GetTypeMembers().Cast<INamespaceOrTypeSymbol>();
        return inner.OfType<INamedTypeSymbol>().Concat(inner.SelectMany(TypesIn));
    }
}
