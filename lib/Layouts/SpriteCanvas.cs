using Sprat.Geometry;

namespace Sprat.Layouts;

/// <summary>A sprite's whole upright canvas in page pixels, and where the stored pixels lie on it.</summary>
/// <param name="Zoom">Page pixels for one source pixel, which places markers and nine-slice insets.</param>
internal sealed record SpriteCanvas(Size Size, Rect Box, RealPoint Zoom)
{
    public Insets Margins => Insets.Around(Box, Size);

    /// <summary>The canvas before any crop: the caller decides what <see cref="Sprite.Cropped"/> means to it.</summary>
    public static SpriteCanvas Of(Sprite sprite, double scale)
    {
        if (sprite.RescaledCanvas is { } rescaled)
            return rescaled;

        Insets trim = sprite.Trim ?? default;
        Size stored = sprite.UprightSize;
        if (sprite.Source is { } source)
        {
            Size canvas = Scaling.Canvas(source, scale);
            var zoom = new RealPoint((double)canvas.Width / source.Width, (double)canvas.Height / source.Height);
            return new SpriteCanvas(canvas, Scaling.Box(trim.Inside(source), source, canvas), zoom);
        }

        int left = Scaled(trim.Left), top = Scaled(trim.Top);
        var size = new Size(left + stored.Width + Scaled(trim.Right), top + stored.Height + Scaled(trim.Bottom));
        return new SpriteCanvas(size, new Rect(left, top, stored), new RealPoint(scale, scale));

        int Scaled(int margin) => (int)Math.Min(Math.Floor(margin * scale + 0.5), int.MaxValue / 4);
    }
}
