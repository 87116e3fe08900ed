using CsCheck;
using Sprat.Codecs.Png;
using Sprat.Imaging;
using Sprat.Runtime;
using StbImageSharp;

namespace Sprat.Tests.Codecs;

internal sealed class PngWriterTests
{
    [Test]
    public void AnotherDecoderReadsBackEveryByte() =>
        Gen.Select(Gen.Int[1, 700], Gen.Int[1, 500], Gen.Enum<PngCompression>()).Check(shape =>
        {
            RgbaImage image = Pictures.Noise(shape.Item1, shape.Item2);
            using var png = new MemoryStream();
            PngWriter.Write(image, png, shape.Item3, new RunContext());
            Assert.That(ImageResult.FromMemory(png.ToArray(), ColorComponents.RedGreenBlueAlpha).Data.AsSpan().SequenceEqual(image.Bytes));
        }, count: 20);
}
