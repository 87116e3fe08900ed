using Sprat.Geometry;
using Sprat.Imaging;

namespace Sprat.Tests.Pipeline;

/// <summary>What spratpack does to colours: alpha modes, dithering, palettes and filters.</summary>
internal sealed class PixelOptionTests : SandboxTest
{
    private static readonly Rect Left = new(0, 0, 30, 20), Right = new(30, 0, 30, 20);

    [TestCase("", "200,100,50,128", "9,9,9,0", "0,0,0,0")]
    [TestCase("--alpha clear", "200,100,50,128", "0,0,0,0", "0,0,0,0")]
    [TestCase("--alpha bleed", "200,100,50,128", "200,100,50,0", "200,100,50,0")]
    [TestCase("--dilate 1", "200,100,50,128", "200,100,50,0", "0,0,0,0")]
    [TestCase("--alpha premultiply", "100,50,25,128", "0,0,0,0", "0,0,0,0")]
    [TestCase("--premultiply-alpha --format png8", "100,50,25,128", "0,0,0,0", "0,0,0,0")]
    [TestCase("--premultiply-alpha --no-premultiply-alpha", "200,100,50,128", "9,9,9,0", "0,0,0,0")]
    [TestCase("--background black --premultiply-alpha", "100,50,25", "0,0,0", "0,0,0")]
    [TestCase("--filter grayscale", "124,124,124,128", "9,9,9,0", "0,0,0,0")]
    [TestCase("--filter mask", "255,255,255,128", "255,255,255,0", "255,255,255,0")]
    [TestCase("--pixel-format alpha8", "0,0,0,128", "0,0,0,0", "0,0,0,0")]
    [TestCase("--pixel-format rgba4444 --no-dither", "204,102,51,136", "17,17,17,0", "0,0,0,0")]
    public void EachModeGivesItsPixels(string flags, string visible, string hidden, string outside)
    {
        Box.Write("a.png", new RgbaImage(new Size(2, 1), [200, 100, 50, 128, 9, 9, 9, 0]));
        Box.Write("layout.txt", "atlas 3,1\nsprite \"a.png\" 0,0 2,1\n");
        RgbaImage page = Box.Pack(flags);
        Assert.That(new[] { page[0, 0], page[1, 0], page[2, 0] }, Is.EqualTo(new[] { visible, hidden, outside }.Select(Rgba.Parse)));
    }

    [Test]
    public void DitheringNeverCrossesFromOneSpriteToAnother([Values("rgb565", "rgba4444", "rgba5551")] string pixels)
    {
        SideBySide(Art.Photo(30, 20, 1), Art.Photo(30, 20, 2));
        RgbaImage first = Box.Pack($"--pixel-format {pixels}").Crop(Right);
        SideBySide(Pictures.Noise(30, 20), Art.Photo(30, 20, 2));
        Art.AssertSame(Box.Pack($"--pixel-format {pixels}").Crop(Right), first);
        Assert.That(Box.Pack($"--pixel-format {pixels} --no-dither").Crop(Right).Bytes.SequenceEqual(first.Bytes), Is.False);
    }

    [Test]
    public void DitheredPremultipliedColourStaysWithinItsAlpha()
    {
        SideBySide(Pictures.Solid(30, 20, new Rgba(250, 240, 230, 90)), Art.Sprite(30, 20));
        IEnumerable<Rgba> colors = Box.Pack("--pixel-format rgba4444 --premultiply-alpha").Pixels.ToArray().Select(Rgba.Unpack);
        Assert.That(colors.Where(color => Math.Max(color.R, Math.Max(color.G, color.B)) > color.A), Is.Empty);
    }

    [Test]
    public void TwinsOnAPng8PageAreDitheredAlike()
    {
        SideBySide(Art.Photo(30, 20), Art.Photo(30, 20));
        RgbaImage page = Box.Pack("--colors 16");
        Art.AssertSame(page.Crop(Left), page.Crop(Right));
    }

