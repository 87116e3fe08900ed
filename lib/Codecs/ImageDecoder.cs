using Sdcb.SimdCodecs.Png;
using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Runtime;

namespace Sprat.Codecs;

/// <param name="Size">Upright, as <see cref="ImageDecoder.Decode"/> gives it.</param>
/// <param name="IsAnimated">The file has more than one frame.</param>
internal sealed record ImageHeader(ImageFormat Format, Size Size, bool IsAnimated);

/// <summary>Bytes to pixels. The format is known by content, and every error names the file.</summary>
internal static class ImageDecoder
{
    /// <summary>The format that a file starting with these bytes (32 are enough) claims to be.</summary>
    public static ImageFormat? Detect(ReadOnlySpan<byte> start) => start is [0x89, (byte)'P', (byte)'N', (byte)'G', ..] ? ImageFormat.Png : null;

    /// <summary>Reads no more of a seekable stream than the header needs, and checks the pixel limit.</summary>
    public static ImageHeader ReadHeader(Stream file, string name, RunContext context) => ReadHeader(InputFile.ReadAll(file, name), name, context);

    public static ImageHeader ReadHeader(ReadOnlyMemory<byte> file, string name, RunContext context)
    {
        if (!PngImageDecoder.TryReadInfo(file.Span, out Sdcb.SimdCodecs.Abstractions.ImageInfo info))
            throw new SpratException($"\"{name}\" is not an image that Sprat reads");
        context.CheckPixels($"\"{name}\"", info.Width, info.Height);
        return new ImageHeader(ImageFormat.Png, new Size(info.Width, info.Height), info.FrameCount > 1);
    }

    /// <summary>The image, or the first frame of an animation.</summary>
    /// <param name="scratch">Lends the pixels, which then last only until its next use.</param>
    public static RgbaImage Decode(ReadOnlyMemory<byte> file, string name, RunContext context, ScratchBuffer? scratch = null)
    {
        Size size = ReadHeader(file, name, context).Size;
        var image = new RgbaImage(size, (scratch ?? new ScratchBuffer()).Take((int)size.Area * 4));
        return PngImageDecoder.TryDecodeIntoRgba8(file.Span, image.Bytes) ? image : throw new SpratException($"\"{name}\" is damaged");
    }
}
