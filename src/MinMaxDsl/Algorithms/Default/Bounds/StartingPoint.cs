using MinMaxDsl.Modeling;
using MinMaxDsl.Scaling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Chooses the first design and working box where the bounds are missing, or far wider than the outputs' own scale.</summary>
/// <remarks>
/// The middle of such bounds is no guide. Designs whose variables all have one magnitude are compared instead, one for each power of ten
/// and sign. All constants are empirical.
/// </remarks>
internal sealed class StartingPoint(ExchangeContext context)
{
    // The magnitudes run down from the widest range, or from this if that is wider.
    private const double LargestMagnitude = 1e15;
    private const int Decades = 30;
    private const int MaxWorstCaseSearches = 4;

    // The test for wide bounds takes about this many evaluations for each variable and method.
    private const double EvaluationsPerTest = 4;

    private Model Model => context.Model;

    /// <summary>Moves the search, unless the declared box suits it.</summary>
    /// <param name="box">The working box.</param>
    /// <param name="keepsDesign">Whether the user has chosen the first design.</param>
    public void Choose(WorkingBox box, bool keepsDesign)
    {
        foreach (var group in Model.Groups)
        {
            context.Archive.Add(group, context.Oracle.Set.InteriorPoint);
        }

        if (!Array.Exists(Model.AllDesigns.Axes, axis => axis.IsOpen) && !AreBoundsWide())
        {
            return;
        }

        var first = keepsDesign ? context.Pool.Incumbent : CompareMagnitudes();
        box.MoveTo(Model.AllDesigns.Replace((axis, _) => axis.IsOpen ? axis.CloseAround(first.Design[axis.Index]) : axis), first);
        if (new DesignScaling(context.Evaluator, first).FitBox() is { } fitted)
        {
            box.MoveTo(fitted, first);
        }
    }

    // They are if the design nearest to zero has a scale that is tiny beside them. They may be if it is a pole.
    private bool AreBoundsWide()
    {
        double cost = EvaluationsPerTest * Model.Designs.Dimension * Model.Groups.Length;
        bool nearsZero = Array.Exists(Model.Designs.Axes, axis => Math.Abs(axis.Nearest(0)) < DesignScaling.TinyFraction * axis.Width);
        if (!nearsZero || cost > context.EvaluationsPerSearch)
        {
            return false;
        }

        var smallest = context.Oracle.CreateCandidate(DesignOf(magnitude: 0));
        context.Archive.CrossCheck(smallest);
        return !smallest.IsUsable || new DesignScaling(context.Evaluator, smallest).FitBox() is not null;
    }

    // Scenario exchange over a finite set of designs: the best in the archive is searched, until that is one which has been already.
    private Candidate CompareMagnitudes()
    {
        context.Ranking.Reset(Array.ConvertAll(Model.Criteria, criterion => criterion.Limit == 0 ? 1 : Math.Abs(criterion.Limit)));
        var candidates = Designs().ConvertAll(context.Oracle.CreateCandidate);
        List<Candidate> searched = [];
        while (searched.Count < MaxWorstCaseSearches)
        {
            var best = BestOf(candidates);
            if (searched.Contains(best))
            {
                break;
            }

            context.Exchange.AddCuts(best, context.Oracle, context.EvaluationsPerSearch);
            searched.Add(best);
        }

        // Where ever larger designs do better, growing boxes find the end of that, or show that there is none.
        var winner = BestOf(searched);
        return IsLargest(winner) ? candidates.Find(candidate => candidate.IsUsable) ?? winner : winner;
    }

    private bool IsLargest(Candidate candidate)
    {
        bool IsAtEnd(Axis axis, double x) => axis.IsOpenTowards(x) && Math.Abs(x) >= Math.Min(LargestMagnitude, axis.Width / 10);
        return Array.Exists(Model.AllDesigns.Axes, axis => IsAtEnd(axis, candidate.Design[axis.Index]));
    }

    private Candidate BestOf(List<Candidate> candidates)
    {
        candidates.ForEach(candidate => context.Archive.CrossCheck(candidate));
        return candidates.Aggregate((best, next) => context.Ranking.Rank(next).Beats(context.Ranking.Rank(best)) ? next : best);
    }

    // Those nearest to a magnitude of 1 come first, and so win a tie.
    private List<double[]> Designs()
    {
        double widest = Model.AllDesigns.Axes.Max(axis => axis.Width);
        int largestPower = (int)Math.Log10(Math.Min(widest, LargestMagnitude));
        List<double[]> designs = [];
        foreach (int power in Enumerable.Range(largestPower - Decades + 1, Decades).OrderBy(Math.Abs))
        {
            foreach (int sign in (ReadOnlySpan<int>)[1, -1])
            {
                double[] design = DesignOf(sign * Math.Pow(10, power));
                if (!designs.Exists(design.SequenceEqual))
                {
                    designs.Add(design);
                }
            }
        }

        return designs;
    }

    // Each variable lies that far from its value nearest to zero, on a side that has room, and at most half way to the bound there.
    private double[] DesignOf(double magnitude)
    {
        double[] design = [.. Model.AllDesigns.FixedValues];
        foreach (var axis in Model.AllDesigns.Axes.Where(axis => !axis.IsUnordered && !axis.HasStart))
        {
            double origin = axis.Nearest(0);
            double roomAbove = axis.Upper - origin;
            double roomBelow = origin - axis.Lower;
            bool goesUp = roomBelow == 0 || (magnitude > 0 && roomAbove > 0);
            double step = goesUp ? Math.Min(Math.Abs(magnitude), roomAbove / 2) : -Math.Min(Math.Abs(magnitude), roomBelow / 2);
            design[axis.Index] = axis.Nearest(origin + step);
        }

        return design;
    }
}
