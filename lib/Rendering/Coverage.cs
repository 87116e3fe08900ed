using Sprat.Geometry;

namespace Sprat.Rendering;

/// <summary>Which pixels of a page are taken, one bit each.</summary>
internal sealed class Coverage(Size page)
{
    private readonly int stride = (page.Width + 63) / 64;
    private readonly ulong[] bits = new ulong[(page.Width + 63L) / 64 * page.Height];

    /// <summary>Takes the part of <paramref name="area"/> that is on the page, and tells whether all of it was free.</summary>
    public bool Take(Rect area)
    {
        area = area.Intersect(new Rect(page));
        if (area.IsEmpty)
            return false;
        int first = area.X / 64, last = (area.Right - 1) / 64;
        ulong taken = 0;
        for (int y = area.Y; y < area.Bottom; y++)
        {
            for (int word = first; word <= last; word++)
            {
                ulong mask = (word == first ? ulong.MaxValue << area.X : ulong.MaxValue) & (word == last ? ulong.MaxValue >> -area.Right : ulong.MaxValue);
                taken |= bits[y * stride + word] & mask;
                bits[y * stride + word] |= mask;
            }
        }
        return taken == 0;
    }
}
