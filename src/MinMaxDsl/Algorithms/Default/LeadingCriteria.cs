using MinMaxDsl.Modeling;

namespace MinMaxDsl.Algorithms.Default;

/// <summary>Chooses the criteria of a wide method that get cuts at one design.</summary>
/// <remarks>Each cut has a row for every criterion of its method, so a cut for each would be quadratic. Few can bind at once.</remarks>
internal static class LeadingCriteria
{
    // All are empirical: the criteria of one method, and the rows that their cuts may take together.
    private const int BaseCount = 32, CountPerVariable = 2;
    private const int MaxRows = 1 << 19;

    /// <summary>Keeps, of the items of each wide method, those with the largest excess. Objectives and all others stay.</summary>
    public static IEnumerable<T> Select<T>(Model model, IEnumerable<T> items, Func<T, Criterion> criterionOf, Func<T, double> excessOf)
    {
        IEnumerable<T> Leading(IGrouping<int, T> ofMethod)
        {
            var group = model.GroupOf(criterionOf(ofMethod.First()));
            int count = Math.Min(BaseCount + (CountPerVariable * model.Designs.Dimension), 1 + (MaxRows / group.Criteria.Length));
            var ranked = ofMethod.OrderBy(item => !criterionOf(item).IsObjective).ThenByDescending(excessOf);
            return group.IsWide ? ranked.Take(count) : ofMethod;
        }

        return model.IsLarge ? items.GroupBy(item => model.GroupOf(criterionOf(item)).First).SelectMany(Leading) : items;
    }
}
