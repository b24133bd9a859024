using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads the values that one variable may take, and checks those that are known at compile time.</summary>
internal sealed class DomainReader(Variable variable, MemberReader members, FaultList faults)
{
    private const string NeedsBounds = "an uncertain variable needs finite bounds";

    private readonly List<Interval> intervals = [];
    private readonly List<double> listedValues = [];
    private readonly List<DataMember> sets = [];

    private ElementKind Kind => variable.Element.Kind;

    private bool IsDesign => variable.Side == Side.Design;

    private string Title => $"{(IsDesign ? "Design" : "Uncertain")} variable '{variable.Name}'";

    private IEnumerable<double> LabelledValues => variable.Element.Labels.Select(label => label.Value);

    public Variable Read(List<Annotation> pieces)
    {
        int earlierFaults = faults.All.Count;

        // A piece may carry only the length, the unit or the start of a union.
        var withValues = pieces.FindAll(ReadPiece);
        if (withValues.Count == 0)
        {
            ReadFromType(pieces[0]);
        }

        if (variable.Start is { } start && faults.All.Count == earlierFaults && !MayAllow(start))
        {
            var location = pieces.Find(piece => piece.Number("Start") is not null).LocationOf("Start");
            faults.Add(FaultKind.UnusableStart, location, Title, Literals.Show(start));
        }

        return variable with { Intervals = new(intervals), Values = new(listedValues), ValuesFrom = new(sets) };
    }

    private bool ReadPiece(Annotation piece)
    {
        var lower = members.ReadBound(piece, "Lower", variable.Length is not null);
        var upper = members.ReadBound(piece, "Upper", variable.Length is not null);
        double[]? values = piece.Numbers("Values");
        bool[] givenForms = [lower is not null || upper is not null, values is not null, piece.Text("ValuesFrom") is not null];
        int forms = givenForms.Count(isGiven => isGiven);
        if (forms > 1)
        {
            Malformed(
                piece,
                "has more than one of bounds, Values and ValuesFrom in one attribute; keep one, or repeat the attribute for a union");
        }
        else if (values is not null)
        {
            ReadValues(piece, values);
        }
        else if (lower is not null || upper is not null)
        {
            ReadBounds(piece, lower, upper);
        }
        else if (members.ReadSet(piece) is { } set)
        {
            sets.Add(set);
        }

        return forms > 0;
    }

    private void ReadFromType(Annotation piece)
    {
        if (Kind is ElementKind.Real or ElementKind.Integer)
        {
            ReadBounds(piece, lower: null, upper: null);
        }
        else if (variable.Element.Labels.Count == 0)
        {
            faults.Add(FaultKind.EmptySet, piece.Location, Title);
        }

        listedValues.AddRange(LabelledValues);
    }

    private void ReadValues(Annotation piece, double[] values)
    {
        var location = piece.LocationOf("Values");
        if (values.Length == 0)
        {
            faults.Add(FaultKind.EmptySet, location, Title);
        }

        foreach (double value in values)
        {
            if (!IsRepresentable(value))
            {
                faults.Add(FaultKind.UnboundedVariable, location, Title, "value " + Literals.Show(value), Representable());
            }
            else if (!CanHold(value))
            {
                string flaw = $"lists {Literals.Show(value)}, which its type cannot hold; remove that value or change the type";
                faults.Add(FaultKind.MalformedDeclaration, location, variable.Name, flaw);
            }
        }

        listedValues.AddRange(values);
    }

    private void ReadBounds(Annotation piece, Bound? lower, Bound? upper)
    {
        if (IsDesign)
        {
            ReadInterval(piece, DesignBound(lower, outward: -1), DesignBound(upper, outward: 1));
        }
        else if (lower is not null && upper is not null)
        {
            ReadInterval(piece, lower, upper);
        }
        else if (lower is null && upper is null)
        {
            Malformed(piece, $"has no bounds, but {NeedsBounds}; give them as in [Uncertain(0, 1)], or list its Values");
        }
        else
        {
            string missing = lower is null ? "Lower" : "Upper";
            Malformed(piece, $"has only one bound, but {NeedsBounds}; add {missing} or {missing}From");
        }
    }

    // Where it has no bound, a real number runs to infinity and a whole one to the end of int.
    private Bound DesignBound(Bound? given, int outward)
    {
        var bound = given ?? new Bound(outward * double.PositiveInfinity);
        bool isOpen = outward * bound.Value >= ProblemLimits.NoBound;
        return isOpen && Kind != ElementKind.Real ? new Bound(ProblemLimits.IntegerBound(bound.Value)) : bound;
    }

    private void ReadInterval(Annotation piece, Bound lower, Bound upper)
    {
        bool isKnown = lower.From is null && upper.From is null;
        if ((Unusable(lower, outward: -1) ?? Unusable(upper, outward: 1)) is { } unusable)
        {
            string remedy = !IsDesign && double.IsInfinity(unusable) ? $"{Representable()}, since {NeedsBounds}" : Representable();
            faults.Add(FaultKind.UnboundedVariable, piece.Location, Title, "bound " + Literals.Show(unusable), remedy);
        }
        else if (isKnown && lower.Value > upper.Value)
        {
            faults.Add(FaultKind.ReversedBounds, piece.Location, Title, Literals.Show(lower.Value), Literals.Show(upper.Value));
        }
        else if (isKnown && Kind != ElementKind.Real && Math.Ceiling(lower.Value) > upper.Value)
        {
            faults.Add(FaultKind.NoInteger, piece.Location, Title, Literals.Show(lower.Value), Literals.Show(upper.Value));
        }
        else if (Kind is ElementKind.Real or ElementKind.Integer)
        {
            intervals.Add(new Interval(lower, upper));
        }
        else if (!isKnown)
        {
            Malformed(piece, "is a choice, which has no run-time bounds; use ValuesFrom");
        }
        else
        {
            ReadValues(piece, [.. LabelledValues.Where(value => value >= lower.Value && value <= upper.Value)]);
        }
    }

    /// <returns>The value of a constant bound that the variable cannot have; otherwise null.</returns>
    private double? Unusable(Bound bound, int outward)
    {
        bool isOpen = IsDesign && double.IsPositiveInfinity(outward * bound.Value);
        return bound.From is not null || isOpen || IsRepresentable(bound.Value) ? null : bound.Value;
    }

    // What members give is checked at run time.
    private bool MayAllow(double value)
    {
        bool MayHold(Interval interval)
            => (interval.Lower.From is not null || interval.Lower.Value <= value)
                && (interval.Upper.From is not null || value <= interval.Upper.Value);

        return IsRepresentable(value) && CanHold(value) && (sets.Count > 0 || listedValues.Contains(value) || intervals.Exists(MayHold));
    }

    private bool CanHold(double value) => Kind switch
    {
        ElementKind.Real => true,
        ElementKind.Integer => value == Math.Floor(value),
        _ => LabelledValues.Any(labelled => labelled == value),
    };

    private bool IsRepresentable(double value)
        => Kind == ElementKind.Real ? Math.Abs(value) <= double.MaxValue : value is >= int.MinValue and <= int.MaxValue;

    private string Representable() => Kind == ElementKind.Real ? "a finite number" : "a number within the range of int";

    private void Malformed(Annotation piece, string flaw)
        => faults.Add(FaultKind.MalformedDeclaration, piece.Location, variable.Name, flaw);
}
