using Sprat.Geometry;
using Sprat.Packing;

namespace Sprat.Tests.Packing;

/// <summary>The rules as PackRules words them, checked the slow and plain way, sharing nothing with the packer.</summary>
internal static class RuleCheck
{
    public static IEnumerable<string> Faults(PackItem[] items, PackRules rules, PackResult result, long maxPixels)
    {
        if (result.Placements.Count != items.Length || result.Placements.Any(place => place.Page < 0 || place.Page >= result.Pages.Count))
            return ["an item has no page"];
        if (result.Pages.Count > 1 && !rules.Multipack)
            return ["several pages without multipack"];
        ILookup<int, Rect> boxes = items.Zip(result.Placements).ToLookup(
            pair => pair.Second.Page, pair => new Rect(pair.Second.X, pair.Second.Y, pair.Second.Rotated ? pair.First.Size.Transposed : pair.First.Size));
        return items.Zip(result.Placements)
            .Where(pair => pair.Second.Rotated && !(rules.Rotate && pair.First.MayRotate && rules.Mode != PackMode.Grid))
            .Select(pair => $"{pair.First.Name} is rotated")
            .Concat(result.Pages.SelectMany((page, number) => PageFaults(page, [.. boxes[number]], rules, maxPixels)));
    }

    private static IEnumerable<string> PageFaults(Size page, Rect[] boxes, PackRules rules, long maxPixels)
    {
        if (boxes.Length == 0)
            return ["a page is empty"];
        if (!IsAllowed(page, rules) || page.Area > maxPixels)
            return [$"the page is {page}"];
        int margin = rules.Extrude + rules.BorderPadding;
        var content = new Size(boxes.Max(box => box.Right) + margin, boxes.Max(box => box.Bottom) + margin);
        if (rules.Mode != PackMode.Grid && SmallerPages(page, content, rules).Any(smaller => IsAllowed(smaller, rules)))
            return [$"the page is {page} around {content}"];
        return boxes
            .Where(box => box.X < margin || box.Y < margin || box.Right + margin > page.Width || box.Bottom + margin > page.Height
                || box.X % rules.Align != 0 || box.Y % rules.Align != 0)
            .Select(box => $"{box} is misplaced on {page}")
            .Concat(Crowding([.. boxes.OrderBy(box => box.Y)], rules));
    }

    private static IEnumerable<Size> SmallerPages(Size page, Size content, PackRules rules) => rules.Square
        ? Between(content.LongerSide, page.Width).Select(side => new Size(side, side))
        : Between(content.Width, page.Width).Select(width => page with { Width = width })
            .Concat(Between(content.Height, page.Height).Select(height => page with { Height = height }));

    private static IEnumerable<int> Between(int first, int end) => Enumerable.Range(first, Math.Max(0, end - first));

    private static bool IsAllowed(Size page, PackRules rules) =>
        page == (rules.FixedSize ?? page) && !(page.Width > rules.MaxWidth) && !(page.Height > rules.MaxHeight)
        && (!rules.Square || page.Width == page.Height)
        && new[] { page.Width, page.Height }.All(side =>
            side % rules.Align == 0 && side % rules.SizeMultiple == 0 && (rules.Mode != PackMode.PowerOfTwo || int.IsPow2(side)));

    private static IEnumerable<string> Crowding(Rect[] fromTop, PackRules rules)
    {
        int gap = 2 * rules.Extrude + rules.Padding;
        // A neighbour's extrusion must also stay out of the alignment blocks that a sprite touches.
        int Next(int edge) => Math.Max(edge + gap, (edge + rules.Align - 1) / rules.Align * rules.Align + rules.Extrude);
        for (int i = 0; i < fromTop.Length; i++)
        {
            for (int j = i + 1; j < fromTop.Length && fromTop[j].Y < Next(fromTop[i].Bottom); j++)
            {
                if (fromTop[j].X < Next(fromTop[i].Right) && fromTop[i].X < Next(fromTop[j].Right))
                    yield return $"{fromTop[i]} crowds {fromTop[j]}";
            }
        }
    }
}
