using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.Running;

/// <summary>Lists the settings of a solver, and of the sub-optimisers and mutations in it, as facts of a <see cref="RunIdentity"/>.</summary>
internal sealed class SolverSettings
{
    /// <summary>What the solver interfaces ask trimming to keep of the types that implement them.</summary>
    public const DynamicallyAccessedMemberTypes Members
        = DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.AllFields;

    private const BindingFlags OwnFields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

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

    [return: DynamicallyAccessedMembers(Members)]
    private static Type? TypeOfPart(object? part) => part switch
    {
        ISolver solver => solver.GetType(),
        IFrontSolver solver => solver.GetType(),
        ISubOptimizer optimizer => optimizer.GetType(),
        IMutation mutation => mutation.GetType(),
        _ => null,
    };

    private static bool IsRecord(object part) => part.ToString()?.StartsWith($"{part.GetType().Name} {{", StringComparison.Ordinal) == true;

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

        for (var level = type; level is not null && type.Assembly != typeof(ISolver).Assembly; level = level.BaseType)
        {
            foreach (var field in level.GetFields(OwnFields))
            {
                // The compiler names the field behind a property or a constructor's parameter <Name>….
                string name = field.Name.TrimStart('<').Split('>')[0];
                if (!listed.Contains(name))
                {
                    Add($"{path}.{name}", field.GetValue(part), Fields);
                }
            }
        }

        seen.Remove(part!);
    }
}
