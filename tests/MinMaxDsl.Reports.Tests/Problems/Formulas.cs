using MinMaxDsl.Interop;

namespace MinMaxDsl.Reports.Tests.Problems;

internal static class Formulas
{
    public const string Markup = "<img src=x onerror=alert(1)>&amp;\"'</svg></title>a_{b}^{c}[red]";

    public static IProblem Of(Func<double, double, double> cost, double lower = 0, double upper = 1) => new ProblemBuilder("Formula")
        .Design("d", 0, 1)
        .Uncertain("u", lower, upper)
        .Objective("Cost", (d, u) => cost(d[0], u[0]))
        .Build();

    public static IProblem Named(string text) => new ProblemBuilder(text)
        .Design(text + "d", 0, 1, unit: text)
        .Uncertain(text + "u", 0, 1, unit: text)
        .Uncertain(new VariableInfo("mode", new Domain([(0, 1)], isInteger: true))
        {
            Labels = new Dictionary<double, string> { [0] = text, [1] = "other" },
        })
        .Objective(text + "f", (d, u) => Math.Abs(d[0] - (u[0] * u[0])) + u[1], unit: text)
        .Build();

    /// <summary>150 separately named variables a side.</summary>
    public static IProblem Wide()
    {
        var builder = new ProblemBuilder("Wide");
        for (int i = 0; i < 150; i++)
        {
            builder.Design($"thicknessOfPanel{i}", 0, 1, unit: "mm").Uncertain($"gustOnPanel{i}", 0, 1 + i, unit: "m/s");
        }

        return builder.Objective("Drag", (d, u) => d.Sum() + u.Sum(), unit: "N").Build();
    }
}
