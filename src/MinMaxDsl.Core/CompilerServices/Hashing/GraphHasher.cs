using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MinMaxDsl.CompilerServices;

/// <summary>Hashes an object by its contents, as a Merkle tree, so that a shared part and a copy of it count alike.</summary>
/// <remarks>It keeps a stack of its own, since a linked list may be deeper than a thread's.</remarks>
internal sealed class GraphHasher(Layouts layouts)
{
    private readonly Dictionary<object, Node> visited = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<(Node Node, IEnumerator Parts)> open = [];

    private enum Tag
    {
        Null = 1,
        Number,
        Text,
        Sequence,
        Entry,
        Delegate,
        Ancestor,
    }

    /// <exception cref="UnreadableException">Some of its contents cannot be read.</exception>
    public Digest Hash(object? value)
    {
        var whole = new Node();
        open.Push((whole, new[] { value }.GetEnumerator()));
        while (open.TryPeek(out var top))
        {
            if (top.Parts.MoveNext())
            {
                Visit(top.Parts.Current, top.Node);
            }
            else
            {
                open.Pop();
                top.Node.Close();
                if (open.TryPeek(out var parent))
                {
                    parent.Node.Add(top.Node.Digest, top.Node.IsOnCycle);
                }
            }
        }

        return whole.Digest;
    }

    private static Digest Start(Tag tag) => default(Digest).Then((long)tag);

    private static Digest Number(long bits) => Start(Tag.Number).Then(bits);

    private static Digest? Leaf(object? value) => value switch
    {
        null => Start(Tag.Null),
        double real => Number(BitConverter.DoubleToInt64Bits(real)),
        int whole => Number(whole),
        string text => Start(Tag.Text).Then(text),
        float real => Number(BitConverter.SingleToInt32Bits(real)),
        Enum choice => Leaf(Convert.ChangeType(choice, choice.GetTypeCode(), null)),
        ulong whole => Number((long)whole),
        char letter => Number(letter),
        bool or sbyte or byte or short or ushort or uint or long => Number(Convert.ToInt64(value, null)),
        _ => Layouts.Text(value) is { } text ? Leaf(text) : null,
    };

    private static unsafe Digest Bytes(object boxed, Digest start)
    {
        var pin = GCHandle.Alloc(boxed, GCHandleType.Pinned);
        try
        {
            return start.Then(new ReadOnlySpan<byte>((void*)pin.AddrOfPinnedObject(), RuntimeHelpers.SizeOf(boxed.GetType().TypeHandle)));
        }
        finally
        {
            pin.Free();
        }
    }

    // The walk through a cycle depends on where it starts, so the keys decide which value comes first.
    private static IEnumerable Entries(IDictionary dictionary, bool isUnordered)
    {
        var entries = new List<DictionaryEntry>(dictionary.Count);
        foreach (DictionaryEntry entry in dictionary)
        {
            entries.Add(entry);
        }

        bool mayHaveCycles = isUnordered && entries.Exists(entry => Leaf(entry.Value) is null);
        return mayHaveCycles ? entries.OrderBy(entry => Leaf(entry.Key)?.First) : entries;
    }

    private static IEnumerable<object?> Contents(object value, Layout layout)
    {
        foreach (var part in layout.Parts)
        {
            yield return part.Read(value);
        }

        if (layout.Elements != Elements.None)
        {
            yield return new Collection(value, layout.Elements == Elements.Unordered);
        }
    }

    private IEnumerable<object?> DataOf(Delegate code)
    {
        foreach (var each in code.GetInvocationList())
        {
            // Native code keeps no names for methods, and a compiled expression has none.
            if (!RuntimeFeature.IsDynamicCodeSupported || each.Method.DeclaringType is not { } owner)
            {
                throw new UnreadableException();
            }

            // A lambda is code. Its name changes with any edit nearby, so only what it captures counts.
            if (!each.Method.Name.StartsWith('<'))
            {
                yield return $"{owner} {each.Method}";
            }

            foreach (object? captured in Captures(each.Target))
            {
                yield return captured;
            }
        }
    }

    // Captured text is left out: it is mostly paths and command lines, which differ between runs and machines.
    private IEnumerable<object?> Captures(object? target)
    {
        if (target is null)
        {
            return [];
        }

        if (!Layouts.IsClosure(target.GetType()))
        {
            return [target];
        }

        return layouts.Of(target.GetType()).Parts.Select(part => part.Read(target)).Where(value => value is not (string or string[]));
    }

    private void Visit(object? value, Node parent)
    {
        if (Leaf(value) is { } leaf)
        {
            parent.Add(leaf, isOnCycle: false);
        }
        else if (value is Delegate code && !DataOf(code).Any())
        {
            parent.Add(Start(Tag.Null), isOnCycle: false);
        }
        else if (visited.TryGetValue(value!, out var known))
        {
            var digest = known.IsOpen ? Start(Tag.Ancestor).Then(known.Number) : known.Digest;
            parent.Add(digest, isOnCycle: known.IsOpen || known.IsOnCycle);
        }
        else
        {
            var node = new Node { Number = visited.Count };
            if (value is not (ValueType or Collection))
            {
                visited[value!] = node;
            }

            open.Push((node, Open(value!, node).GetEnumerator()));
        }
    }

    /// <summary>Starts a node's digest, and gives the parts that remain to be hashed.</summary>
    private IEnumerable Open(object value, Node node)
    {
        switch (value)
        {
            case Array array:
                node.Digest = Start(Tag.Sequence);
                for (int dimension = 1; dimension < array.Rank; dimension++)
                {
                    node.Digest = node.Digest.Then(array.GetLength(dimension));
                }

                return array;
            case Collection collection:
                node.Digest = Start(Tag.Sequence);
                node.IsUnordered = collection.IsUnordered;
                return collection.Items is IDictionary keyed ? Entries(keyed, collection.IsUnordered) : (IEnumerable)collection.Items;
            case DictionaryEntry entry:
                node.Digest = Start(Tag.Entry);
                return new[] { entry.Key, entry.Value };
            case Delegate code:
                node.Digest = Start(Tag.Delegate);
                return DataOf(code);
        }

        var layout = layouts.Of(value.GetType());
        if (layout is { Parts: [], Elements: Elements.Ordered or Elements.Unordered } && layout.Identity == default)
        {
            return Open(new Collection(value, layout.Elements == Elements.Unordered), node);
        }

        if (layout.Elements == Elements.Bytes)
        {
            node.Digest = Bytes(value, layout.Identity);
            return Array.Empty<object>();
        }

        node.Digest = layout.Identity;
        return Contents(value, layout);
    }

    /// <summary>The elements of a collection, apart from any fields that a derived class adds.</summary>
    private sealed record Collection(object Items, bool IsUnordered);

    private sealed class Node
    {
        private Digest members;

        public Digest Digest { get; set; }

        /// <summary>How many objects were visited before it.</summary>
        public int Number { get; init; }

        public bool IsUnordered { get; set; }

        public bool IsOpen { get; private set; } = true;

        /// <summary>Whether it leads to a cycle, so that its digest does not hold all that it leads to.</summary>
        public bool IsOnCycle { get; private set; }

        public void Add(Digest part, bool isOnCycle)
        {
            IsOnCycle |= isOnCycle;
            if (IsUnordered)
            {
                members += part;
            }
            else
            {
                Digest = Digest.Then(part);
            }
        }

        // On a cycle, two objects that differ only in what lies behind them are told apart by their numbers.
        public void Close()
        {
            Digest = Digest.Then(members).Then(IsOnCycle ? Number : -1);
            IsOpen = false;
        }
    }
}
