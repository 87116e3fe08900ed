using Sprat.Geometry;
using Sprat.Layouts;

namespace Sprat.Transforms.Model;

/// <summary>A sprite as metadata sees it: every length in page pixels, and the canvas of a cropped sprite forgotten.</summary>
internal sealed class AtlasSprite(int index, string name, Sprite placed, AtlasPage page, SpriteCanvas canvas)
{
    public int Index => index;
    public string Name => name;
    public Sprite Placed => placed;
    public AtlasPage Page => page;
    public Size Canvas { get; } = placed.Cropped ? canvas.Box.Size : canvas.Size;
    public Insets Margins { get; } = placed.Cropped ? default : canvas.Margins;

    /// <summary>The trim as the layout states it, in pixels of the unscaled source.</summary>
    public Insets Trim => placed.Cropped ? default : placed.Trim ?? default;

    /// <summary>Fractions of <see cref="Canvas"/>.</summary>
    public RealPoint? Pivot { get; init; }

    /// <summary>Edge widths of <see cref="Canvas"/>.</summary>
    public NineSlice? Slice { get; init; }

    public List<SpriteMarker> Markers { get; } = [];

    /// <summary>The sprites that share this one's rectangle.</summary>
    public List<AtlasSprite> Aliases { get; } = [];

    /// <summary>Each place where an animation shows this sprite.</summary>
    public List<(Animation Animation, AnimationFrame Frame)> Uses { get; } = [];

    /// <summary>The hull, else the corners of the stored pixels, from the top left of the upright, trimmed sprite.</summary>
    public IReadOnlyList<RealPoint> Outline => placed.Hull ?? Corners(placed.UprightSize);

    /// <summary>Where a point of <see cref="Outline"/> lies on the page.</summary>
    public RealPoint OnPage(RealPoint point) => placed.Rotation switch
    {
        Rotation.Clockwise => new(placed.Frame.Right - point.Y, placed.Frame.Y + point.X),
        Rotation.CounterClockwise => new(placed.Frame.X + point.Y, placed.Frame.Bottom - point.X),
        _ => new(placed.Frame.X + point.X, placed.Frame.Y + point.Y),
    };

    private static RealPoint[] Corners(Size size) => [new(0, 0), new(size.Width, 0), new(size.Width, size.Height), new(0, size.Height)];
}

/// <param name="Index">Among all the markers of the atlas.</param>
/// <param name="Marker">In page pixels on the sprite's canvas.</param>
internal sealed record SpriteMarker(int Index, AtlasSprite Sprite, Marker Marker);
