using Sprat.Geometry;
using Sprat.Packing.Cells;
using Sprat.Runtime;

namespace Sprat.Packing;

/// <summary>The last look at a result, in page pixels: a fault in the packer must not become a damaged atlas.</summary>
internal static class ResultCheck
{
    public static void Verify(IReadOnlyList<PackItem> items, PackRules rules, PackResult result)
    {
        List<int>[] itemsOfPage = [.. result.Pages.Select(_ => new List<int>())];
        var claims = new Rect[items.Count];
        for (int item = 0; item < claims.Length; item++)
        {
            Placement place = result.Placements[item];
            Rect extruded = new Rect(place.X, place.Y, place.Rotated ? items[item].Size.Transposed : items[item].Size).Inflate(rules.Extrude);
            if ((uint)place.Page >= itemsOfPage.Length || !new Rect(result.Pages[place.Page]).Contains(extruded.Inflate(rules.BorderPadding)))
                throw Fault(items[item], "outside its page");
            claims[item] = extruded with { Width = extruded.Width + rules.Padding, Height = extruded.Height + rules.Padding };
            itemsOfPage[place.Page].Add(item);
        }
        foreach (List<int> onPage in itemsOfPage)
        {
            if (OverlapSweep.Clashes([.. onPage.ConvertAll(item => claims[item])]) is [int clash, ..])
                throw Fault(items[onPage[clash]], "too close to another sprite");
        }
    }

    private static SpratException Fault(PackItem item, string where) =>
        new($"the packer put \"{item.Name}\" {where}; this is a fault in Sprat, so please report it, and try another --mode meanwhile");
}
