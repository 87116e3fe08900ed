namespace Sprat.Codecs;

/// <summary>The formats that Sprat reads.</summary>
internal enum ImageFormat
{
    Png,
    Jpeg,
    Bmp,
    Tga,
    Psd,
    Gif,
    WebP,
    Tiff,
    Aseprite,
}
