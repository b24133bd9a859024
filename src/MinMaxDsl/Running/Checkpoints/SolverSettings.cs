using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using MinMaxDsl.Hosting;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Running;

/// <summary>Lists the settings of a solver, and of its sub-optimisers and mutations, as facts of a <see cref="RunIdentity"/>.</summary>
internal sealed class SolverSettings
{
    private const BindingFlags OwnFields
        = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);

    public SolverSettings(object? solver)
    {
        // Tuples and users' own ToString methods write numbers in the current culture.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            AddMembers("Solver", solver, Declared);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>The public properties of records, which are settings for certain.</summary>
    public List<(string Name, string Value)> Declared { get; } = [];

    /// <summary>All other fields, which are settings unless the solver wrongly keeps state in them.</summary>
    public List<(string Name, string Value)> Fields { get; } = [];

    [return: DynamicallyAccessedMembers(SettingMembers.All)]
    private static Type? TypeOfPart(object? part) => part switch
    {
        ISolver solver => TypeOf(solver),
        IFrontSolver solver => TypeOf(solver),
        ISubOptimizer optimizer => TypeOf(optimizer),
        IMutation mutation => TypeOf(mutation),
        _ => null,
    };

    // The trimming analyzer sees an interface's annotation through a parameter, but not through a pattern.
    [return: DynamicallyAccessedMembers(SettingMembers.All)]
    private static Type TypeOf(ISolver solver) => solver.GetType();

    [return: DynamicallyAccessedMembers(SettingMembers.All)]
    private static Type TypeOf(IFrontSolver solver) => solver.GetType();

    [return: DynamicallyAccessedMembers(SettingMembers.All)]
    private static Type TypeOf(ISubOptimizer optimizer) => optimizer.GetType();

    [return: DynamicallyAccessedMembers(SettingMembers.All)]
    private static Type TypeOf(IMutation mutation) => mutation.GetType();

    private static bool IsRecord(object part)
        => part.ToString()?.StartsWith($"{part.GetType().Name} {{", StringComparison.Ordinal) == true;

    private static string Text(object? value) => value switch
    {
        null => "not set",
        ICollection items => $"({string.Join(", ", items.Cast<object?>().Select(Text))})",
        Delegate function => function.Method.Name,
        _ when TypeOfPart(value) is not null => value.ToString()!.Split('{', '}', ',')[0].Trim(),
        _ => value.ToString() ?? "",
    };

    private void Add(string path, object? value, List<(string Name, string Value)> facts)
    {
        facts.Add((path, Text(value)));
        AddMembers(path, value, facts);
        if (value is ICollection items)
        {
            foreach (var (index, item) in items.Cast<object?>().Index())
            {
                AddMembers(FormattableString.Invariant($"{path}[{index}]"), item, facts);
            }
        }
    }

    private void AddMembers(string path, object? part, List<(string Name, string Value)> facts)
    {
        if (TypeOfPart(part) is not { } type || !seen.Add(part!))
        {
            return;
        }

        HashSet<string> listed = [];
        foreach (var property in type.GetProperties(BindingFlags.Instance | BindingFlags.Public))
        {
            if (property.CanRead && property.GetIndexParameters().Length == 0 && IsRecord(part!))
            {
                Add($"{path}.{property.Name}", property.GetValue(part), facts);
                listed.Add(property.Name);
            }
        }

        // The library's own solvers keep all their settings in properties.
        if (type.Assembly != typeof(ISolver).Assembly)
        {
            for (var level = type; level is not null; level = level.BaseType)
            {
                AddFields(path, part, level.GetFields(OwnFields), listed);
            }
        }

        seen.Remove(part!);
    }

    private void AddFields(string path, object? part, FieldInfo[] fields, HashSet<string> listed)
    {
        foreach (var field in fields)
        {
            // The compiler names the field behind a property or a constructor's parameter <Name>….
            string name = field.Name.TrimStart('<').Split('>')[0];
            if (!listed.Contains(name))
            {
                Add($"{path}.{name}", field.GetValue(part), Fields);
            }
        }
    }
}
