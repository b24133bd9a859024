using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace MinMaxDsl.CompilerServices;

/// <summary>The contents of some data cannot all be read.</summary>
internal sealed class UnreadableException : Exception;

/// <summary>How an object's elements count, besides its fields.</summary>
internal enum Elements
{
    None,
    Ordered,
    Unordered,

    /// <summary>It is a struct of numbers of one type, with perhaps more of them than it has fields.</summary>
    Bytes,
}

/// <summary>A field that is data.</summary>
/// <param name="Field">The field.</param>
/// <param name="IsBuffer">Whether it holds an array of which only the size counts.</param>
internal sealed record Part(FieldInfo Field, bool IsBuffer)
{
    public object? Read(object owner)
    {
        object? value = Field.GetValue(owner);
        return IsBuffer && value is Array buffer ? Enumerable.Range(0, buffer.Rank).Select(buffer.GetLength).ToArray() : value;
    }
}

/// <summary>What counts in the objects of one type.</summary>
/// <param name="Identity">What tells the type from others with the same contents.</param>
/// <param name="Parts">Its fields, in an order that their names decide.</param>
/// <param name="Elements">Its elements.</param>
internal sealed record Layout(Digest Identity, Part[] Parts, Elements Elements);

/// <summary>Works out the layout of each type once.</summary>
/// <param name="included">The types whose fields a native program has kept.</param>
/// <param name="ignored">The fields that are no data, as <see cref="DataHasher.Add"/> names them.</param>
internal sealed class Layouts(HashSet<Type> included, HashSet<string> ignored)
{
    public const BindingFlags Declared = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Layout Empty = new(default, [], Elements.None);

    private readonly Dictionary<Type, Layout> _layouts = [];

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
    public Layout Of(Type type) => _layouts.TryGetValue(type, out var layout) ? layout : _layouts[type] = Describe(type);

    /// <returns>Null if the field is no data.</returns>
    public Part? PartOf(FieldInfo field)
    {
        var owner = Definition(field.DeclaringType!);
        string key = IsClosure(owner) ? $"{owner.DeclaringType!.FullName}+<>.{field.Name}" : $"{owner.FullName}.{field.Name}";

        // A spline of Math.NET computes its integral when first asked.
        bool isDerived = IsIn(owner, "MathNet.Numerics") && Definition(field.FieldType) == typeof(Lazy<>);
        bool isHook = field.FieldType.Name is "EventHandler" or "EventHandler`1" or "PropertyChangedEventHandler" or "NotifyCollectionChangedEventHandler";
        bool isData = !ignored.Contains(key) && !isDerived && !isHook && !Infrastructure.Includes(field.FieldType) && !IsCachedDelegate(field);
        return isData ? new(field, ignored.Contains(key + "[]")) : null;
    }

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
        bool isKeyed = typeof(IDictionary).IsAssignableFrom(collection) && !collection.Name.StartsWith("Ordered", StringComparison.Ordinal);
        bool isSet = collection.Name.Contains("Set", StringComparison.Ordinal) || collection.Name.Contains("Bag", StringComparison.Ordinal);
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
        for (; layer != typeof(object) && layer != typeof(ValueType) && !IsCollection(layer); layer = layer.BaseType!)
        {
            parts.AddRange(FieldsOf(layer).OrderBy(field => field.Name, StringComparer.Ordinal).Select(PartOf).OfType<Part>());
        }

        bool isAnonymous = IsClosure(type) || IsWrapper(type) || IsCollection(type);
        var identity = isAnonymous ? default : default(Digest).Then(type.ToString());
        return IsCollection(layer) ? new(identity, [.. parts], Order(layer))
            : type.IsValueType && HasHiddenElements(type) ? new(identity, [], Elements.Bytes)
            : new(identity, [.. parts], Elements.None);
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
        return isLarger && (element.IsPrimitive ? true : throw new UnreadableException());
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A trimmer drops only unused fields, and native code reads only included types.")]
    private FieldInfo[] FieldsOf(Type type)
    {
        // The classes of the framework keep caches and addresses among their fields.
        bool isPlain = !IsIn(type, "System") || type.IsValueType || IsWrapper(type) || typeof(ITuple).IsAssignableFrom(type);
        bool isKept = RuntimeFeature.IsDynamicCodeSupported || included.Contains(Definition(type));
        var fields = isPlain && isKept ? type.GetFields(Declared) : throw new UnreadableException();

        // A wrapper's other fields are views that it makes on demand.
        return IsWrapper(type) ? Array.FindAll(fields, field => field.FieldType.IsInterface) : fields;
    }
}
