using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>How the search went.</summary>
internal static class ConvergenceSection
{
    public static Html? Of(Study study)
    {
        var (history, objective) = (study.Outcome.History, study.Info.Outputs[0]);
        if (history.Count == 0)
        {
            return null;
        }

        List<Figure> figures = [];
        Plot(objective.Title, study.Outcome.Front is null ? "Worst case of the best design so far" : "Best worst case on the front so far", entry => entry.WorstCase);
        if (history.Any(entry => entry.Violation > 0))
        {
            string?[] units = [.. study.Design.Constraints.Select(constraint => constraint.Output.Unit).Distinct()];
            Plot(Wording.Title("Violation", units is [var unit] ? unit : "own units"), "Its largest excess over a limit", entry => entry.Violation);
        }

        if (study.Outcome.Front is not null)
        {
            Plot("Designs", "Size of the front", entry => entry.Points, isInteger: true);
        }

        return Parts.Lead(figures.Count == 0 ? "The search met no design with a finite worst case." : "The curve can turn back, when the search finds a worse scenario than it knew.").Add(Parts.Plots(figures));

        void Plot(string title, string caption, Func<SolveProgress, double> measure, bool isInteger = false)
        {
            var points = history.Select(entry => (X: (double)entry.Evaluations, Y: measure(entry))).ToList();
            if (points.Exists(point => Scale.CanShow(point.Y)))
            {
                var chart = new Chart(Scale.Over("Evaluations", points.Select(point => point.X), logarithmicFrom: 20) with { IsInteger = true }, Scale.Over(title, points.Select(point => point.Y), logarithmicFrom: 100) with { IsInteger = isInteger });

                // A value stands until the next one is known.
                chart.Line(points.Zip(points.Skip(1), (before, after) => new[] { before, (after.X, before.Y), after }).SelectMany(step => step), Palette.Robust);
                chart.Dots(points.Count < 30 ? points : [], Palette.Robust, 2.5);
                chart.Dots([points[^1]], Palette.Robust, 5);
                figures.Add(new(chart, caption));
            }
        }
    }
}
