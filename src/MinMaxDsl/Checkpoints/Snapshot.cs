using MinMaxDsl.Evaluation;
using MinMaxDsl.Solvers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Checkpoints;

/// <summary>Writes or reads a solver's state between two steps. Objects that were shared are shared again.</summary>
internal sealed class Snapshot : Codec
{
    // Raise this with any change to a Sync method. Files with another number then go on from their findings.
    private const int Layout = 2;

    private readonly Model model;
    private readonly Dictionary<object, int> numbers = new(ReferenceEqualityComparer.Instance);
    private readonly List<object> objects = [];

    private Snapshot(Model model, BinaryWriter? writer, BinaryReader? reader)
        : base(writer, reader)
        => this.model = Of(Layout) == Layout ? model : throw new InvalidDataException("The snapshot has another layout.");

    public static byte[] Take(Model model, Action<Snapshot> sync) => Write((BinaryWriter writer) => sync(new(model, writer, null)));

    /// <exception cref="InvalidDataException">Another version wrote the bytes.</exception>
    public static void Restore(byte[] bytes, Model model, Action<Snapshot> sync) => Read(bytes, (BinaryReader reader) => sync(new(model, null, reader)));

    public override double[] Of(double[]? vector) => Shared(vector, () => base.Of(vector));

    public Criterion Of(Criterion? criterion) => model.Criteria[Of(criterion?.Index ?? 0)];

    public OutputGroup Of(OutputGroup? group) => model.Groups[Of(Array.FindIndex(model.Groups, other => ReferenceEquals(other, group)))];

    public Contender Of(Contender? design) => Shared(design, () => new(model, Of(design?.Candidate)));

    public Candidate Of(Candidate? candidate) => Shared(candidate, () =>
    {
        double[] design = Of(candidate?.Design);
        candidate = IsReading ? new(model, design, []) : candidate!;
        Fill(candidate.Worst);
        Fill(candidate.Tolerances);
        Fill(candidate.FeasibilityTolerances);
        candidate.IsEnumerated = Of(candidate.IsEnumerated);
        (candidate.CheckedUpTo, candidate.IsVerified) = (Of(candidate.CheckedUpTo), Of(candidate.IsVerified));
        for (int i = 0; i < candidate.Worst.Length; i++)
        {
            candidate.Scenarios[i] = Of(candidate.Scenarios[i]);
            Fill(candidate.Peaks[i], peak => new(Of(peak?.Value ?? 0), Of(peak?.Scenario)));
        }

        return candidate;
    });

    // An object is spelled out where it first occurs, and given by its number after that. Null stays null.
    private T Shared<T>(T? item, Func<T> content)
        where T : class
    {
        const int Null = -2, New = -1;
        int number = Of(item is null ? Null : numbers.GetValueOrDefault(item, New));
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
