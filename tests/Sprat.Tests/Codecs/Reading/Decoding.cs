using System.IO.Compression;
using Sprat.Codecs;
using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Runtime;
using StbImageSharp;

namespace Sprat.Tests.Codecs.Reading;

/// <summary>The ways in which the tests of this folder read a file.</summary>
internal static class Decoding
{
    /// <summary>Decodes into used memory, and checks that both ways of reading the header agree with the pixels.</summary>
    public static RgbaImage Still(byte[] file, List<string>? warnings = null)
    {
        var context = new RunContext { Warn = warning => (warnings ?? throw new AssertionException(warning)).Add(warning) };
        ImageHeader header = ImageDecoder.ReadHeader(new MemoryStream(file), "a", context);
        var scratch = new ScratchBuffer();
        Array.Fill(scratch.Take((int)header.Size.Area * 4), (byte)0x5A);
        RgbaImage image = ImageDecoder.Decode(file, "a", context, scratch);
        Assert.That(ImageDecoder.ReadHeader(file, "a", context), Is.EqualTo(header));
        Assert.That(image.Size, Is.EqualTo(header.Size));
        return image;
    }

    public static AnimatedImage Open(byte[] file) => AnimatedImage.Open(file, "a", new RunContext());

    public static RgbaImage[] Frames(byte[] file)
    {
        AnimatedImage animation = Open(file);
        RgbaImage[] frames = [.. animation.Decode().Select(frame => frame.Clone())];
        Assert.That(frames, Has.Length.EqualTo(animation.Frames.Count));
        Assert.That(ImageDecoder.ReadHeader(file, "a", new RunContext()).IsAnimated, Is.EqualTo(frames.Length > 1));
        Pictures.AssertSameVisible(Still(file, []), frames[0], "the first frame");
        return frames;
    }

    public static string Refusal(byte[] file)
    {
        string message = Assert.Throws<SpratException>(() => _ = Open(file).Decode().Count())!.Message;
        Assert.That(message, Does.StartWith("\"a\" ").And.Not.Contain("\n"));
        return message;
    }

    public static RgbaImage WithStb(byte[] file)
    {
        ImageResult result = ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha);
        return new RgbaImage(new Size(result.Width, result.Height), result.Data);
    }

    public static byte[] Deflate(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest))
            zlib.Write(bytes);
        return packed.ToArray();
    }

    /// <summary>Each channel of each visible pixel is within <paramref name="tolerance"/>.</summary>
    public static void AssertClose(RgbaImage actual, RgbaImage expected, int tolerance, string what = "")
    {
        Assert.That(actual.Size, Is.EqualTo(expected.Size), what);
        int worst = 0;
        for (int i = 0; i < actual.Bytes.Length; i++)
        {
            if ((actual.Bytes[i | 3] | expected.Bytes[i | 3]) != 0)
                worst = Math.Max(worst, Math.Abs(actual.Bytes[i] - expected.Bytes[i]));
        }
        Assert.That(worst, Is.AtMost(tolerance), what);
    }

    public static void FuzzAll(IReadOnlyList<byte[]> samples, int rounds, Func<byte[], byte[]>? prepare = null) => Fuzz.Run(samples, file =>
    {
        file = prepare?.Invoke(file) ?? file;
        var context = new RunContext { MaxPixels = 1 << 18 };
        ImageHeader header = ImageDecoder.ReadHeader(new MemoryStream(file), "a", context);
        ImageDecoder.ReadExifTags(file, "a", context);
        Assert.That(ImageDecoder.Decode(file, "a", context).Size, Is.EqualTo(header.Size));
        AnimatedImage animation = AnimatedImage.Open(file, "a", context);
        Assert.That(animation.Decode().Count(frame => frame.Size == header.Size), Is.EqualTo(animation.Frames.Count).And.Positive);
    }, rounds);
}
