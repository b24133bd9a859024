using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Semantics;

namespace MinMaxDsl.Compiler.Effects;

/// <summary>What a method of another assembly does, besides assigning its <c>ref</c> and <c>out</c> arguments.</summary>
internal enum LibraryEffect
{
    Unknown,

    /// <summary>It changes nothing.</summary>
    Reads,

    /// <summary>It changes its receiver, or its first argument if it is static.</summary>
    Updates,

    /// <summary>It changes the arguments that <see cref="KnownMembers.IsDestination"/> picks.</summary>
    Fills,

    /// <summary>It runs the factory of a lazy value, once.</summary>
    Forces,
}

/// <summary>The members of .NET and of Math.NET whose effects are known. For an interface, that is its contract.</summary>
internal static class KnownMembers
{
    private const string MathNet = "MathNet.Numerics";

    private static readonly HashSet<string> ValueTypes =
    [
        "BitConverter", "Convert", "DateOnly", "DateTime", "DateTimeOffset", "Enum", "Enumerable", "Half", "Index", "Int128",
        "KeyValuePair", "Math", "MathF", "Nullable", "Object", "Range", "StringComparer", "TimeOnly", "TimeSpan", "Tuple",
        "TupleExtensions", "Type", "UInt128", "ValueTuple", "ValueType", "Comparer", "EqualityComparer", "IComparable", "IComparer",
        "IEqualityComparer", "IEquatable", "IGrouping", "ILookup", "Interlocked", "Volatile", "FormattableString",
        "FormattableStringFactory",
    ];

    private static readonly HashSet<string> Containers =
    [
        "Array", "ArraySegment", "CollectionsMarshal", "Memory", "MemoryExtensions", "ReadOnlyMemory", "ReadOnlySpan", "Span",
        "StringBuilder",
    ];

    private static readonly HashSet<string> Queries =
    [
        "AsMemory", "AsReadOnly", "AsSpan", "BinarySearch", "Clone", "CompareTo", "ConvertAll", "Count", "Empty", "EndsWith", "Equals",
        "Exists", "ForEach", "IsSubsetOf", "IsSupersetOf", "Overlaps", "Peek", "SequenceEqual", "SetEquals", "Slice", "StartsWith",
        "TrueForAll", "TryPeek", "TryGetValue", "GetEnumerator", "GetHashCode", "GetLength", "GetLongLength", "GetLowerBound",
        "GetUpperBound", "GetRange", "GetValue", "GetValueOrDefault", "GetViewBetween", "GetKeyAtIndex", "GetValueAtIndex", "Deconstruct",
    ];

    private static readonly string[] QueryPrefixes = ["get_", "op_", "To", "Contains", "Find", "IndexOf", "LastIndexOf"];

    private static readonly HashSet<string> Unrepeatable = ["get_Now", "get_UtcNow", "get_Today", "Shuffle", "InvokeMember"];

    private static readonly HashSet<string> MathNetAreas
        = ["Distributions", "Integration", "Interpolation", "LinearAlgebra", "LinearRegression", "OdeSolvers", "RootFinding", "Statistics"];

    private static readonly HashSet<string> MathNetTypes =
    [
        "Complex32", "ComplexExtensions", "Differentiate", "Distance", "Euclid", "FindRoots", "Fit", "Integrate", "Interpolate",
        "Polynomial", "Precision", "SpecialFunctions", "Trig",
    ];

    private static readonly string[] MathNetHazards = ["Sample", "Random", "Inplace", "Iterat", "Monitor"];

    private static readonly HashSet<string> Destinations = ["destination", "destinationArray", "result", "target"];

    private static readonly string[] ComparingWords =
    [
        "Contains", "IndexOf", "Search", "Sort", "Order", "Distinct", "Group", "Join", "Union", "Intersect", "Except", "Equal", "Compare",
        "Hash", "Lookup", "Dictionary", "Remove", "Min", "Max", "CountBy", "AggregateBy", "Priority", "Frozen",
    ];

    public static LibraryEffect Of(IMethodSymbol method)
    {
        if (!IsFramework(method) && !IsMathNet(method))
        {
            return LibraryEffect.Unknown;
        }

        var effect = IsFramework(method) ? OfFramework(method) : OfMathNet(method);
        return effect == LibraryEffect.Reads && method.Parameters.Any(IsDestination) ? LibraryEffect.Fills : effect;
    }

    public static bool IsFramework(ISymbol symbol)
        => symbol.ContainingAssembly?.Name.Split('.')[0] is "System" or "netstandard" or "mscorlib"
            && IsIn(NamespaceOf(symbol), "System");

    public static bool IsMathNet(ISymbol symbol) => symbol.ContainingAssembly?.Name.StartsWith(MathNet, StringComparison.Ordinal) == true;

    /// <summary>Whether a method that otherwise only reads writes to this argument.</summary>
    public static bool IsDestination(IParameterSymbol parameter)
    {
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        bool isBuffer = parameter.Type.Name == "Span" && !Containers.Contains(method.ContainingType.Name);
        bool isNamedSo = Destinations.Contains(parameter.Name) || (parameter.Name == "array" && NameOf(method) == "CopyTo");
        return parameter.RefKind == RefKind.None && parameter.Type.MayRefer() && (isBuffer || isNamedSo);
    }

