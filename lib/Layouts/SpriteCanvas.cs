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
            return Scaled(source, trim.Inside(source), scale);

        int left = Margin(trim.Left), top = Margin(trim.Top);
        var size = new Size(left + stored.Width + Margin(trim.Right), top + stored.Height + Margin(trim.Bottom));
        return new SpriteCanvas(size, new Rect(left, top, stored), new RealPoint(scale, scale));

        int Margin(int margin) => (int)Math.Min(Math.Floor(margin * scale + 0.5), int.MaxValue / 4);
    }

    /// <summary>The canvas of a source whose unscaled size and trim box are known.</summary>
    public static SpriteCanvas Scaled(Size source, Rect box, double scale)
    {
        Size canvas = Scaling.Canvas(source, scale);
        var zoom = new RealPoint((double)canvas.Width / source.Width, (double)canvas.Height / source.Height);
        return new SpriteCanvas(canvas, Scaling.Box(box, source, canvas), zoom);
    }
}
