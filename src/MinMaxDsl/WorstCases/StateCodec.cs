using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.Solvers;

namespace MinMaxDsl.WorstCases;

/// <summary>Writes or reads a solver's state between two steps. Objects that were shared are shared again.</summary>
internal sealed class StateCodec : BinaryCodec
{
    // Raise this with any change to a Sync method. Files with another number then go on from their findings.
    private const int Layout = 2;

    private readonly Model model;
    private readonly Dictionary<object, int> numbers = new(ReferenceEqualityComparer.Instance);
    private readonly List<object> objects = [];

    private StateCodec(Model model, BinaryWriter? writer, BinaryReader? reader)
        : base(writer, reader)
        => this.model = Transfer(Layout) == Layout ? model : throw new InvalidDataException("The snapshot has another layout.");

    public static byte[] Take(Model model, Action<StateCodec> sync) => Write((BinaryWriter writer) => sync(new(model, writer, null)));

    /// <exception cref="InvalidDataException">Another version wrote the bytes.</exception>
    public static void Restore(byte[] bytes, Model model, Action<StateCodec> sync) => Read(bytes, (BinaryReader reader) => sync(new(model, null, reader)));

    public override double[] Transfer(double[]? vector) => Shared(vector, () => base.Transfer(vector));

    public Criterion Transfer(Criterion? criterion) => model.Criteria[Transfer(criterion?.Index ?? 0)];

    public OutputGroup Transfer(OutputGroup? group) => model.Groups[Transfer(Array.FindIndex(model.Groups, other => ReferenceEquals(other, group)))];

    public Contender Transfer(Contender? design) => Shared(design, () => new(model, Transfer(design?.Candidate)));

    public Candidate Transfer(Candidate? candidate) => Shared(candidate, () =>
    {
        double[] design = Transfer(candidate?.Design);
        candidate = IsReading ? new(model, design, []) : candidate!;
        TransferInPlace(candidate.Worst);
        TransferInPlace(candidate.Tolerances);
        TransferInPlace(candidate.FeasibilityTolerances);
        candidate.IsEnumerated = Transfer(candidate.IsEnumerated);
        (candidate.CheckedUpTo, candidate.IsVerified) = (Transfer(candidate.CheckedUpTo), Transfer(candidate.IsVerified));
        for (int i = 0; i < candidate.Worst.Length; i++)
        {
            candidate.Scenarios[i] = Transfer(candidate.Scenarios[i]);
            TransferInPlace(candidate.LocalMaxima[i], peak => new(Transfer(peak?.Value ?? 0), Transfer(peak?.Scenario)));
        }

        return candidate;
    });

    // An object is spelled out where it first occurs, and given by its number after that. Null stays null.
    private T Shared<T>(T? item, Func<T> content)
        where T : class
    {
        const int Null = -2, New = -1;
        int number = Transfer(item is null ? Null : numbers.GetValueOrDefault(item, New));
        if (number != New)
        {
            return number == Null ? null! : objects[number] as T ?? throw new InvalidDataException("An object is of the wrong kind.");
        }

        var read = content();
        item = IsReading ? read : item!;
        numbers[item] = objects.Count;
        objects.Add(item);
        return item;
    }
}
