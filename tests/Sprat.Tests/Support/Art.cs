using Sprat.Imaging;

namespace Sprat.Tests.Support;

/// <summary>Images that behave like real ones under lossy compression, and other programs' decoders to read the results.</summary>
internal static class Art
{
    /// <summary>Opaque waves with hard-edged patches and a little grain.</summary>
    public static RgbaImage Photo(int width, int height, int seed = 1)
    {
        var random = new Random(seed);
        var image = new RgbaImage(width, height);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                double light = ((x + y / 3) / 23 + y / 17) % 3 * 24 + random.Next(6);
                byte Wave(double phase) => (byte)(100 + 90 * Math.Sin(phase + seed) + light);
                image[x, y] = new Rgba(Wave(x / 19.0), Wave((x + y) / 31.0), Wave(y / 13.0));
            }
        }
        return image;
    }

    /// <summary>An oval of <see cref="Photo"/> with a soft edge. The clear corners keep their colour.</summary>
    public static RgbaImage Sprite(int width, int height, int seed = 1)
    {
        RgbaImage image = Photo(width, height, seed);
        for (int y = 0; y < height; y++)
        {
            for (int x = 0; x < width; x++)
            {
                double fromCentre = double.Hypot((x + 0.5) / width - 0.5, (y + 0.5) / height - 0.5);
                image[x, y] = image[x, y] with { A = byte.CreateSaturating((0.45 - fromCentre) * 2500) };
            }
        }
        return image;
    }

    /// <summary>Runs Python with Pillow's Image at hand, and returns what it printed.</summary>
    public static string Pillow(this Sandbox box, string script)
    {
        Sandbox.Require("/usr/bin/python3 -c 'import PIL'");
        box.Write("script.py", $"from PIL import Image\n{script}\n");
        return box.Ok("/usr/bin/python3 script.py").Text.TrimEnd();
    }

    public static RgbaImage ReadWithPillow(this Sandbox box, string file)
    {
        string[] size = box.Pillow($"i = Image.open('{file}').convert('RGBA'); print(*i.size); open('raw', 'wb').write(i.tobytes())").Split(' ');
        return new RgbaImage(new(int.Parse(size[0], null), int.Parse(size[1], null)), box.ReadBytes("raw"));
    }

    /// <summary>Equal in every byte, colour under alpha 0 included.</summary>
    public static void AssertSame(RgbaImage actual, RgbaImage expected)
    {
        Assert.That(actual.Size, Is.EqualTo(expected.Size));
        Assert.That(actual.Pixels.CommonPrefixLength(expected.Pixels), Is.EqualTo(expected.Pixels.Length), "the first pixel that differs");
    }

    public static void AssertClearAndOpaqueStay(RgbaImage actual, RgbaImage original) =>
        Assert.That(actual.Pixels.ToArray().Zip(original.Pixels.ToArray())
            .Count(pair => pair.Second >> 24 is 0 or 255 && pair.First >> 24 != pair.Second >> 24), Is.Zero);

    public static int CountColors(RgbaImage image) => image.Pixels.ToArray().Distinct().Count();
}
