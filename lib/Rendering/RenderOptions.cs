using Sprat.Imaging;
using Sprat.Layouts;

namespace Sprat.Rendering;

internal sealed record RenderOptions
{
    public ScaleFilter Filter { get; init; } = ScaleFilter.Lanczos;

    /// <summary>Draws the layout at this multiple of its size; see <see cref="Rescaling"/>.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>Overrides the layout's own.</summary>
    public int? Extrude { get; init; }

    /// <summary>Draws each source's companion ("hero_n.png" for "hero.png") in its place.</summary>
    public string MapSuffix { get; init; } = "";

    /// <summary>Gives a source's pixels as they are to be scaled and stored, without changing the image it is handed.</summary>
    public Func<RgbaImage, RgbaImage>? BeforeScaling { get; init; }

    /// <summary>Changes a sprite's upright pixels at their final size, before they are turned and extruded.</summary>
    public Func<Sprite, Action<RgbaImage>?>? AfterScaling { get; init; }
}
