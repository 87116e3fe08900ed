using System.IO.Hashing;
using Sprat.Geometry;

namespace Sprat.Imaging;

internal static class Fingerprint
{
    /// <summary>A 128-bit hash of the exact pixels in <paramref name="part"/>, and of its shape.</summary>
    public static UInt128 Of(RgbaImage image, Rect part)
    {
        var hash = new XxHash128(seed: part.Width);
        for (int y = part.Y; y < part.Bottom; y++)
            hash.Append(image.RowBytes(y).Slice(part.X * 4, part.Width * 4));
        return hash.GetCurrentHashAsUInt128();
    }
}
