using System.Buffers;
using Sdcb.SimdCodecs.Abstractions;
using Sdcb.SimdCodecs.Bmp;
using Sdcb.SimdCodecs.Gif;
using Sdcb.SimdCodecs.Ico;
using Sdcb.SimdCodecs.Tiff;
using Sdcb.SimdCodecs.Webp;
using Sprat.Codecs.Png;
using Sprat.Imaging;
using StbImageWriteSharp;

namespace Sprat.Codecs;

/// <summary>The formats that other libraries write for us.</summary>
internal static class LibraryEncoders
{
    public static void Write(RgbaImage image, Stream output, EncodeSettings settings) => output.Write(settings.Format.Name switch
    {
        "webp" => WebP(image, settings),
        "tga" => Tga(image, settings),
        "bmp" => Bmp(image),
        "gif" => GifEncoder.Encode(image.Bytes, image.Width, image.Height, 4, new GifEncodeOptions { Dither = false }),
        "tiff" => Tiff(image, settings),
        "ico" => Icon([image]),
        _ => throw new ArgumentException($"no library writes {settings.Format.Name}", nameof(settings)),
    });

    /// <summary>One icon file with an image of each size.</summary>
    public static byte[] Icon(IEnumerable<RgbaImage> images) =>
        IcoEncoder.Encode([.. images.Select(image =>
            new IcoFrame(image.Memory, image.Width, image.Height, PixelFormat.Rgba32, IcoImageEncoding.Auto, 0, 0))]);

    private static byte[] WebP(RgbaImage image, EncodeSettings settings)
    {
        (int lossless, int lossy) = settings.Compression switch { PngCompression.Fast => (1, 0), PngCompression.Default => (4, 1), _ => (8, 6) };
        return settings.Quality is { } quality
            ? WebpEncoder.EncodeLossy(image.Bytes, image.Width, image.Height, PixelFormat.Rgba32,
                new WebpLossyEncodeOptions { Quality = quality, Effort = lossy, Exact = settings.ColorShowsWhenClear, IccProfile = settings.Profile })
            : WebpEncoder.EncodeLossless(image.Bytes, image.Width, image.Height, PixelFormat.Rgba32,
                new WebpLosslessEncodeOptions { Effort = lossless, Exact = true, IccProfile = settings.Profile });
    }

    private static byte[] Tga(RgbaImage image, EncodeSettings settings)
    {
        using var file = new MemoryStream();
        if (settings.Pixels.Alpha == 0)
            new ImageWriter().WriteTga(Channels.Pick(image, [0, 1, 2]), image.Width, image.Height, ColorComponents.RedGreenBlue, file);
        else
            new ImageWriter().WriteTga(image.Bytes.ToArray(), image.Width, image.Height, ColorComponents.RedGreenBlueAlpha, file);
        return file.ToArray();
    }

    private static byte[] Bmp(RgbaImage image) => BmpEncoder.Encode(image.Bytes, image.Width, image.Height, PixelFormat.Rgba32,
        new BmpEncodeOptions { Format = Alpha.Use(image) == AlphaUse.None ? BmpEncodeFormat.Rgb24 : BmpEncodeFormat.Argb32 });

    private static byte[] Tiff(RgbaImage image, EncodeSettings settings)
    {
        bool opaque = Alpha.Use(image) == AlphaUse.None;
        var file = new ArrayBufferWriter<byte>();
        using IImageEncoderSession session = TiffImageEncoder.Create(file, null);
        session.AddFrame(image.Width, image.Height, opaque ? PixelFormat.Rgb24 : PixelFormat.Rgba32, metadata: new ImageMetadata { Icc = settings.Profile })
            .WriteRows(opaque ? Channels.Pick(image, [0, 1, 2]) : image.Bytes, rowCount: image.Height);
        session.Commit();
        return file.WrittenSpan.ToArray();
    }
}
