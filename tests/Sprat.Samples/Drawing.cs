using System.Numerics;
using Sprat.Imaging;

namespace Sprat.Samples;

/// <summary>Anti-aliased shapes painted over one another.</summary>
internal sealed class Drawing(int width, int height)
{
    private const int Ink = 0x1D2238;

    public RgbaImage Image { get; } = new(width, height);

    /// <summary>A shape with a dark outline, lit from above.</summary>
    public Drawing Solid(Shape shape, int rgb) => Flat(p => shape(p) - 2, Ink).Flat(shape, rgb).Flat(p => Math.Max(shape(p), -shape(p + new Vector2(1, 4))), Ink, 0.22f);

    public Drawing Flat(Shape shape, int rgb, float opacity = 1)
    {
        Rgba color = Rgba.FromRgb(rgb);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                float cover = Math.Clamp(0.5f - shape(new Vector2(x + 0.5f, y + 0.5f)), 0, 1) * opacity;
                if (cover * 255 < 1)
                    continue;
                Rgba below = Image[x, y];
                float alpha = cover + below.A / 255f * (1 - cover);
                byte Mix(byte under, byte over) => (byte)MathF.Round(float.Lerp(under, over, cover / alpha));
                Image[x, y] = new Rgba(Mix(below.R, color.R), Mix(below.G, color.G), Mix(below.B, color.B), (byte)MathF.Round(alpha * 255));
            }
        }
        return this;
    }

    public Drawing Eye(float x, float y, float radius) =>
        Flat(Shapes.Circle(x, y, radius), 0xFFFFFF).Flat(Shapes.Circle(x + radius / 4, y, radius * 0.6f), Ink);
}
