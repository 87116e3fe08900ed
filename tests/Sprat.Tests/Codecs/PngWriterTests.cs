using System.Buffers.Binary;
using System.IO.Compression;
using CsCheck;
using Sprat.Codecs;
using Sprat.Codecs.Png;
using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Runtime;
using StbImageSharp;

namespace Sprat.Tests.Codecs;

internal sealed class PngWriterTests
{
    [Test]
    public void AnotherDecoderReadsBackEveryByte() =>
        Gen.Select(Gen.OneOf(Gen.Int[1, 6], Gen.Int[1, 700], Gen.Int[8190, 8194]), Gen.Int[1, 120], Gen.Int, Gen.Bool).Check(test =>
        {
            RgbaImage image = Patchwork(test.Item1, test.Item2, test.Item3);
            byte[] png = Write(new PngRaster(image), test.Item4 ? PngCompression.Fast : PngCompression.Default, threads: 2);
            Assert.That(ImageResult.FromMemory(png, ColorComponents.RedGreenBlueAlpha).Data.AsSpan().SequenceEqual(image.Bytes));
            Assert.That(Inflate(png), Has.Length.EqualTo(image.Height * (image.Width * 4 + 1)));
        }, count: 150);

    [Test]
    public void PixelsOfEverySizeAreStored([Values(0, 2, 4, 6)] int type) => Gen.Select(Gen.Int[1, 300], Gen.Int[1, 40], Gen.Int).Check(test =>
    {
        var raster = new PngRaster(new Sprat.Geometry.Size(test.Item1, test.Item2), (PngColorType)type, 8, Patchwork(test.Item1, test.Item2, test.Item3).Memory);
        IEnumerable<byte> expected = Enumerable.Range(0, test.Item2).SelectMany(y => (byte[])[0, .. raster.Row(y)]);
        Assert.That(Inflate(Write(raster, PngCompression.Fast, threads: 1)).SequenceEqual(expected));
    }, count: 30);

    [Test]
    public void TheBytesDoNotDependOnTheThreadCount()
    {
        var raster = new PngRaster(Patchwork(900, 900, seed: 1));
        Assert.That(Write(raster, PngCompression.Default, threads: 5).AsSpan().SequenceEqual(Write(raster, PngCompression.Default, threads: 1)));
    }

    [Test]
    public void ASmoothImageIsFiltered()
    {
        var image = new RgbaImage(600, 400);
        for (int i = 0; i < image.Pixels.Length; i++)
            image.Pixels[i] = new Rgba((byte)(i % 600 / 3 + i / 600), (byte)(i % 600 + i / 1200), (byte)(i / 600)).Packed;
        Assert.That(Write(new PngRaster(image), PngCompression.Default, 1), Has.Length.LessThan(Write(new PngRaster(image), PngCompression.Fast, 1).Length / 4));
    }

    [Test]
    public void DecodingOnlyAlphaGivesTheSameAlpha()
    {
        foreach (string file in Directory.GetFiles(Repo.Shared("corpus/formats/pngsuite")).Concat(Directory.GetFiles(Repo.Shared("corpus/characters")).Order().Take(3)))
        {
            byte[] bytes = File.ReadAllBytes(file);
            uint[] whole = ImageDecoder.Decode(bytes, file, new RunContext()).Pixels.ToArray();
            uint[] alpha = ImageDecoder.DecodeAlpha(bytes, file, new RunContext(), new ScratchBuffer()).Pixels.ToArray();
            Assert.That(alpha.Select(pixel => pixel >> 24).SequenceEqual(whole.Select(pixel => pixel >> 24)), file);
        }
    }

    /// <summary>Flat areas, noise, ramps and near copies, so that matches begin and end everywhere, inside pixels too.</summary>
    private static RgbaImage Patchwork(int width, int height, int seed)
    {
        var random = new Random(seed);
        var image = new RgbaImage(width, height);
        for (int patches = random.Next(60); patches > 0; patches--)
        {
            Rect area = new Rect(random.Next(width), random.Next(height), 1 + random.Next(width), 1 + random.Next(height)).Intersect(image.Bounds);
            (int kind, uint color) = (random.Next(4), (uint)random.NextInt64());
            for (int y = area.Y; y < area.Bottom; y++)
            {
                Span<uint> row = image.Row(y);
                for (int x = area.X; x < area.Right; x++)
                    row[x] = kind switch { 0 => color, 1 => (uint)random.NextInt64(), 2 => color + (uint)(x + y * 257), _ => color ^ (uint)random.Next(2) << 8 * random.Next(4) };
            }
        }
        return image;
    }

    private static byte[] Write(PngRaster raster, PngCompression compression, int threads)
    {
        using var png = new MemoryStream();
        PngWriter.Write(raster, png, compression, new RunContext { Threads = threads });
        return png.ToArray();
    }

    // zlib checks the stream's checksum, which StbImageSharp does not.
    private static byte[] Inflate(byte[] png)
    {
        using MemoryStream packed = new(), rows = new();
        for (int at = 8, length; at < png.Length; at += length + 12)
        {
            length = BinaryPrimitives.ReadInt32BigEndian(png.AsSpan(at));
            if (png.AsSpan(at + 4).StartsWith("IDAT"u8))
                packed.Write(png, at + 8, length);
        }
        packed.Position = 0;
        using var zlib = new ZLibStream(packed, CompressionMode.Decompress);
        zlib.CopyTo(rows);
        return rows.ToArray();
    }
}
