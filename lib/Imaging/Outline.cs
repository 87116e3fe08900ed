using Sprat.Geometry;

namespace Sprat.Imaging;

internal static class Outline
{
    /// <summary>
    /// The convex hull of the pixels in <paramref name="box"/> whose alpha is above the threshold: pixel corners in
    /// image coordinates, clockwise on screen. Empty when there are none.
    /// </summary>
    public static Point[] Of(RgbaImage image, Rect box, int alphaThreshold)
    {
        uint faintest = Trimming.FaintestPixel(alphaThreshold);
        List<RealPoint> corners = [];
        for (int y = box.Y; y < box.Bottom; y++)
        {
            ReadOnlySpan<uint> row = image.Row(y).Slice(box.X, box.Width);
            int first = row.IndexOfAnyExceptInRange(0u, faintest);
            if (first < 0)
                continue;
            int left = box.X + first, right = box.X + row.LastIndexOfAnyExceptInRange(0u, faintest) + 1;
            corners.AddRange([new(left, y), new(left, y + 1), new(right, y), new(right, y + 1)]);
        }
        return [.. ConvexHull.Of(corners).Select(corner => new Point((int)corner.X, (int)corner.Y))];
    }
}
