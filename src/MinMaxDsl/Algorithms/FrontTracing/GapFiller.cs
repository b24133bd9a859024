using MinMaxDsl.Hosting;
using MinMaxDsl.Modeling;
using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Descends towards the middles of the widest gaps between neighbouring members, and remembers which it has tried.</summary>
/// <remarks>All constants are empirical. Widths and gains are shares of the objectives' spans.</remarks>
internal sealed class GapFiller(FrontBuilder builder) : ISolverState
{
    // The narrowest gap that is worth filling: in a front with room, and in spacings of a full one.
    private const double MinWidth = 2e-3;
    private const double MinWidthInSpacings = 2.2;

    // A round fills the gaps that have this share of the widest one's width. A full front gets one for each so many points.
    private const double MinShareOfWidest = 0.4;
    private const int PointsPerGap = 10;

    // Gains as shares of the gap's width: the least that is admitted, and the least that counts as filling it.
    private const double MinGainShare = 0.05;
    private const double FillingShare = 0.15;

    // In a full front, the least gain is also this share of the usual one.
    private const double FullFrontShare = 0.8;
    private const double DescentRadius = 0.05;

    private readonly HashSet<(Candidate A, Candidate B)> tried = [];

    private FrontSearchContext Search => builder.Search;

    private FrontArchive Archive => builder.Archive;

    /// <summary>The width of the widest untried gap; 0 if there is none.</summary>
    public double WidestOpen() => FindOpen(minWidth: 0) is [var widest, ..] ? widest.Width : 0;

    public void Fill()
    {
        if (!Archive.IsFeasible)
        {
            return;
        }

        var open = FindOpen(builder.IsFull ? MinWidthInSpacings * Archive.Spacing() : MinWidth);
        int count = Math.Max(Search.MaxPoints / PointsPerGap, Search.MaxPoints - Archive.Members.Count);
        foreach (var gap in open.TakeWhile(gap => gap.Width > MinShareOfWidest * open[0].Width).Take(count))
        {
            tried.UnionWith([(gap.A, gap.B), (gap.B, gap.A)]);
            Fill(gap);
        }
    }

    public void Transfer(StateCodec codec) => codec.TransferInPlace(tried, pair => (codec.Transfer(pair.A), codec.Transfer(pair.B)));

    private void Fill(Gap gap)
    {
        var (a, b, width) = gap;
        double[] reference = [.. Search.Ranking.Objectives(a).Zip(Search.Ranking.Objectives(b), (x, y) => 0.5 * (x + y))];
        if (!Array.TrueForAll(reference, double.IsFinite))
        {
            return;
        }

        var scalarization = new ReferencePointScalarization(Search, reference, Archive.Spans);
        double Between(Axis axis, int j) => axis.IsUnordered ? a.Point[j] : axis.Snap(0.5 * (a.Point[j] + b.Point[j]));
        double[] middle = [.. Search.Model.Designs.Axes.Select(Between)];

        // If the two lie in different basins, the front between them continues from one or the other.
        foreach (double[] point in (double[][])[middle, a.Point, b.Point])
        {
            double minGain = Math.Max(MinGainShare * width, builder.IsFull ? FullFrontShare * builder.State.MinGain : 0);
            if (builder.Descend(scalarization, point, minGain, DescentRadius) > FillingShare * width)
            {
                return;
            }
        }
    }

    // The untried edges of the relative neighbourhood graph (Toussaint 1980) that are wider than a distance, the widest first.
    private List<Gap> FindOpen(double minWidth)
    {
        var members = Archive.Members;
        var present = members.ToHashSet();
        tried.RemoveWhere(pair => !present.Contains(pair.A) || !present.Contains(pair.B));

        List<Gap> gaps = [];
        for (int i = 0; i < members.Count; i++)
        {
            foreach (var (j, squaredWidth) in RelativeNeighbors(i))
            {
                if (j > i && squaredWidth > minWidth * minWidth && !tried.Contains((members[i], members[j])))
                {
                    gaps.Add(new(members[i], members[j], Math.Sqrt(squaredWidth)));
                }
            }
        }

        return [.. gaps.OrderByDescending(gap => gap.Width)];
    }

    // A member is a neighbour unless a nearer neighbour is nearer to it too.
    private List<(int Member, double SquaredDistance)> RelativeNeighbors(int i)
    {
        var points = Archive.Scaled;
        double[] squares = [.. points.Select(point => Pareto.SquaredDistance(point, points[i]))];
        List<(int Member, double SquaredDistance)> neighbors = [];
        foreach (int j in Enumerable.Range(0, points.Count).Where(j => j != i).OrderBy(j => squares[j]))
        {
            if (!neighbors.Exists(neighbor => Pareto.SquaredDistance(points[neighbor.Member], points[j]) < squares[j]))
            {
                neighbors.Add((j, squares[j]));
            }
        }

        return neighbors;
    }

    private readonly record struct Gap(Candidate A, Candidate B, double Width);
}
