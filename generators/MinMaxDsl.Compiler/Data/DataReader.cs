using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using MinMaxDsl.Compiler.Declarations;
using MinMaxDsl.Compiler.Effects;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Semantics;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Data;

/// <summary>Lists the members that a problem's methods read, and for each the fields beneath it that are no data.</summary>
internal sealed class DataReader
{
    private readonly INamedTypeSymbol _problem;
    private readonly EffectSummary _effects;
    private readonly ReflectedTypes _types;
    private readonly List<AccessPath> _changes;
    private readonly HashSet<ISymbol> _working = new(SymbolEqualityComparer.Default);

    private DataReader(Declaration declaration, Sources sources, EffectSummary effects)
    {
        (_problem, _effects, _types) = (declaration.Type, effects, new(sources, declaration.Type));
        _changes = [.. effects.Writes.Concat(effects.LazyValues.Keys).Where(path => path.Member is not null)];

        // Unknown code may use an array that it is given as a buffer.
        var buffers = effects.Escapes.Where(path => path.Member.ValueType() is IArrayTypeSymbol);
        var storage = new WorkingStorage(sources, effects, declaration.Methods);
        _working.UnionWith(Members(_changes.Concat(buffers)).Where(storage.Includes));
    }

    public static DataModel Read(Declaration declaration, Sources sources, ProblemEffects effects)
    {
        try
        {
            return new DataReader(declaration, sources, effects.Summary).Read();
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // An exception would discard the code of every problem in the project.
            return DataModel.Unknown;
        }
    }

    private static IEnumerable<ISymbol> Members(IEnumerable<AccessPath> paths)
        => paths.Select(path => path.Member).OfType<ISymbol>().Distinct(SymbolEqualityComparer.Default);

    private static bool IsVariable(ISymbol member) => member is ILocalSymbol or IParameterSymbol && !member.IsCapturedByType();

    // A closure's class has no name in the source, so its variables go by the type around it.
    private static string Key(ISymbol member) => member.ContainingType.RuntimeName() + member switch
    {
        _ when !IsVariable(member) => "." + member.FieldName(),
        IParameterSymbol { IsThis: true } => "+<>.<>4__this",
        _ => "+<>." + member.Name,
    };

    private DataModel Read()
    {
        // A copy of a struct leaves no trace of where it came from.
        var copied = _effects.ReadMembers.Where(member => _problem.IsValueType && member.ContainingType.Is(_problem));
        var members = _effects.Reads.Select(path => path.Root).OfType<ISymbol>().Concat(copied)
            .Where(root => root.IsStatic || (!IsVariable(root) && IsOfProblem(root)))
            .Distinct(SymbolEqualityComparer.Default)
            .ToList();
        List<DataRoot> roots = [.. members.SelectMany(member => Entries(member, NameOf(member, members)))];
        if (_effects.Escapes.Contains(AccessPath.Problem))
        {
            var ignored = Keys(Members(_changes).Concat(_working));
            roots.Add(new("this", IsCovered: true) { Owner = _types.Expression(_problem), Ignored = ignored });
            _types.Add(_problem);
        }

        // Such code may read tables that have no name here.
        var hidden = _effects.UnknownCallees.Where(callee
            => callee is { IsStatic: true, ReturnsVoid: false } && !KnownMembers.IsFramework(callee));
        roots.AddRange(hidden.Select(callee => new DataRoot(callee.Brief(), IsCovered: false)));
        var distinct = roots.GroupBy(root => root.Name, (_, same) => same.OrderBy(root => root.IsCovered).First());
        return new(new(distinct.OrderBy(root => root.Name, StringComparer.Ordinal)), new(_types.Listed));
    }

    private bool IsOfProblem(ISymbol member)
        => _problem.Supertypes().Any(member.ContainingType.Is) || member.ContainingType.Supertypes().Any(_problem.Is);

    private string NameOf(ISymbol root, List<ISymbol> all)
    {
        bool isOwn = IsOfProblem(root) && all.Count(other => other.Name == root.Name && IsOfProblem(other)) == 1;
        bool isUnique = all.Count(other => other.Name == root.Name && other.ContainingType.Name == root.ContainingType.Name) == 1;
        return isOwn ? root.Name : $"{(isUnique ? root.ContainingType.Name : root.ContainingType.ToDisplayString())}.{root.Name}";
    }

    private IEnumerable<DataRoot> Entries(ISymbol root, string name)
    {
        if (_working.Contains(root.OriginalDefinition))
        {
            return HasFixedShape(root) ? [Entry(name, root, isCovered: true) with { Ignored = Keys([root]) }] : [];
        }

        if (Members(_changes).Any(root.Is))
        {
            return [Entry(name, root, isCovered: false)];
        }

        // The rest of the root keeps its hash, beside an entry that names what that leaves out.
        var overwritten = Members(_changes.Where(path => root.Is(path.Root))).Where(member => !_working.Contains(member)).ToList();
        _types.Add(root.ValueType());
        return
        [
            Entry(name, root, isCovered: true) with { Ignored = Keys(Ignored(root).Concat(overwritten)) },
            .. overwritten.Select(member => Entry($"{name}.{member.Name}", member, isCovered: false)),
        ];
    }

    private DataRoot Entry(string name, ISymbol member, bool isCovered)
        => new(name, isCovered) { Owner = _types.Expression(member.ContainingType), Field = member.FieldName() };

    private IEnumerable<ISymbol> Ignored(ISymbol root)
    {
        var neverData = _working.Concat(Members(_changes).Where(IsOfProblem));
        if (_effects.Escapes.Any(path => root.Is(path.Root)))
        {
            return neverData;
        }

        var beneath = Members(_effects.Reads.Concat(_changes).Where(path => root.Is(path.Root) && !root.Is(path.Member))).ToList();
        var captures = Members(_effects.Captures.Where(path => root.Is(path.Root))).ToList();
        var owners = beneath.Where(member => !IsVariable(member))
            .Concat(captures)
            .SelectMany(member => member.ContainingType.SelfAndBases());
        var fields = owners.Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            .Where(_types.IsOwn)
            .SelectMany(owner => owner.Storage());

        // Variables of one name in different methods share a key.
        var inputs = Members(_effects.Reads).Where(member => IsVariable(member) && !_working.Contains(member)).Select(Key).ToList();
        var spare = captures.Where(variable => variable is not IParameterSymbol { IsThis: true } && !inputs.Contains(Key(variable)));
        return fields.Where(field => !_effects.ReadMembers.Contains(field.OriginalDefinition) || neverData.Any(field.Is)).Concat(spare);
    }

    // The length of a buffer that the methods never replace may be data, such as the number of cells of a grid.
    private bool HasFixedShape(ISymbol member)
        => member.ValueType() is IArrayTypeSymbol
            && _working.Contains(member.OriginalDefinition)
            && !_changes.Exists(path => member.Is(path.Member) && !path.IsElement);

    private EquatableArray<string> Keys(IEnumerable<ISymbol> members)
        => new(members.Select(member => Key(member) + (HasFixedShape(member) ? "[]" : ""))
            .Distinct()
            .OrderBy(key => key, StringComparer.Ordinal));
}
