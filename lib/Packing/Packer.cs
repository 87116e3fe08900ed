using Sprat.Geometry;
using Sprat.Runtime;

namespace Sprat.Packing;

internal static class Packer
{
    /// <summary>Places every item, in shelves of falling height.</summary>
    public static PackResult Pack(IReadOnlyList<PackItem> items, PackRules rules, RunContext context)
    {
        int margin = 2 * rules.Extrude + rules.Padding, slack = rules.Padding - 2 * rules.BorderPadding;
        int roomX = (rules.FixedSize?.Width ?? rules.MaxWidth ?? Limits.MaxCoordinate) + slack;
        int roomY = (rules.FixedSize?.Height ?? rules.MaxHeight ?? Limits.MaxCoordinate) + slack;
        var cells = new Size[items.Count];
        var turned = new bool[items.Count];
        for (int i = 0; i < cells.Length; i++)
        {
            var cell = new Size(items[i].Size.Width + margin, items[i].Size.Height + margin);
            turned[i] = rules.Rotate && items[i].MayRotate && (cell.Width > roomX || cell.Height > roomY);
            cells[i] = turned[i] ? cell.Transposed : cell;
            if (cells[i].Width > roomX || cells[i].Height > roomY)
                throw new DoesNotFitException($"\"{items[i].Name}\" is {items[i].Size}, too large for a page; raise --max-width or --max-height");
        }

        int width = Math.Min(roomX, Math.Max(cells.Max(cell => cell.Width), (int)Math.Sqrt(cells.Sum(cell => cell.Area) * 1.1)));
        var placements = new Placement[items.Count];
        var pages = new List<Size>();
        int x = 0, y = 0, right = 0, bottom = 0, inset = rules.BorderPadding + rules.Extrude;
        foreach (int i in Enumerable.Range(0, cells.Length).OrderByDescending(i => cells[i].Height))
        {
            if (x + cells[i].Width > width)
                (x, y) = (0, bottom);
            if (y + cells[i].Height > roomY)
            {
                if (!rules.Multipack)
                    throw new DoesNotFitException("the sprites do not fit on one page; raise --max-width or --max-height, or add --multipack");
                pages.Add(rules.FixedSize ?? new Size(right - slack, bottom - slack));
                x = y = right = bottom = 0;
            }
            placements[i] = new Placement(pages.Count, x + inset, y + inset, turned[i]);
            x += cells[i].Width;
            (right, bottom) = (Math.Max(right, x), Math.Max(bottom, y + cells[i].Height));
        }
        pages.Add(rules.FixedSize ?? new Size(right - slack, bottom - slack));
        foreach (Size page in pages)
            context.CheckPixels("the page", page.Width, page.Height);
        return new PackResult(pages, placements);
    }
}
