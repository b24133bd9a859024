using MinMaxDsl.Evaluation;
using MinMaxDsl.Modeling;
using MinMaxDsl.Optimizers;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Exchange;

/// <summary>The <see cref="TangentPlanes"/> of cuts over the designs. Once a criterion has shown a curve, it gets no more.</summary>
/// <remarks>It changes which evaluations are made and is in no snapshot, so it must not outlive a step of the search.</remarks>
internal sealed class CutTangents(Evaluator evaluator, Workspace workspace)
{
    // A Jacobian has all the rows of a cut. Those not asked for are kept too, while they take no more room than this (empirical).
    private const long MaxSpareElements = 1 << 24;

    private readonly Dictionary<Cut, TangentPlanes> planes = [];
    private readonly HashSet<Criterion> curved = [];

    /// <summary>Supplies those of a cut's requested gradients that its planes can.</summary>
    /// <param name="cut">The cut.</param>
    /// <param name="iterate">An evaluated iterate of a master problem.</param>
    /// <param name="firstRow">The cut's first row there.</param>
    /// <param name="rows">What that problem makes of each criterion.</param>
    public void Supply(Cut cut, Iterate iterate, int firstRow, MasterRow[] rows)
    {
        var criteria = cut.Group.Criteria;
        if (Array.IndexOf(iterate.RequestedGradients, true, firstRow, criteria.Length) < 0)
        {
            return;
        }

        bool IsMissing(int i) => iterate.RequestedGradients[firstRow + i] && iterate.Gradients[firstRow + i] is null;
        int[] wanted = [.. Enumerable.Range(0, criteria.Length).Where(i => IsMissing(i) && !curved.Contains(criteria[i]))];
        if (wanted.Length == 0)
        {
            return;
        }

        var ofCut = PlanesOf(cut);
        bool hasRoom = (long)planes.Count * criteria.Length * iterate.Point.Length <= MaxSpareElements;
        ofCut.Prepare(hasRoom ? Enumerable.Range(0, criteria.Length) : wanted);
        foreach (int i in wanted)
        {
            var row = rows[criteria[i].Index];
            if (ofCut.GradientAt(i, iterate.Point, (iterate.Values[firstRow + i] / row.Weight) + row.Offset) is { } gradient)
            {
                iterate.Gradients[firstRow + i] = row.Weight == 1 ? gradient : Array.ConvertAll(gradient, slope => slope * row.Weight);
            }
            else
            {
                curved.Add(criteria[i]);
            }
        }
    }

    /// <summary>Forgets the planes of all other cuts.</summary>
    public void Keep(IEnumerable<Cut> cuts)
    {
        foreach (var cut in planes.Keys.Except(cuts).ToList())
        {
            planes.Remove(cut);
        }
    }

    private TangentPlanes PlanesOf(Cut cut)
    {
        if (!planes.TryGetValue(cut, out var ofCut))
        {
            ofCut = new(evaluator, workspace, cut.Group, evaluator.Model.Designs, cut.Scenario);
            planes.Add(cut, ofCut);
        }

        return ofCut;
    }
}
