using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using MinMaxDsl.Optimizers;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.LongRuns.Tests;

/// <summary>Changes each field of a live search in turn, and sees whether its snapshot changes too.</summary>
internal sealed class FieldProbe(Func<byte[]> takeSnapshot)
{
    public const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly string[] EngineNamespaces = ["WorstCases", "Exchange", "Hosting", "Algorithms"];

    // These are fixed once they are built, or are set anew for each use.
    private static readonly Type[] Stateless = [typeof(ScenarioSet), typeof(KnownScenarios), typeof(MinimaxProgram), typeof(Delegate)];

    private readonly HashSet<object> visited = new(ReferenceEqualityComparer.Instance);
    private byte[] snapshot;

    public SortedSet<string> Stored { get; } = new(StringComparer.Ordinal);

    public SortedSet<string> Forgotten { get; } = new(StringComparer.Ordinal);

    public static string NameOf(FieldInfo field) => $"{field.DeclaringType.Name}.{Regex.Match(field.Name, @"\w+").Value}";

    /// <summary>Whether a field or its contents can change. A captured parameter of a constructor is its owner's to store.</summary>
    public static bool MayBeState(FieldInfo field)
    {
        bool isCaptured = field.Name.EndsWith(">P", StringComparison.Ordinal);
        bool isCollection = field.FieldType.IsAssignableTo(typeof(IEnumerable));
        return !isCaptured && !field.IsDefined(typeof(TransientAttribute)) && (!field.IsInitOnly || isCollection);
    }

    public void Examine(object search)
    {
        snapshot = takeSnapshot();
        visited.Clear();
        Visit(search);
    }

    private static bool IsPartOfSearch(object value)
    {
        string[] names = value.GetType().Namespace?.Split('.') ?? [];
        bool isEngine = names is ["MinMaxDsl", var layer, ..] && EngineNamespaces.Contains(layer);
        bool isState = value is ISolverState or SolverContext or FrontContext or Contender;
        return (isEngine || isState) && !Stateless.Any(type => type.IsInstanceOfType(value));
    }

    // Null if the field holds nothing that could be changed.
    private static Func<object> Replacement(FieldInfo field, object value) => value switch
    {
        bool flag => () => !flag,
        double number => () => number == 1 ? 2.0 : 1.0,
        int or long => () => Convert.ChangeType(Convert.ToInt64(value, null) + 1, field.FieldType, CultureInfo.InvariantCulture),
        Enum choice => () => Enum.ToObject(field.FieldType, Convert.ToInt32(choice, null) + 1),
        double[] { Length: > 0 } vector => () => Array.ConvertAll(vector, x => x == 1 ? 2.0 : 1.0),
        double[][] { Length: > 0 } vectors => () => Array.ConvertAll(vectors, _ => new double[1]),
        Array when field.IsInitOnly => null,
        IEnumerable items when !items.Cast<object>().Any() => null,
        null => null,
        _ => () => null,
    };

    private void Visit(object value)
    {
        if (value is null or string or Enum || !visited.Add(value))
        {
            return;
        }

        if (value is IEnumerable items)
        {
            Visit(items.Cast<object>().FirstOrDefault());
            return;
        }

        for (var type = IsPartOfSearch(value) ? value.GetType() : null; type is not null; type = type.BaseType)
        {
            foreach (var field in type.GetFields(Declared).Where(field => !field.IsDefined(typeof(TransientAttribute))))
            {
                Probe(value, field);
                Visit(field.GetValue(value));
            }
        }
    }

    private void Probe(object owner, FieldInfo field)
    {
        object value = field.GetValue(owner);
        if (!MayBeState(field) || Replacement(field, value) is not { } replacement)
        {
            return;
        }

        field.SetValue(owner, replacement());
        (HasSnapshotChanged() ? Stored : Forgotten).Add(NameOf(field));
        field.SetValue(owner, value);
    }

    private bool HasSnapshotChanged()
    {
        try
        {
            return !takeSnapshot().SequenceEqual(snapshot);
        }
        catch (Exception failure) when (failure is NullReferenceException or ArgumentNullException)
        {
            // It tried to store what was taken away.
            return true;
        }
    }
}
