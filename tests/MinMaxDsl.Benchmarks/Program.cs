using System.Globalization;
using MinMaxDsl.Benchmarks.Bounds;
using MinMaxDsl.Benchmarks.Building;
using MinMaxDsl.Benchmarks.Certificates;
using MinMaxDsl.Benchmarks.Evaluators;
using MinMaxDsl.Benchmarks.Fronts;
using MinMaxDsl.Benchmarks.Lengths;
using MinMaxDsl.Benchmarks.LongRuns;
using MinMaxDsl.Benchmarks.Pictures;
using MinMaxDsl.Benchmarks.Published;
using MinMaxDsl.Benchmarks.Solvers;
using MinMaxDsl.Benchmarks.Studies;

(string Name, string Usage, Func<string[], int> Run)[] commands =
[
    ("solve", $"{Campaign.Usage}  solve problems from many seeds, and audit each design", SolveCampaign.Run),
    ("bounds", "[the options of solve]  solve the catalogue with far wider design bounds, and with none", BoundsCampaign.Run),
    ("published", $"{PublishedFigures.Usage}  repeat an experiment of the papers with its own method", PublishedFigures.Run),
    ("scipy", " time the default solver beside nested differential evolution from SciPy", SciPyComparison.Run),
    ("nlopt", "[SEEDS]  time the default solver beside nested NLopt over plain lambdas, and audit both", NLoptComparison.Run),
    ("algebra", " time the default solver's linear algebra beside MathNet's", AlgebraComparison.Run),
    ("code-check", " time solves with and without the check on generated code", CodeCheckCost.Run),
    ("digests", " print a hash of each solver's result on each catalogue problem", ResultDigests.Run),
    (
        "certify",
        "[SECONDS] [PROBLEM...]  prove each catalogue problem's solution, and compare the bounds with the reference",
        CertifyCampaign.Run),
    ("fronts", $"{FrontCampaign.Usage}  find fronts from many seeds, and audit each point", FrontCampaign.Run),
    ("cluster", " time a waiting model on four worker processes, and a computing one on two threads", ClusterScaling.Run),
    ("widths", " count how many slots each solver's batches can keep busy", BatchWidths.Run),
    ("footprint", " measure memory, checkpoint size and time to resume as the budget grows tenfold", Footprint.Run),
    ("sizes", "[CASE...]  time large problems, each in a process of its own, and audit each design", SizeCampaign.Run),
    ("studies", $"{StudyBenchmarks.Usage}  measure and audit the two engineering studies", StudyBenchmarks.Run),
    ("evaluators", "[--quick] [KERNEL...]  time the batch evaluators beside a plain loop, C and NumPy", EvaluatorComparison.Run),
    ("lengths", " time an element of a vector variable at lengths from 10 to 100,000", LengthScaling.Run),
    ("absorber-plot", "FILE  draw the README's plot as SVG", AbsorberPlot.Run),
    ("build", " measure what 100 problems add to a project's build", BuildCost.Run),
];

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
if (Array.Find(commands, command => command.Name == args.FirstOrDefault()).Run is { } run)
{
    return run(args[1..]);
}

Console.Error.WriteLine("Usage: dotnet run -c Release --project tests/MinMaxDsl.Benchmarks -- COMMAND");
foreach (var (name, usage, _) in commands)
{
    Console.Error.WriteLine($"  {name} {usage}");
}

return 2;
