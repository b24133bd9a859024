using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Text;
using MinMaxDsl.Generators.Writing;

namespace MinMaxDsl.Generators.Vectors;

/// <summary>Writes a vectorised function and the functions that it calls, for one vector width.</summary>
internal sealed class KernelEmitter(SourceFile file, Dialect dialect, CodeWriter code)
{
    private readonly Dictionary<Function, string> _names = [];

    public SourceFile File => file;

    public Dialect Dialect => dialect;

    /// <summary>The side whose inputs vary; null in a gradient, whose lanes are directions.</summary>
    public required Side? Swept { get; init; }

    /// <summary>How many vectors are in flight.</summary>
    public required int Parts { get; init; }

    public required bool ChecksOverflow { get; init; }

    /// <summary>Whether what varies is a range, and not a vector.</summary>
    public bool IsOverBox { get; init; }

    /// <summary>The number of points in flight, as code.</summary>
    public string Step => Parts == 1 ? dialect.LaneCount : $"{Literals.Of(Parts)} * {dialect.LaneCount}";

    /// <param name="main">The function.</param>
    /// <param name="purpose">What the names of the methods end in.</param>
    /// <returns>The name of its method.</returns>
    public string Emit(Function main, string purpose)
    {
        var functions = main.WithCallees();
        functions.ForEach(function => _names[function] = file.Members.Fresh(function.Name + purpose + dialect.Suffix));
        foreach (var function in functions)
        {
            var spelling = IsOverBox ? new RangeSpelling(this, function, file.Members.Nested()) : new Spelling(this, function, file.Members.Nested(), "Sweep", Spelling.HasNoVectorForm);
            new FunctionEmitter(this, function, spelling, code).Emit(_names[function], isMain: function == main);
        }

        return _names[main];
    }

    public string NameOf(Function function) => _names[function];

    public string NameOf(Accessor accessor) => file.Accessors.NameOf(accessor);
}
