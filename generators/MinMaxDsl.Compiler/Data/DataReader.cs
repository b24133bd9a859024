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
    private readonly INamedTypeSymbol problem;
    private readonly EffectSummary effects;
    private readonly ReflectedTypes types;
    private readonly List<AccessPath> changes;
    private readonly HashSet<ISymbol> working = new(SymbolEqualityComparer.Default);

    private DataReader(Declaration declaration, Sources sources, EffectSummary effects)
    {
        problem = declaration.Type;
        this.effects = effects;
        types = new(sources, problem);
        changes = [.. effects.Writes.Concat(effects.LazyValues.Keys).Where(path => path.Member is not null)];

        // Unknown code may use an array that it is given as a buffer.
        var buffers = effects.Escapes.Where(path => path.Member.ValueType() is IArrayTypeSymbol);
        var storage = new WorkingStorage(sources, effects, declaration.Methods);
        working.UnionWith(Members(changes.Concat(buffers)).Where(storage.Includes));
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
        var copied = effects.ReadMembers.Where(member => problem.IsValueType && member.ContainingType.Is(problem));
        var members = effects.Reads.Select(path => path.Root).OfType<ISymbol>().Concat(copied)
            .Where(root => root.IsStatic || (!IsVariable(root) && IsOfProblem(root)))
            .Distinct(SymbolEqualityComparer.Default)
            .ToList();
        List<DataRoot> roots = [.. members.SelectMany(member => Entries(member, NameOf(member, members)))];
        if (effects.Escapes.Contains(AccessPath.Problem))
        {
            var ignored = Keys(Members(changes).Concat(working));
            roots.Add(new("this", IsCovered: true) { Owner = types.Expression(problem), Ignored = ignored });
            types.Add(problem);
        }

        // Such code may read tables that have no name here.
        var hidden = effects.UnknownCallees
            .Where(callee => callee is { IsStatic: true, ReturnsVoid: false } && !KnownMembers.IsFramework(callee));
        roots.AddRange(hidden.Select(callee => new DataRoot(callee.Brief(), IsCovered: false)));
        var distinct = roots.GroupBy(root => root.Name, (_, same) => same.OrderBy(root => root.IsCovered).First());
        return new(new(distinct.OrderBy(root => root.Name, StringComparer.Ordinal)), new(types.Listed));
    }

    private bool IsOfProblem(ISymbol member)
        => problem.Supertypes().Any(member.ContainingType.Is) || member.ContainingType.Supertypes().Any(problem.Is);

    private string NameOf(ISymbol root, List<ISymbol> all)
    {
        bool isOwn = IsOfProblem(root) && all.Count(other => other.Name == root.Name && IsOfProblem(other)) == 1;
        bool isUnique = all.Count(other => other.Name == root.Name && other.ContainingType.Name == root.ContainingType.Name) == 1;
        string owner = isUnique ? root.ContainingType.Name : root.ContainingType.ToDisplayString();
        return isOwn ? root.Name : $"{owner}.{root.Name}";
    }

    private IEnumerable<DataRoot> Entries(ISymbol root, string name)
    {
        if (working.Contains(root.OriginalDefinition))
        {
            return HasFixedShape(root) ? [Entry(name, root, isCovered: true) with { Ignored = Keys([root]) }] : [];
        }

        if (Members(changes).Any(root.Is))
        {
            return [Entry(name, root, isCovered: false)];
        }

        // The rest of the root keeps its hash, beside an entry that names what that leaves out.
        var overwritten = Members(changes.Where(path => root.Is(path.Root))).Where(member => !working.Contains(member)).ToList();
        types.Add(root.ValueType());
        return
        [
            Entry(name, root, isCovered: true) with { Ignored = Keys(Ignored(root).Concat(overwritten)) },
            .. overwritten.Select(member => Entry($"{name}.{member.Name}", member, isCovered: false)),
        ];
    }

    private DataRoot Entry(string name, ISymbol member, bool isCovered)
        => new(name, isCovered) { Owner = types.Expression(member.ContainingType), Field = member.FieldName() };

    private IEnumerable<ISymbol> Ignored(ISymbol root)
    {
        var neverData = working.Concat(Members(changes).Where(IsOfProblem));
        if (effects.Escapes.Any(path => root.Is(path.Root)))
        {
            return neverData;
        }

        var beneath = Members(effects.Reads.Concat(changes).Where(path => root.Is(path.Root) && !root.Is(path.Member))).ToList();
        var captures = Members(effects.Captures.Where(path => root.Is(path.Root))).ToList();
        var owners = beneath.Where(member => !IsVariable(member))
            .Concat(captures)
            .SelectMany(member => member.ContainingType.SelfAndBases());
        var fields = owners.Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            .Where(types.IsOwn)
            .SelectMany(owner => owner.Storage());

        // Variables of one name in different methods share a key.
        var inputs = Members(effects.Reads).Where(member => IsVariable(member) && !working.Contains(member)).Select(Key).ToList();
        var spare = captures.Where(variable => variable is not IParameterSymbol { IsThis: true } && !inputs.Contains(Key(variable)));
        return fields.Where(field => !effects.ReadMembers.Contains(field.OriginalDefinition) || neverData.Any(field.Is)).Concat(spare);
    }

    // The length of a buffer that the methods never replace may be data, such as the number of cells of a grid.
    private bool HasFixedShape(ISymbol member)
        => member.ValueType() is IArrayTypeSymbol
            && working.Contains(member.OriginalDefinition)
            && !changes.Exists(path => member.Is(path.Member) && !path.IsElement);

    private EquatableArray<string> Keys(IEnumerable<ISymbol> members)
        => new(members.Select(member => Key(member) + (HasFixedShape(member) ? "[]" : ""))
            .Distinct()
            .OrderBy(key => key, StringComparer.Ordinal));
}
