using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Layouts;

namespace Sprat.Sources;

/// <summary>The one meaning of "from=", "erase=" and "key=", which spratlayout measures and spratpack draws.</summary>
internal static class SourcePixels
{
    /// <summary>The sprite's own pixels out of its file's. <paramref name="image"/> is never changed, as other sprites may share it.</summary>
    public static RgbaImage Of(Sprite sprite, RgbaImage image)
    {
        if (sprite.From is null && sprite.Key is null && sprite.Erase.Count == 0)
            return image;
        Rect from = sprite.From ?? image.Bounds;
        RgbaImage part = image.Crop(from);
        foreach (Rect erased in sprite.Erase)
            Blit.Fill(part, erased.Offset(-from.X, -from.Y), default);
        if (sprite.Key is { } key)
            ColorKeying.ClearAll(part, Rgba.FromRgb(key.Rgb), key.Tolerance);
        return part;
    }
}
