using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace MinMaxDsl.Compiler.Semantics;

/// <summary>Class hierarchy analysis: the types of one compilation, and the methods that a virtual call can reach.</summary>
internal sealed class ClassHierarchy
{
    private static readonly ConditionalWeakTable<Compilation, ClassHierarchy> Cache = new();

    private readonly Compilation compilation;
    private readonly Lazy<ILookup<ISymbol, INamedTypeSymbol>> subtypes;
    private readonly bool hasFriends;

    private ClassHierarchy(Compilation compilation)
    {
        this.compilation = compilation;
        hasFriends = compilation.Assembly.HasAttribute("InternalsVisibleToAttribute");
        subtypes = new(IndexSubtypes);
    }

    public static ClassHierarchy Of(Compilation compilation) => Cache.GetValue(compilation, key => new(key));

    /// <summary>The method that a call on an object of some static type runs; null if that depends on the object.</summary>
    /// <param name="method">The method as the call names it.</param>
    /// <param name="type">The static type; null for <c>base</c>.</param>
    public static IMethodSymbol? Devirtualise(IMethodSymbol method, ITypeSymbol? type)
    {
        if (!method.IsOverridable() || (type is null && !method.IsStatic))
        {
            return method;
        }

        if (type is null || method.IsDelegateInvoke())
        {
            return null;
        }

        return FindOverride(type, method) is { } found && (found.IsSealed || type.IsSealed) ? found : null;
    }

    /// <summary>The method that a virtual call runs on an object of exactly this type; null if the type has no such method.</summary>
    public static IMethodSymbol? Implementation(ITypeSymbol type, IMethodSymbol method)
    {
        if (method.ContainingType.TypeKind != TypeKind.Interface)
        {
            return FindOverride(type, method);
        }

        var contracts = type.AllInterfaces.Where(contract => contract.Is(method.ContainingType)).ToList();
        var contract = contracts.Find(method.ContainingType.IsExactly) ?? contracts.FirstOrDefault();
        var member = contract?.GetMembers(method.Name).FirstOrDefault(method.Is);
        if (member is null || type.FindImplementationForInterfaceMember(member) is not IMethodSymbol found)
        {
            return null;
        }

        return FindOverride(type, found) ?? found;
    }

    /// <summary>The types of this compilation that a value of some static type may have.</summary>
    public IEnumerable<INamedTypeSymbol> Subtypes(ITypeSymbol type)
        => subtypes.Value[type.OriginalDefinition].Where(subtype => !subtype.IsAbstract && !subtype.IsStatic);

    /// <summary>Whether a value of some static type may also have a type of another assembly.</summary>
    public bool IsOpen(ITypeSymbol type)
        => !type.ContainingAssembly.IsExactly(compilation.Assembly)
            || subtypes.Value[type.OriginalDefinition].Any(subtype => !subtype.IsSealed && IsVisible(subtype));

    /// <summary>Whether code in another assembly can use a symbol. Nothing builds on a program, unless it names its friends.</summary>
    public bool IsVisible(ISymbol symbol)
    {
        bool isProgram = compilation.Options.OutputKind is OutputKind.ConsoleApplication or OutputKind.WindowsApplication;
        if (isProgram && !hasFriends)
        {
            return false;
        }

        for (var part = symbol; part is not (null or INamespaceSymbol); part = part.ContainingSymbol)
        {
            bool isPrivate = part.DeclaredAccessibility is Accessibility.Private or Accessibility.NotApplicable;
            bool isInternal = part.DeclaredAccessibility is Accessibility.Internal or Accessibility.ProtectedAndInternal;
            if (isPrivate || (isInternal && !hasFriends))
            {
                return false;
            }
        }

        return true;
    }

    private static IMethodSymbol? FindOverride(ITypeSymbol type, IMethodSymbol method)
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

    private ILookup<ISymbol, INamedTypeSymbol> IndexSubtypes()
        => TypesIn(compilation.Assembly.GlobalNamespace)
            .SelectMany(type => type.Supertypes().Select(super => (Super: (ISymbol)super.OriginalDefinition, Type: type)).Distinct())
            .ToLookup(pair => pair.Super, pair => pair.Type, (IEqualityComparer<ISymbol>)SymbolEqualityComparer.Default);
}
