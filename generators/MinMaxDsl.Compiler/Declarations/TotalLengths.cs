using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Checks that the constant lengths of a problem's variables, and of its outputs, are within the limit together.</summary>
internal static class TotalLengths
{
    public static void Check(List<DeclaredVariable> variables, List<Output> outputs, List<Annotation> outputSources, FaultList faults)
    {
        Check("design values", PartsOf(Side.Design), faults);
        Check("uncertain values", PartsOf(Side.Scenario), faults);
        Check("outputs", outputs.Zip(outputSources, (output, source) => new Part(output.Name, output.Length, source)), faults);

        IEnumerable<Part> PartsOf(Side side) => variables
            .Where(declared => declared.Variable.Side == side)
            .Select(declared => new Part(declared.Variable.Name, declared.Variable.Length, declared.Source));
    }

    // The longest part takes the blame.
    private static void Check(string what, IEnumerable<Part> parts, FaultList faults)
    {
        var byLength = parts.OrderBy(part => part.Length).ToList();
        long total = byLength.Sum(part => (long)part.Length);
        if (total > ProblemLimits.MaxValues)
        {
            var longest = byLength[^1];
            string most = Literals.Of(ProblemLimits.MaxValues);
            string limit = $"shorter, since the problem has {Literals.Show(total)} {what} and can have at most {most}";
            faults.Add(FaultKind.BadLength, longest.Source.LocationOf("Length"), longest.Name, Literals.Of(longest.Length), limit);
        }
    }

    private sealed record Part(string Name, Extent? Extent, Annotation Source)
    {
        public int Length => Extent?.Value ?? 1;
    }
}
