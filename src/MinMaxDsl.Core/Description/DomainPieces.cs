namespace MinMaxDsl;

/// <summary>Finds intervals of a domain by bisection, since a finite set can be large.</summary>
/// <remarks>MinMaxDsl and MinMaxDsl.Reports compile this file too, so it uses the public interface only.</remarks>
internal static class DomainPieces
{
    /// <summary>The index of the first interval that ends at or above a value, or else of the last.</summary>
    public static int PieceFrom(this Domain domain, double value)
    {
        var pieces = domain.Intervals;
        int first = 0;
        int last = pieces.Count - 1;
        while (first < last)
        {
            int middle = (first + last) / 2;
            if (pieces[middle].Upper < value)
            {
                first = middle + 1;
            }
            else
            {
                last = middle;
            }
        }

        return first;
    }

    /// <summary>Two intervals in rising order, of which one holds the allowed value that is nearest to a number.</summary>
    public static (double Lower, double Upper)[] PiecesAround(this Domain domain, double value)
    {
        int piece = domain.PieceFrom(value);
        return [domain.Intervals[Math.Max(piece - 1, 0)], domain.Intervals[piece]];
    }
}
