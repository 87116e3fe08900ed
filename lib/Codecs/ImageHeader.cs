using Sprat.Geometry;

namespace Sprat.Codecs;

/// <summary>How a file stores its colours.</summary>
internal enum ColorType
{
    Grey,
    GreyAlpha,
    Palette,
    Rgb,
    Rgba,
    Cmyk,
}

/// <param name="Size">Upright, as <see cref="ImageDecoder.Decode"/> gives it.</param>
/// <param name="IsAnimated">The file has more than one frame.</param>
internal sealed record ImageHeader(ImageFormat Format, Size Size, bool IsAnimated)
{
    public ColorType ColorType { get; init; } = ColorType.Rgba;

    /// <summary>The bits of one sample, or of one palette index.</summary>
    public int BitDepth { get; init; } = 8;

    /// <summary>The EXIF orientation, 1 to 8; 1 is upright, and the value of a file that states none.</summary>
    public int Orientation { get; init; } = 1;
}
