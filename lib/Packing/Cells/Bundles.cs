namespace Sprat.Packing.Cells;

/// <summary>Items that want to share a page: a group, or one item that belongs to none.</summary>
internal static class Bundles
{
    public static List<int[]> Of(CellSpace space, IEnumerable<int> items) =>
        [.. items.GroupBy(item => space.Items[item].Group ?? long.MinValue + item).Select(bundle => bundle.ToArray())];

    /// <summary>The groups that lie on more than one page.</summary>
    public static int CountSplit(CellSpace space, IReadOnlyList<Page> pages) => pages.Count == 1 ? 0 : pages
        .SelectMany(page => page.Slots.Select(slot => space.Items[slot.Item].Group).OfType<int>().Distinct())
        .CountBy(group => group)
        .Count(pagesOfGroup => pagesOfGroup.Value > 1);
}
