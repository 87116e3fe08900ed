using Sprat.Geometry;

namespace Sprat.Imaging;

internal static class Trimming
{
    /// <summary>The smallest box around the pixels whose alpha is above <paramref name="threshold"/>; null when there are none.</summary>
    public static Rect? VisibleBox(RgbaImage image, int threshold = 0)
    {
        uint faintest = FaintestPixel(threshold);
        ReadOnlySpan<uint> pixels = image.Pixels;
        int first = pixels.IndexOfAnyExceptInRange(0u, faintest);
        if (first < 0)
            return null;

        int top = first / image.Width, bottom = pixels.LastIndexOfAnyExceptInRange(0u, faintest) / image.Width + 1;
        int left = first % image.Width, right = left + 1;
        for (int y = top; y < bottom && (left > 0 || right < image.Width); y++)
        {
            ReadOnlySpan<uint> row = image.Row(y);
            if (row[..left].IndexOfAnyExceptInRange(0u, faintest) is >= 0 and var further)
                left = further;
            right += row[right..].LastIndexOfAnyExceptInRange(0u, faintest) + 1;
        }
        return Rect.FromEdges(left, top, right, bottom);
    }

    /// <summary>The highest pixel that is not visible. Alpha is the high byte, so one vectorised range search over whole pixels tests it.</summary>
    public static uint FaintestPixel(int threshold) => (uint)threshold << 24 | 0xFFFFFF;
}
