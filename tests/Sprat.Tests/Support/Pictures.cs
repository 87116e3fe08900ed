using Sprat.Codecs.Png;
using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Runtime;

namespace Sprat.Tests.Support;

/// <summary>Images for tests, and how to compare them.</summary>
internal static class Pictures
{
    /// <summary>Opaque noise, which no flip, turn or shift leaves the same, inside clear margins.</summary>
    public static RgbaImage Noise(int width, int height, int seed = 1, Insets margins = default)
    {
        var random = new Random(seed);
        var image = new RgbaImage(width, height);
        Rect box = margins.Inside(image.Size);
        for (int y = box.Y; y < box.Bottom; y++)
        {
            for (int x = box.X; x < box.Right; x++)
                image.Row(y)[x] = (uint)random.Next(1 << 24) | 0xFF000000;
        }
        return image;
    }

    public static RgbaImage Solid(int width, int height, Rgba color)
    {
        var image = new RgbaImage(width, height);
        image.Pixels.Fill(color.Packed);
        return image;
    }

    public static byte[] Png(RgbaImage image)
    {
        using var bytes = new MemoryStream();
        PngWriter.Write(image, bytes, PngCompression.Default, new RunContext { Threads = 1 });
        return bytes.ToArray();
    }

    /// <summary>Equal in alpha everywhere, and in colour wherever alpha is not 0.</summary>
    public static void AssertSameVisible(RgbaImage actual, RgbaImage expected, string what = "")
    {
        Assert.That(actual.Size, Is.EqualTo(expected.Size), what);
        ReadOnlySpan<uint> got = actual.Pixels, wanted = expected.Pixels;
        for (int i = 0; i < got.Length; i++)
        {
            if (got[i] != wanted[i] && (got[i] | wanted[i]) >> 24 != 0)
                Assert.Fail($"{what} pixel {i % actual.Width},{i / actual.Width} is {Rgba.Unpack(got[i])}, expected {Rgba.Unpack(wanted[i])}");
        }
    }
}
