using MinMaxDsl.Reports.Plots;
using MinMaxDsl.Reports.Studies;
using MinMaxDsl.Reports.Terms;

namespace MinMaxDsl.Reports.Pages;

/// <summary>How the search went.</summary>
internal static class ConvergenceSection
{
    // Empirical: the ratios of largest to smallest beyond which the axes are logarithmic, and how many points can each have a marker.
    private const double LogEvaluationsRatio = 20;
    private const double LogValuesRatio = 100;
    private const int MaxMarkedPoints = 29;
    private const double MarkerSize = 2.5;
    private const double LastMarkerSize = 5;

    public static Html? Of(Study study)
    {
        var history = study.Outcome.History;
        if (history.Count == 0)
        {
            return null;
        }

        List<Figure> figures = [];
        bool isFront = study.Outcome.Front is not null;
        string subject = isFront ? "Best worst case on the front so far" : "Worst case of the best design so far";
        AddFigure(study.Info.Outputs[0].Title, subject, entry => entry.WorstCase);
        if (history.Any(entry => entry.Violation > 0))
        {
            string?[] units = [.. study.Design.Constraints.Select(constraint => constraint.Output.Unit).Distinct()];
            string? unit = units.Length == 1 ? units[0] : "own units";
            AddFigure(Wording.Title("Violation", unit), "Its largest excess over a limit", entry => entry.Violation);
        }

        if (isFront)
        {
            AddFigure("Designs", "Size of the front", entry => entry.Points, isInteger: true);
        }

        string lead = figures.Count == 0
            ? "The search met no design with a finite worst case."
            : "The curve can turn back, when the search finds a worse scenario than it knew.";
        return Parts.Lead(lead).Add(Parts.Plots(figures));

        void AddFigure(string title, string caption, Func<SolveProgress, double> measure, bool isInteger = false)
        {
            var points = history.Select(entry => (X: (double)entry.Evaluations, Y: measure(entry))).ToList();
            if (points.Exists(point => Scale.CanShow(point.Y)))
            {
                figures.Add(new(StepChart(title, points, isInteger), caption));
            }
        }
    }

    private static Chart StepChart(string title, List<(double X, double Y)> points, bool isInteger)
    {
        var x = Scale.Over("Evaluations", points.Select(point => point.X), LogEvaluationsRatio) with { IsInteger = true };
        var y = Scale.Over(title, points.Select(point => point.Y), LogValuesRatio) with { IsInteger = isInteger };
        var chart = new Chart(x, y);

        // A value stands until the next one is known.
        var steps = points.Zip(points.Skip(1), (before, after) => new[] { before, (after.X, before.Y), after });
        chart.Line(steps.SelectMany(step => step), Palette.Robust);
        if (points.Count <= MaxMarkedPoints)
        {
            chart.Dots(points, Palette.Robust, MarkerSize);
        }

        chart.Dots([points[^1]], Palette.Robust, LastMarkerSize);
        return chart;
    }
}