    /// <summary>Whether its result is a new object that shares no storage with its inputs, though it may hold the same elements.</summary>
    public static bool Allocates(IMethodSymbol method)
    {
        string name = NameOf(method);
        bool isConstructor = method.IsConstructor();
        if (IsMathNet(method))
        {
            bool wrapsArray = method.Parameters.Any(parameter => parameter.Type is IArrayTypeSymbol || parameter.Name == "storage")
                && (isConstructor || name is "Dense" or "Diagonal" or "Sparse" or "OfStorage");
            return !wrapsArray && !HasPrefix(name, "As", "get_");
        }

        if (isConstructor)
        {
            return method.ContainingType.IsReferenceType && !IsIn(NamespaceOf(method), "System.Collections.ObjectModel");
        }

        bool isQuery = method.ContainingType.Name == "Enumerable" && name is not ("AsEnumerable" or "Cast");
        bool copies = HasPrefix(name, "To") || name is "Clone" or "ConvertAll" or "FindAll" or "GetRange" or "GetEnumerator";
        return method.ReturnType.IsReferenceType && (isQuery || copies);
    }

    /// <summary>Whether it may call <c>Equals</c>, <c>GetHashCode</c> or <c>CompareTo</c> on what it is given.</summary>
    public static bool Compares(IMethodSymbol method)
        => Array.Exists(ComparingWords, (method.ContainingType.Name + NameOf(method)).Contains)
            || method.ContainingType.Name.EndsWith("Set", StringComparison.Ordinal);

    /// <summary>Whether it may call <c>ToString</c> on what it is given.</summary>
    public static bool Formats(IMethodSymbol method)
        => method.ContainingType.Name is "String" or "StringBuilder" or "Convert" || NameOf(method) == "ToString";

    /// <summary>Whether it only reads an argument that it takes by reference.</summary>
    public static bool OnlyReadsReference(IMethodSymbol method)
        => method is { Name: "Read", ContainingType.Name: "Interlocked" or "Volatile" };

    /// <summary>Its name, without the interface that it may implement explicitly.</summary>
    public static string NameOf(IMethodSymbol method) => method.Name.Substring(method.Name.LastIndexOf('.') + 1);

    private static LibraryEffect OfFramework(IMethodSymbol method)
    {
        var owner = method.ContainingType;
        string name = NameOf(method);
        string space = NamespaceOf(method);
        bool isConstructor = method.IsConstructor();
        if (Unrepeatable.Contains(name) || method.IsDelegateInvoke())
        {
            return LibraryEffect.Unknown;
        }

        if (owner.Name == "Lazy" && name == "get_Value")
        {
            return LibraryEffect.Forces;
        }

        if (owner.Name == "Lazy")
        {
            return isConstructor ? LibraryEffect.Reads : LibraryEffect.Unknown;
        }

        bool isImmutable = IsIn(space, "System.Collections.Immutable") || IsIn(space, "System.Collections.Frozen");
        bool isValue = owner.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String
            || ValueTypes.Contains(owner.Name)
            || IsIn(space, "System.Numerics")
            || (space == "System.Runtime.Intrinsics" && !HasPrefix(name, "Load", "Store"))
            || (isImmutable && owner.Name is not ("Builder" or "Enumerator" or "ImmutableInterlocked"));
        if (isValue)
        {
            return HasPrefix(name, "set_") ? LibraryEffect.Updates : LibraryEffect.Reads;
        }

        if (Containers.Contains(owner.ContainingType?.Name ?? owner.Name) || IsIn(space, "System.Collections"))
        {
            bool copies = name is "Copy" or "CopyTo" or "TryCopyTo" or "ConstrainedCopy";
            bool isQuery = isConstructor || copies || Queries.Contains(name) || HasPrefix(name, QueryPrefixes);
            return isQuery ? LibraryEffect.Reads : LibraryEffect.Updates;
        }

        bool isHarmless = owner.Name.EndsWith("Exception", StringComparison.Ordinal) || name is "Assert" or "get_InvariantCulture";
        return isHarmless && !HasPrefix(name, "set_") ? LibraryEffect.Reads : LibraryEffect.Unknown;
    }

    private static LibraryEffect OfMathNet(IMethodSymbol method)
    {
        string[] space = NamespaceOf(method).Split('.');
        bool isListed = space is [_, _, var area, ..] ? MathNetAreas.Contains(area) : MathNetTypes.Contains(method.ContainingType.Name);
        bool accumulates = method.ContainingType.Name is "RunningStatistics" or "MovingStatistics" or "Histogram";
        if (!isListed || accumulates || Array.Exists(MathNetHazards, (method.ContainingType.Name + method.Name).Contains))
        {
            return LibraryEffect.Unknown;
        }

        bool hasOutput = !method.ReturnsVoid || method.HasOutputs() || method.Parameters.Any(IsDestination);
        if (hasOutput)
        {
            return LibraryEffect.Reads;
        }

        return method.IsStatic ? LibraryEffect.Unknown : LibraryEffect.Updates;
    }

    private static string NamespaceOf(ISymbol symbol) => symbol.ContainingNamespace?.ToDisplayString() ?? "";

    private static bool IsIn(string space, string outer) => space == outer || HasPrefix(space, outer + ".");

    private static bool HasPrefix(string name, params string[] prefixes)
        => Array.Exists(prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal));
}