    [Test]
    public void ExtrusionRepeatsTheDitheredEdge()
    {
        Box.Write("a.png", Art.Photo(30, 20));
        Rect frame = Box.LayOut("a.png --extrude 2").Sprites[0].Frame;
        RgbaImage page = Box.Pack("--pixel-format rgba4444"), expected = page.Clone();
        Blit.Extrude(expected, frame, 2);
        Art.AssertSame(page, expected);
    }

    [Test]
    public void ExtrusionWithNoRoomLeavesDitheredSpritesWhole()
    {
        SideBySide(Art.Photo(30, 20, 1), Art.Photo(30, 20, 2));
        Art.AssertSame(Box.Pack("--pixel-format rgba4444 --extrude 2 -q"), Box.Pack("--pixel-format rgba4444"));
    }

    [Test]
    public void TokensTouchOnlyTheirSprite()
    {
        RgbaImage photo = Art.Photo(30, 20);
        SideBySide(photo, photo, "colors=4");
        RgbaImage plain = Box.Pack();
        SideBySide(photo, photo, "colors=4 dither");
        RgbaImage dithered = Box.Pack();
        Assert.That(new[] { plain, dithered }.Select(page => Art.CountColors(page.Crop(Right))), Is.All.EqualTo(4));
        Assert.That(plain.Bytes.SequenceEqual(dithered.Bytes), Is.False);
        Art.AssertSame(dithered.Crop(Left), photo);

        SideBySide(photo, photo, "dither");
        RgbaImage mixed = Box.Pack("--pixel-format rgba4444 --no-dither");
        Art.AssertSame(mixed.Crop(Right), Box.Pack("--pixel-format rgba4444").Crop(Right));
        Channels.Map(photo.Pixels, TexelFormat.Rgba4444.Nearest);
        Art.AssertSame(mixed.Crop(Left), photo);
    }

    [Test]
    public void PalettesSwapColoursBeforeScaling()
    {
        Rgba red = new(255, 0, 0), blue = new(0, 0, 255), green = new(0, 255, 0);
        Box.Write("from.png", new RgbaImage(new Size(3, 1), [255, 0, 0, 255, 0, 0, 255, 255, 0, 255, 0, 0]));
        Box.Write("to.png", new RgbaImage(new Size(3, 1), [0, 0, 255, 255, 255, 0, 0, 255, 1, 1, 1, 255]));
        RgbaImage Paint(Rgba first, Rgba second)
        {
            RgbaImage image = Pictures.Solid(30, 20, first);
            Blit.Fill(image, new Rect(5, 5, 9, 9), second with { A = 100 });
            Blit.Fill(image, new Rect(20, 3, 3, 3), green);
            return image;
        }

        SideBySide(Paint(blue, red), Paint(red, blue));
        RgbaImage expected = Box.Pack("--scale 0.5");
        SideBySide(Paint(red, blue), Paint(blue, red));
        Art.AssertSame(Box.Pack("--scale 0.5 --palette-from from.png --palette-to to.png"), expected);
    }

    [TestCase("--palette-from a.png", "give both")]
    [TestCase("--palette-from a.png --palette-to small.png", "one size")]
    [TestCase("--palette-from a.png --palette-to b.png", "turns #010203 into both")]
    [TestCase("--palette-from a.png --palette-to layout.txt", "\"layout.txt\"")]
    public void ABadPaletteIsRefused(string flags, string remark)
    {
        SideBySide(Pictures.Solid(30, 20, new Rgba(1, 2, 3)), Pictures.Noise(30, 20));
        Box.Write("small.png", Pictures.Noise(2, 2));
        Assert.That(Box.Fails($"spratpack layout.txt {flags}"), Does.Contain(remark));
    }

    private void SideBySide(RgbaImage left, RgbaImage right, string rightTokens = "")
    {
        Box.Write("a.png", left);
        Box.Write("b.png", right);
        Box.Write("layout.txt", $"atlas 60,20\nsprite \"a.png\" 0,0 30,20\nsprite \"b.png\" 30,0 30,20 {rightTokens}\n");
    }
}
