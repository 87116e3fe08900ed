namespace Sprat.Imaging;

internal static class Channels
{
    /// <summary>Some channels of every pixel, interleaved. Red is 0 and alpha is 3.</summary>
    public static byte[] Pick(RgbaImage image, ReadOnlySpan<int> channels)
    {
        byte[] picked = GC.AllocateUninitializedArray<byte>(image.Pixels.Length * channels.Length);
        int next = 0;
        foreach (uint pixel in image.Pixels)
        {
            foreach (int channel in channels)
                picked[next++] = (byte)(pixel >> 8 * channel);
        }
        return picked;
    }

    /// <summary>Replaces each pixel by a function of it, asked once for a run of equal pixels.</summary>
    public static void Map(Span<uint> pixels, Func<Rgba, Rgba> change)
    {
        uint from = 0, to = change(default).Packed;
        foreach (ref uint pixel in pixels)
        {
            if (pixel != from)
                to = change(Rgba.Unpack(from = pixel)).Packed;
            pixel = to;
        }
    }
}
