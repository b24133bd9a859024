using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Generators.Vectors;

namespace MinMaxDsl.Generators.Writing;

/// <summary>What the emitters of one problem share: its model, the names in use, and short names for the types that they call.</summary>
internal sealed class SourceFile
{
    private const string Services = "global::MinMaxDsl.CompilerServices.";

    private static readonly Dictionary<string, string> Types = new()
    {
        ["Batch"] = Services + "Batch",
        ["Bounded"] = Services + "Bounded",
        ["Box"] = Services + "Box",
        ["Column"] = Services + "Column",
        ["Declared"] = Services + "Declared",
        ["Doubles"] = "global::System.Numerics.Vector<double>",
        ["Doubles512"] = "global::System.Runtime.Intrinsics.Vector512<double>",
        ["Ints"] = "global::System.Numerics.Vector<long>",
        ["Ints512"] = "global::System.Runtime.Intrinsics.Vector512<long>",
        ["Lanes"] = Services + "Lanes",
        ["Lanes512"] = Services + "Lanes512",
        ["Numbers"] = Services + "Numbers",
        ["Scalars"] = Services + "Scalars",
        ["Sweep"] = Services + "Sweep",
        ["Workspace"] = Services + "Workspace",
        ["Math"] = "global::System.Math",
        ["Vector"] = "global::System.Numerics.Vector",
        ["Vector512"] = "global::System.Runtime.Intrinsics.Vector512",
    };

    private readonly SortedSet<string> aliases = new(StringComparer.Ordinal);

    public SourceFile(ProblemModel problem)
    {
        Problem = problem;
        Layout = new Layout(problem);
        Members = new NameScope([.. problem.Owner.TakenNames, .. Types.Keys, "Design", "Scenario"]);
        Accessors = new AccessorList(Members);
        Wide = new VectorTarget(this, isWide: true);
        Portable = new VectorTarget(this, isWide: false);
        ByPoint = [.. problem.Methods.Select(method => Members.Fresh(method.Name + "ByPoint"))];
        HasGradient = [.. problem.Methods.Select(method => method is { Kernel: not null, HasGradient: true })];
    }

    public ProblemModel Problem { get; }

    public Layout Layout { get; }

    /// <summary>The scope of the type's members.</summary>
    public NameScope Members { get; }

    /// <summary>For each method, the name of the loop that calls it point by point.</summary>
    public IReadOnlyList<string> ByPoint { get; }

    /// <summary>For each method, whether it can be differentiated.</summary>
    public IReadOnlyList<bool> HasGradient { get; }

    public AccessorList Accessors { get; }

    public VectorTarget Wide { get; }

    public VectorTarget Portable { get; }

    public IEnumerable<string> Aliases => aliases.Select(name => $"using {name} = {Types[name]};");

    /// <summary>The statement that runs a method point by point, if a batch asks for it.</summary>
    public string CallByPoint(int method, string batch) => $"if ({Layout.Wants(method, batch)}) this.{ByPoint[method]}({batch});";

    /// <summary>A type's short name, or its full name where the user's code has taken the short one.</summary>
    public string Type(string name)
    {
        if (!aliases.Contains(name) && Problem.Owner.TakenNames.Contains(name))
        {
            return Types[name];
        }

        aliases.Add(name);
        return name;
    }
}
