namespace MinMaxDsl.Checkpoints;

/// <summary>Writes or reads values through the same calls, so that the two directions cannot disagree.</summary>
/// <remarks>Each call returns its argument when writing. When reading it ignores it, and returns what was stored.</remarks>
internal class Codec(BinaryWriter? writer, BinaryReader? reader)
{
    public bool IsReading => reader is not null;

    public static byte[] Write(Action<Codec> content) => Write(writer => content(new(writer, null)));

    /// <exception cref="InvalidDataException">The bytes are not what <paramref name="content"/> describes.</exception>
    public static void Read(byte[] bytes, Action<Codec> content) => Read(bytes, reader => content(new(null, reader)));

    public int Of(int value) => (int)Of((long)value);

    public long Of(long value)
    {
        writer?.Write7BitEncodedInt64(value);
        return reader?.Read7BitEncodedInt64() ?? value;
    }

    public long? Of(long? value) => Of(value.HasValue) ? Of(value.GetValueOrDefault()) : null;

    public bool Of(bool value) => Of(value ? 1 : 0) == 1;

    public TimeSpan Of(TimeSpan value) => new(Of(value.Ticks));

    public double Of(double value)
    {
        writer?.Write(value);
        return reader?.ReadDouble() ?? value;
    }

    public string? Of(string? value)
    {
        if (!Of(value is not null))
        {
            return null;
        }

        writer?.Write(value!);
        return reader?.ReadString() ?? value;
    }

    public virtual double[] Of(double[]? vector) => [.. List(vector, Of)];

    public SolveProgress Of(SolveProgress? entry)
    {
        entry ??= new();
        return new() { Evaluations = Of(entry.Evaluations), WorstCase = Of(entry.WorstCase), Violation = Of(entry.Violation), Points = Of(entry.Points), Elapsed = Of(entry.Elapsed) };
    }

    /// <summary>A list of items. When reading, <paramref name="each"/> is given the default value.</summary>
    public List<T> List<T>(IEnumerable<T>? items, Func<T?, T> each)
    {
        List<T> list = IsReading ? [] : [.. items!];
        int count = Of(list.Count);
        if (reader is not null && (count < 0 || count > reader.BaseStream.Length - reader.BaseStream.Position))
        {
            throw new InvalidDataException("A list is longer than its record.");
        }

        for (int i = 0; i < count; i++)
        {
            if (IsReading)
            {
                list.Add(each(default));
            }
            else
            {
                each(list[i]);
            }
        }

        return list;
    }

    /// <summary>The items of a collection that is kept, and filled afresh when reading.</summary>
    public void Fill<T>(ICollection<T> items, Func<T?, T> each)
    {
        var stored = List(items, each);
        if (IsReading)
        {
            items.Clear();
            stored.ForEach(items.Add);
        }
    }

    /// <summary>The elements of an array whose length is known.</summary>
    public void Fill(double[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Of(values[i]);
        }
    }

    protected static byte[] Write(Action<BinaryWriter> content)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        content(writer);
        return stream.ToArray();
    }

    protected static void Read(byte[] bytes, Action<BinaryReader> content)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        try
        {
            content(reader);
        }
        catch (Exception cause) when (cause is IOException or FormatException or ArgumentException or IndexOutOfRangeException)
        {
            throw new InvalidDataException("A record cannot be read.", cause);
        }

        if (reader.BaseStream.Position != bytes.Length)
        {
            throw new InvalidDataException("A record is longer than its contents.");
        }
    }
}
