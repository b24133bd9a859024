using MinMaxDsl.Modeling;
using MinMaxDsl.Scaling;
using MinMaxDsl.WorstCases;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Keeps the working box suited to the incumbent: fitted to its scale, and wide enough not to hold it back.</summary>
/// <remarks>Convergence in any other box says nothing of the design. All constants are empirical.</remarks>
internal sealed class WorkingBox(ExchangeContext context) : ISolverState
{
    private const int MaxChanges = 100;

    // A design this near to a face that is no declared bound may be held back by it.
    private const double FaceFraction = 0.01;

    // A box grows by this factor. For a variable that has used up the last growth too, the k-th in a row is by its k-th power.
    private const double GrowthFactor = 30;
    private const int MaxGrowthPower = 3;

    // A value below this fraction of its range is its own scale, if zero in its place loses so many tolerances.
    private const double UnresolvedFraction = 1e-5;
    private const double MinLossInTolerances = 1e4;

    // The most fits in a row that leave the incumbent as it is, and the most beside a cliff.
    private const int MaxIdleFits = 12;
    private const int MaxFitsAtCliffs = 3;

    // A box costs accuracy if it makes the objective's tolerance this many times what its value calls for.
    private const double MinInflation = 10;

    private const int NoAxis = -1;

    private int changes;
    private int growthsInARow;
    private int idleFits;
    private int fitsAtCliffs;

    // The incumbent when the box was last adapted, and the index of a variable that it can follow for ever.
    private Candidate? previous;
    private int escapeIndex = NoAxis;

    public bool IsDeclared => Model.Designs.HasBoundsOf(Model.AllDesigns);

    /// <summary>Whether the box has changed so often that it is unlikely to settle.</summary>
    public bool IsRestless => changes > MaxChanges;

    /// <summary>The index of a variable that improves the incumbent however far it goes; null if none is known to.</summary>
    public int? Escape => previous == Incumbent && escapeIndex != NoAxis ? escapeIndex : null;

    private Model Model => context.Model;

    private Candidate Incumbent => context.Pool.Incumbent;

    /// <summary>Changes the box if it does not suit the incumbent, and returns whether it did.</summary>
    public bool Adapt()
    {
        if (!Incumbent.IsUsable)
        {
            return false;
        }

        var grown = Model.Designs.Replace(Grow);
        bool isHeldBack = !grown.HasBoundsOf(Model.Designs);
        if (growthsInARow > 0 && FindEscape(isHeldBack) is { } escape)
        {
            previous = Incumbent;
            escapeIndex = escape.Index;
            return false;
        }

        if ((isHeldBack ? grown : Fit()) is not { } box)
        {
            return false;
        }

        int growths = isHeldBack ? growthsInARow + 1 : 0;
        MoveTo(box, Incumbent);
        growthsInARow = growths;
        previous = Incumbent;
        return true;
    }

    /// <summary>Searches the rest of the declared bounds, and returns whether it has moved to a better design there.</summary>
    public bool MoveToBetterScale()
    {
        if (new NestedBoxSearch(context).Run() is not var (better, box))
        {
            return false;
        }

        MoveTo(box, better);
        return true;
    }

    /// <summary>Starts afresh from a design in another box. Only the archive is kept.</summary>
    public void MoveTo(Space box, Candidate incumbent)
    {
        changes++;
        growthsInARow = 0;
        escapeIndex = NoAxis;
        Model.Designs = box;
        context.Pool.Restart(incumbent);
        context.Tolerances.Reset();
    }

    public void Transfer(StateCodec codec)
    {
        changes = codec.Transfer(changes);
        growthsInARow = codec.Transfer(growthsInARow);
        idleFits = codec.Transfer(idleFits);
        fitsAtCliffs = codec.Transfer(fitsAtCliffs);
        previous = codec.Transfer(previous);
        escapeIndex = codec.Transfer(escapeIndex);
    }

    // Either growing boxes have led the incumbent beyond the horizon, or the line of their last step does.
    private Axis? FindEscape(bool isHeldBack)
    {
        if (Array.Find(Model.AllDesigns.Axes, axis => axis.IsBeyondHorizon(Incumbent.Design[axis.Index])) is { } beyond)
        {
            return beyond;
        }

        return isHeldBack && Incumbent.IsAccepted(Model) ? new RecessionTest(context).Run(previous!.Design, Incumbent) : null;
    }

    // Null if the box suits the incumbent, or if fitting it again is no use.
    private Space? Fit()
    {
        idleFits = previous == Incumbent ? idleFits + 1 : 0;
        var box = idleFits < MaxIdleFits ? new DesignScaling(context.Evaluator, Incumbent).FitBox() ?? FitToOwnValues() : null;
        if (box is null || !new CliffDetector(context, Incumbent.Point).Find().Any(cliff => cliff.IsJump(Incumbent.Point)))
        {
            return box;
        }

        // A jump is abrupt on any scale, and the margin from it shrinks with the box. So only a box that costs accuracy is narrowed.
        bool costsAccuracy = Incumbent.Tolerances[0] > MinInflation * context.Oracle.Tolerance * Math.Abs(Incumbent.Worst[0]);
        fitsAtCliffs += costsAccuracy ? 1 : 0;
        return costsAccuracy && fitsAtCliffs <= MaxFitsAtCliffs ? box : null;
    }

    // The incumbent's own worst cases may show no scale, where others rule out zero. Null if zero does about as well.
    private Space? FitToOwnValues()
    {
        var zeroed = context.Oracle.CreateCandidate(DesignScaling.RoundToZero(Model, Incumbent.Design, UnresolvedFraction));
        if (zeroed.Design.SequenceEqual(Incumbent.Design))
        {
            return null;
        }

        zeroed.BorrowTolerances(Incumbent);
        context.Archive.CrossCheck(zeroed);
        bool Matters(Criterion criterion)
        {
            double level = criterion.IsObjective ? Incumbent.Worst[0] : Math.Max(Incumbent.Worst[criterion.Index], 0);
            return zeroed.Worst[criterion.Index] > level + (MinLossInTolerances * Incumbent.Tolerances[criterion.Index]);
        }

        var box = Model.Designs.Replace((axis, j) =>
        {
            double x = Incumbent.Design[axis.Index];
            return x == zeroed.Design[axis.Index] ? axis : Model.AllDesigns.Axes[j].Around(x, axis.HalfWidthFor(Math.Abs(x)));
        });
        return Model.Criteria.Any(Matters) && !box.HasBoundsOf(Model.Designs) ? box : null;
    }

    private Axis Grow(Axis working, int j)
    {
        var declared = Model.AllDesigns.Axes[j];
        double x = Incumbent.Design[working.Index];
        double reach = FaceFraction * working.Width;
        bool isAtLowerFace = working.Lower > declared.Lower && x < working.Lower + reach;
        bool isAtUpperFace = working.Upper < declared.Upper && x > working.Upper - reach;
        bool hasRunOn = growthsInARow > 0 && Math.Abs(x) > GrowthFactor * Math.Abs(previous!.Design[working.Index]);
        double growth = hasRunOn ? Math.Pow(GrowthFactor, Math.Min(growthsInARow + 1, MaxGrowthPower)) : GrowthFactor;
        return isAtLowerFace || isAtUpperFace ? declared.Around(x, growth * working.Width) : working;
    }
}
