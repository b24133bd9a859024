using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;

namespace MinMaxDsl.WorstCases;

/// <summary>Writes or reads a search's state between two steps. Objects that were shared are shared again.</summary>
internal sealed class StateCodec : BinaryCodec
{
    /// <summary>Raise this with any change to what is transferred. Files with another number then go on from their best designs.</summary>
    public const int Layout = 3;

    private const int NullObject = -2;
    private const int NewObject = -1;

    private readonly Dictionary<object, int> numbers = new(ReferenceEqualityComparer.Instance);
    private readonly List<object> objects = [];

    private StateCodec(Model model, BinaryWriter? writer, BinaryReader? reader)
        : base(writer, reader)
    {
        if (Transfer(Layout) != Layout)
        {
            throw new InvalidDataException("The snapshot has another layout.");
        }

        Model = model;
    }

    public Model Model { get; }

    public static byte[] Take(Model model, Action<StateCodec> transfer)
        => Write((BinaryWriter writer) => transfer(new(model, writer, null)));

    /// <exception cref="InvalidDataException">Another version wrote the bytes.</exception>
    public static void Restore(byte[] bytes, Model model, Action<StateCodec> transfer)
        => Read(bytes, (BinaryReader reader) => transfer(new(model, null, reader)));

    public override double[] Transfer(double[]? vector) => TransferShared(vector, () => base.Transfer(vector));

    public Criterion Transfer(Criterion? criterion) => Model.Criteria[Transfer(criterion?.Index ?? 0)];

    public OutputGroup Transfer(OutputGroup? group)
        => Model.Groups[Transfer(Array.FindIndex(Model.Groups, other => ReferenceEquals(other, group)))];

    public Candidate Transfer(Candidate? candidate) => TransferShared(candidate, () =>
    {
        double[] design = Transfer(candidate?.Design);
        var transferred = IsReading ? new(Model, design, []) : candidate!;
        transferred.Transfer(this);
        return transferred;
    });

    /// <summary>Spells an object out where it first occurs, and gives its number after that. Null stays null.</summary>
    public T TransferShared<T>(T? item, Func<T> transferContent)
        where T : class
    {
        int number = Transfer(item is null ? NullObject : numbers.GetValueOrDefault(item, NewObject));
        if (number == NullObject)
        {
            return null!;
        }

        if (number != NewObject)
        {
            return objects[number] as T ?? throw new InvalidDataException("An object is of the wrong kind.");
        }

        var content = transferContent();
        var shared = IsReading ? content : item!;
        numbers[shared] = objects.Count;
        objects.Add(shared);
        return shared;
    }
}
