using MinMaxDsl.Numerics;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.FrontTracing;

/// <summary>Finds the pairs of neighbouring members that lie furthest apart, and remembers which have been tried.</summary>
internal sealed class GapFinder(FrontArchive archive)
{
    private readonly HashSet<(Candidate, Candidate)> tried = [];

    /// <summary>The untried edges of the relative neighbourhood graph (Toussaint 1980) that are wider than a distance, the widest first.</summary>
    public List<(Candidate A, Candidate B, double Width)> Open(double narrowest)
    {
        var (members, points) = (archive.Members, archive.Scaled);
        var present = members.ToHashSet();
        tried.RemoveWhere(pair => !present.Contains(pair.Item1) || !present.Contains(pair.Item2));
        List<(Candidate A, Candidate B, double Width)> gaps = [];
        for (int i = 0; i < members.Count; i++)
        {
            double[] squares = [.. points.Select(point => Pareto.SquaredDistance(point, points[i]))];
            List<int> neighbours = [];
            foreach (int j in Enumerable.Range(0, members.Count).Where(j => j != i).OrderBy(j => squares[j]))
            {
                if (!neighbours.Exists(k => Pareto.SquaredDistance(points[k], points[j]) < squares[j]))
                {
                    neighbours.Add(j);
                    bool isOpen = j > i && squares[j] > narrowest * narrowest && !tried.Contains((members[i], members[j]));
                    gaps.AddRange(isOpen ? [(members[i], members[j], Math.Sqrt(squares[j]))] : []);
                }
            }
        }

        return [.. gaps.OrderByDescending(gap => gap.Width)];
    }

    public void Close(Candidate a, Candidate b) => tried.UnionWith([(a, b), (b, a)]);

    public void Transfer(StateCodec state) => state.TransferInPlace(tried, pair => (state.Transfer(pair.Item1), state.Transfer(pair.Item2)));
}
