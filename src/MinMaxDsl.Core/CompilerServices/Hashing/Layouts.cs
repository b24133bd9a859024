using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace MinMaxDsl.CompilerServices;

/// <summary>Works out the layout of each type once.</summary>
/// <param name="included">The types whose fields a native program has kept.</param>
/// <param name="ignored">The fields that are no data, as <see cref="DataHasher.Add"/> names them.</param>
internal sealed class Layouts(HashSet<Type> included, HashSet<string> ignored)
{
    public const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Layout Empty = new(default, [], Elements.None);

    private readonly Dictionary<Type, Layout> layouts = [];

    public static Type Definition(Type type) => type.IsConstructedGenericType ? type.GetGenericTypeDefinition() : type;

    public static bool IsClosure(Type type) => type.IsNested && type.Name.StartsWith("<>c", StringComparison.Ordinal);

    /// <summary>The text that stands for an object of the framework whose fields include caches; null for any other.</summary>
    public static string? Text(object value) => value switch
    {
        StringBuilder or Version or Type => value.ToString(),
        Uri address => address.OriginalString,
        CultureInfo culture => culture.Name,
        _ => null,
    };

    /// <exception cref="UnreadableException">Its fields do not show its contents.</exception>
    public Layout Of(Type type)
    {
        if (!layouts.TryGetValue(type, out var layout))
        {
            layout = Describe(type);
            layouts[type] = layout;
        }

        return layout;
    }

    /// <returns>Null if the field is no data.</returns>
    public Part? PartOf(FieldInfo field)
    {
        var owner = Definition(field.DeclaringType!);
        string key = IsClosure(owner) ? $"{owner.DeclaringType!.FullName}+<>.{field.Name}" : $"{owner.FullName}.{field.Name}";

        // A spline of Math.NET computes its integral when first asked.
        bool isDerived = IsIn(owner, "MathNet.Numerics") && Definition(field.FieldType) == typeof(Lazy<>);
        bool isBookkeeping = isDerived || IsEventHandler(field.FieldType) || IsCachedDelegate(field);
        bool isData = !ignored.Contains(key) && !isBookkeeping && !Infrastructure.Includes(field.FieldType);
        return isData ? new(field, ignored.Contains(key + "[]")) : null;
    }

    private static bool IsEventHandler(Type type)
        => type.Name is "EventHandler" or "EventHandler`1" or "PropertyChangedEventHandler" or "NotifyCollectionChangedEventHandler";

    // A closure keeps each delegate that is made from it in a loop.
    private static bool IsCachedDelegate(FieldInfo field) => field.Name.StartsWith("<>9", StringComparison.Ordinal);

    private static bool IsIn(Type type, string space) => (type.Namespace + ".").StartsWith(space + ".", StringComparison.Ordinal);

    private static bool IsWrapper(Type type) => IsIn(type, "System.Collections.ObjectModel");

    // The C# compiler makes the last kind for a collection expression.
    private static bool IsCollection(Type type)
        => typeof(IEnumerable).IsAssignableFrom(type) && !IsWrapper(type)
            && (IsIn(type, "System.Collections") || type.Name.StartsWith("<>z__ReadOnly", StringComparison.Ordinal));

    private static Elements Order(Type collection)
    {
        string name = collection.Name;
        bool isKeyed = typeof(IDictionary).IsAssignableFrom(collection) && !name.StartsWith("Ordered", StringComparison.Ordinal);
        bool isSet = name.Contains("Set", StringComparison.Ordinal) || name.Contains("Bag", StringComparison.Ordinal);
        return isKeyed || isSet ? Elements.Unordered : Elements.Ordered;
    }

    private Layout Describe(Type type)
    {
        if (Infrastructure.Includes(type))
        {
            return Empty;
        }

        // An iterator's fields say how far it has run, and not what it gives. A handle says nothing of what it stands for.
        if (typeof(IEnumerator).IsAssignableFrom(type) || type.IsPrimitive || typeof(SafeHandle).IsAssignableFrom(type))
        {
            throw new UnreadableException();
        }

        List<Part> parts = [];
        var layer = type;
        while (layer != typeof(object) && layer != typeof(ValueType) && !IsCollection(layer))
        {
            parts.AddRange(FieldsOf(layer).OrderBy(field => field.Name, StringComparer.Ordinal).Select(PartOf).OfType<Part>());
            layer = layer.BaseType!;
        }

        bool isAnonymous = IsClosure(type) || IsWrapper(type) || IsCollection(type);
        var identity = isAnonymous ? default : default(Digest).Then(type.ToString());
        if (IsCollection(layer))
        {
            return new(identity, [.. parts], Order(layer));
        }

        return type.IsValueType && HasHiddenElements(type) ? new(identity, [], Elements.Bytes) : new(identity, [.. parts], Elements.None);
    }

    // An inline array, a fixed buffer and a Vector<T> are larger than their fields.
    private bool HasHiddenElements(Type type)
    {
        var fields = FieldsOf(type);
        if (fields.Length == 0 || Array.Exists(fields, field => field.FieldType != fields[0].FieldType))
        {
            return false;
        }

        var element = fields[0].FieldType;
        bool isLarger = RuntimeHelpers.SizeOf(type.TypeHandle) > fields.Length * RuntimeHelpers.SizeOf(element.TypeHandle);
        if (isLarger && !element.IsPrimitive)
        {
            throw new UnreadableException();
        }

        return isLarger;
    }

    [UnconditionalSuppressMessage(
        "Trimming", "IL2070", Justification = "A trimmer drops only unused fields, and native code reads only included types.")]
    private FieldInfo[] FieldsOf(Type type)
    {
        // The classes of the framework keep caches and addresses among their fields.
        bool isPlain = !IsIn(type, "System") || type.IsValueType || IsWrapper(type) || typeof(ITuple).IsAssignableFrom(type);
        bool isKept = RuntimeFeature.IsDynamicCodeSupported || included.Contains(Definition(type));
        if (!isPlain || !isKept)
        {
            throw new UnreadableException();
        }

        // A wrapper's other fields are views that it makes on demand.
        var fields = type.GetFields(Declared);
        return IsWrapper(type) ? Array.FindAll(fields, field => field.FieldType.IsInterface) : fields;
    }
}
