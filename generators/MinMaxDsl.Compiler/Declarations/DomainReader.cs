using Microsoft.CodeAnalysis;
using MinMaxDsl.Compiler.Ir;
using MinMaxDsl.Compiler.Model;
using MinMaxDsl.Compiler.Text;

namespace MinMaxDsl.Compiler.Declarations;

/// <summary>Reads the values that one variable may take, and checks those that are known at compile time.</summary>
internal sealed class DomainReader(Variable variable, MemberReader members, FaultList faults)
{
    private readonly List<Interval> intervals = [];
    private readonly List<double> listedValues = [];
    private readonly List<DataMember> sets = [];

    private ElementKind Kind => variable.Element.Kind;

    private string Title => $"{(variable.Side == Side.Design ? "Design" : "Uncertain")} variable '{variable.Name}'";

    private IEnumerable<double> LabelledValues => variable.Element.Labels.Select(label => label.Value);

    public Variable Read(List<Annotation> pieces)
    {
        // A piece may carry only the length or the unit of a union.
        var withValues = pieces.FindAll(ReadPiece);
        if (withValues.Count == 0)
        {
            ReadFromType(pieces[0]);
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
        else if (lower is not null && upper is not null)
        {
            ReadInterval(piece, lower, upper);
        }
        else if (lower is not null || upper is not null)
        {
            string missing = lower is null ? "Lower" : "Upper";
            Malformed(piece, $"has only one bound; add {missing} or {missing}From");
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
            Malformed(piece, $"has no bounds; give them as in [{piece.Kind}(0, 1)], or list its Values");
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

    private void ReadInterval(Annotation piece, Bound lower, Bound upper)
    {
        bool isKnown = lower.From is null && upper.From is null;
        var unusable = Array.Find([lower, upper], bound => bound.From is null && !IsRepresentable(bound.Value));
        if (unusable is not null)
        {
            faults.Add(FaultKind.UnboundedVariable, piece.Location, Title, "bound " + Literals.Show(unusable.Value), Representable());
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
