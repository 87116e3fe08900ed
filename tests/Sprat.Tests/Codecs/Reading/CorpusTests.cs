using Sprat.Codecs;
using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Runtime;

namespace Sprat.Tests.Codecs.Reading;

internal sealed class CorpusTests
{
    [TestCase("formats/pngsuite", 0)]
    [TestCase("formats/tga", 0)]
    [TestCase("formats/jpeg", 3)]
    [TestCase("shooter", 0)]
    [TestCase("tiles", 0)]
    public void StillImagesAgreeWithStb(string folder, int tolerance)
    {
        foreach (string path in Files(folder))
        {
            byte[] file = File.ReadAllBytes(path);
            Decoding.AssertClose(Decoding.Still(file, []), Decoding.WithStb(file), tolerance, path);
        }
    }

    [TestCase("formats/bmp")]
    [TestCase("formats/gif")]
    [TestCase("formats/webp")]
    public void FramesAgreeWithPillow(string folder)
    {
        Sandbox.Require("/usr/bin/python3 -c 'import PIL'");
        using var box = new Sandbox();
        box.Write("frames.py", """
            import sys
            from PIL import Image, ImageSequence
            for frame in ImageSequence.Iterator(Image.open(sys.argv[1])):
                sys.stdout.buffer.write(frame.convert("RGBA").tobytes())
            """);
        foreach (string path in Files(folder))
        {
            RgbaImage[] frames = Decoding.Frames(File.ReadAllBytes(path));
            byte[][] expected = [.. box.Ok($"/usr/bin/python3 frames.py '{path}'").Bytes.Chunk(frames[0].Bytes.Length)];
            Assert.That(frames, Has.Length.EqualTo(expected.Length));
            foreach ((RgbaImage frame, byte[] pixels) in frames.Zip(expected))
                Pictures.AssertSameVisible(frame, new RgbaImage(frame.Size, pixels), path);
        }
    }

    [Test]
    public void PhotoshopDocumentsAgreeWithImageMagick()
    {
        Sandbox.Require("convert -version");
        using var box = new Sandbox();
        foreach (string path in Files("formats/psd"))
        {
            // ImageMagick leaves the white matte in a grey merged image, so there the document's one layer is the reference.
            byte[] file = File.ReadAllBytes(path);
            bool isGrey = ImageDecoder.ReadHeader(file, path, new RunContext()).ColorType == ColorType.GreyAlpha;
            Decoding.AssertClose(Decoding.Still(file), Decoding.WithStb(box.Ok($"convert '{path}[{(isGrey ? 1 : 0)}]' png32:-").Bytes), isGrey ? 2 : 0, path);
        }
    }

    [Test]
    public void AnAsepriteFileMatchesItsExport()
    {
        string stem = Path.Join(Repo.Shared("corpus/sheets/aseprite-hash"), "16x16Deliveryman");
        byte[] file = File.ReadAllBytes($"{stem}.aseprite");
        RgbaImage sheet = Decoding.WithStb(File.ReadAllBytes($"{stem}.png"));
        RgbaImage[] frames = Decoding.Frames(file);
        Assert.That(frames, Has.Length.EqualTo(6));
        for (int index = 0; index < frames.Length; index++)
            Pictures.AssertSameVisible(frames[index], sheet.Crop(new Rect(16 * index, 0, 16, 16)));
        Assert.That(Decoding.Open(file).Tags.Select(tag => $"{tag.Name} {string.Join(",", tag.Frames)}"), Is.EqualTo(new[] { "idle 0,1", "walk 2,3,4,5" }));
    }

    [TestCase("formats/aseprite-features")]
    [TestCase("formats/psd")]
    public void MutationsAreRefusedOrRead(string folder) => Decoding.FuzzAll([.. Files(folder).Select(File.ReadAllBytes)], rounds: 1000);

    private static string[] Files(string folder)
    {
        string[] files = Directory.GetFiles(Repo.Shared($"corpus/{folder}"), "*", SearchOption.AllDirectories);
        Assert.That(files, Is.Not.Empty);
        return [.. files.Order(StringComparer.Ordinal)];
    }
}
