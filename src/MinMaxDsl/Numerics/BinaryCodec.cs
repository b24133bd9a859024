namespace MinMaxDsl.Numerics;

/// <summary>Writes or reads values through the same calls, so that the two directions cannot disagree.</summary>
/// <remarks>Each call returns its argument when writing. When reading it ignores it, and returns what was stored.</remarks>
internal class BinaryCodec(BinaryWriter? writer, BinaryReader? reader)
{
    public bool IsReading => reader is not null;

    public static byte[] Write(Action<BinaryCodec> content) => Write(writer => content(new(writer, null)));

    /// <exception cref="InvalidDataException">The bytes are not what <paramref name="content"/> describes.</exception>
    public static void Read(byte[] bytes, Action<BinaryCodec> content) => Read(bytes, reader => content(new(null, reader)));

    public int Transfer(int value) => (int)Transfer((long)value);

    public long Transfer(long value)
    {
        writer?.Write7BitEncodedInt64(value);
        return reader?.Read7BitEncodedInt64() ?? value;
    }

    public long? Transfer(long? value) => Transfer(value.HasValue) ? Transfer(value.GetValueOrDefault()) : null;

    public bool Transfer(bool value) => Transfer(value ? 1 : 0) == 1;

    public TimeSpan Transfer(TimeSpan value) => new(Transfer(value.Ticks));

    public double Transfer(double value)
    {
        writer?.Write(value);
        return reader?.ReadDouble() ?? value;
    }

    public string? Transfer(string? value)
    {
        if (!Transfer(value is not null))
        {
            return null;
        }

        writer?.Write(value!);
        return reader?.ReadString() ?? value;
    }

    public virtual double[] Transfer(double[]? vector) => [.. TransferList(vector, Transfer)];

    public SolveProgress Transfer(SolveProgress? entry)
    {
        entry ??= new();
        return new() { Evaluations = Transfer(entry.Evaluations), WorstCase = Transfer(entry.WorstCase), Violation = Transfer(entry.Violation), Points = Transfer(entry.Points), Elapsed = Transfer(entry.Elapsed) };
    }

    /// <summary>A list of items. When reading, <paramref name="each"/> is given the default value.</summary>
    public List<T> TransferList<T>(IEnumerable<T>? items, Func<T?, T> each)
    {
        List<T> list = IsReading ? [] : [.. items!];
        int count = Transfer(list.Count);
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
    public void TransferInPlace<T>(ICollection<T> items, Func<T?, T> each)
    {
        var stored = TransferList(items, each);
        if (IsReading)
        {
            items.Clear();
            stored.ForEach(items.Add);
        }
    }

    /// <summary>The elements of an array whose length is known.</summary>
    public void TransferInPlace(double[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Transfer(values[i]);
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
