using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Layouts;

namespace Sprat.Tests.Pipeline;

/// <summary>What spratlayout's flags mean, seen in the pages that spratpack draws.</summary>
internal sealed class LayoutRuleTests : SandboxTest
{
    private static readonly Insets Margins = new(3, 5, 7, 2);

    [Test]
    public void APlainLayoutHasOnlyWhatSpratCliReads()
    {
        Box.Write("art/a.png", Pictures.Noise(20, 12, margins: Margins));
        Assert.That(Box.Ok("spratlayout art --padding 4").Text, Is.EqualTo("atlas 20,12\nscale 1\nsprite \"art/a.png\" 0,0 20,12\n"));
        Assert.That(Box.Ok("spratlayout art --trim-transparent").Text, Is.EqualTo("atlas 10,5\nscale 1\nsprite \"art/a.png\" 0,0 10,5 3,5 7,2\n"));
    }

    [TestCase("--trim-transparent --trim-margin 3", "0,2 4,0")]
    [TestCase("--trim-transparent --align 4", "0,4 4,0")]
    [TestCase("--trim-mode crop", "3,5 7,2 cropped")]
    [TestCase("--trim-mode crop --no-trim-transparent", "0,0 20,12")]
    public void TrimFlagsShapeTheBox(string flags, string ending)
    {
        Box.Write("a.png", Pictures.Noise(20, 12, margins: Margins));
        Assert.That(Box.Ok($"spratlayout a.png {flags}").Lines[^1], Does.EndWith(ending));
    }

    [Test]
    public void AClearImageStaysAsOnePixelWithItsSize()
    {
        Box.Write("a.png", new RgbaImage(9, 7));
        Assert.That(Box.Ok("spratlayout a.png --trim-transparent | tee layout.txt").Lines[^1], Does.EndWith("0,0 1,1 0,0 8,6"));
        Assert.That(Box.Pack()[0, 0].A, Is.Zero);
    }

    [TestCase("--rotate", Rotation.Clockwise)]
    [TestCase("--rotate-ccw", Rotation.CounterClockwise)]
    public void AFitThatExistsOnlyRotatedIsUsed(string flag, Rotation rotation)
    {
        Box.Write("a.png", Pictures.Noise(150, 80, margins: Margins));
        Assert.That(Box.Fails("spratlayout a.png --max-width 100"), Does.Contain("a.png").And.Contain("--max-width"));
        Assert.That(Box.LayOut($"a.png --max-width 100 --trim-transparent {flag}").Sprites[0].Rotation, Is.EqualTo(rotation));
        Box.Pack();
        Assert.That(Box.CheckIndependently("page.png"), Does.Contain("1 compared"));
    }

    [Test]
    public void DuplicatesShareARectangleAndKeepTheirOffsets()
    {
        RgbaImage original = Pictures.Noise(20, 12, margins: Margins), mirrored = original.Clone();
        for (int y = 0; y < mirrored.Height; y++)
            mirrored.Row(y).Reverse();
        Box.Write("art/a.png", original);
        Box.Write("art/mirrored.png", mirrored);
        Box.Write("art/moved.png", Pictures.Noise(11, 9, margins: new Insets(1, 0, 0, 4)));
        Layout layout = Box.LayOut("--deduplicate art --trim-transparent");
        Assert.That(layout.Sprites.Select(sprite => sprite.AliasOf), Is.EqualTo(new int?[] { null, null, 0 }));
        Box.Pack();
        Assert.That(Box.CheckIndependently("page.png"), Does.Contain("3 compared"));
        Assert.That(Box.LayOut("art --trim-transparent").Sprites.Select(sprite => sprite.AliasOf), Has.All.Null);
    }

    [Test]
    public void AGridCutsEveryCellByOneBox()
    {
        Box.Write("art/0.png", Pictures.Noise(20, 12, 1, new Insets(3, 5, 7, 2)));
        Box.Write("art/1.png", Pictures.Noise(20, 12, 2, new Insets(6, 1, 4, 6)));
        Box.Write("art/2.png", new RgbaImage(20, 12));
        Layout layout = Box.LayOut("art --mode grid --columns 1 --trim-transparent");
        Assert.That(layout.Sprites.Select(sprite => sprite.Trim), Has.All.EqualTo(new Insets(3, 1, 4, 2)));
        Assert.That(layout.Sprites.Select(sprite => sprite.Frame.Y), Is.EqualTo(new[] { 0, 9, 18 }));
    }

    [Test]
    public void KeepLeavesUnchangedSpritesAloneAndWarnsOfWaste()
    {
        for (int i = 0; i < 12; i++)
            Box.Write($"art/s{i}.png", Pictures.Noise(10 + 3 * i, 40 - 2 * i, i));
        Layout before = Box.LayOut("art --padding 1");
        Box.Write("art/new.png", Pictures.Noise(30, 30));
        Box.Write("art/s4.png", Pictures.Noise(7, 7));
        Box.Ok("spratlayout art --padding 1 --keep layout.txt -o layout.txt");
        Layout after = LayoutReader.Read(Box.ReadText("layout.txt"));
        foreach (Sprite sprite in before.Sprites.Where(sprite => sprite.Name != "s4"))
            Assert.That(after.Named(sprite.Name).Frame, Is.EqualTo(sprite.Frame));
        Box.Pack();
        Assert.That(Box.CheckIndependently("page.png", padding: 1), Does.Contain("13 compared"));

        string farthest = after.Sprites.MaxBy(sprite => sprite.Frame.X + sprite.Frame.Y)!.Path;
        Assert.That(Box.Ok($"spratlayout {farthest} --keep layout.txt").Error, Does.Contain("a fresh layout would be"));
    }

    [Test]
    public void AnimationsStayOnOnePageOrAreNamed()
    {
        foreach (string name in new[] { "a_1", "b_1", "a_2", "b_2", "a_3", "b_3" })
            Box.Write($"art/{name}.png", Pictures.Noise(10, 10));
        Layout layout = Box.LayOut("art/*_1.png art/*_2.png art/*_3.png --multipack --max-width 20 --max-height 20");
        Assert.That(layout.Sprites.GroupBy(sprite => sprite.Page, sprite => sprite.Name[0]).Select(page => string.Concat(page)), Is.EquivalentTo(new[] { "aaa", "bbb" }));
        Assert.That(Box.Ok("spratlayout art --multipack --max-width 20 --max-height 10").Error, Does.Contain("the frames of \"a\" do not fit on one page"));
    }

    [TestCase("--scale 0,5", 0.5)]
    [TestCase("--scale 2 --allow-upscale", 2)]
    [TestCase("--scale 0.5 --source-resolution 400x200 --target-resolution 100x100", 0.25)]
    [TestCase("--source-resolution 400x200 --target-resolution 100x100 --resolution-reference smallest", 0.25)]
    [TestCase("--shrink-to-fit --max-width 100", 0.502)]
    [TestCase("--shrink-to-fit --max-width 200", 1)]
    [TestCase("--scale 0.0001", 0.0001)]
    public void ScaleFlagsMultiply(string flags, double scale)
    {
        Box.Write("a.png", Pictures.Noise(200, 40));
        Assert.That(Box.LayOut($"a.png {flags}").Scale, Is.EqualTo(scale));
        Assert.That(Box.Pack().Width, Is.EqualTo(Math.Max(1, (int)(200 * scale))));
    }

    [TestCase("--scale 2", "--allow-upscale")]
    [TestCase("--scale 0", "above 0")]
    [TestCase("--source-resolution 4x4", "both or neither")]
    [TestCase("--columns 2", "--mode grid")]
    [TestCase("--hull-shared", "--hull N")]
    [TestCase("--depfile d", "-o FILE")]
    [TestCase("--mode compat", "did you mean \"compact\"?")]
    public void FlagsThatCannotWorkSayWhy(string flags, string message)
    {
        Box.Write("a.png", Pictures.Noise(4, 4));
        Assert.That(Box.Fails($"spratlayout a.png {flags}"), Does.Contain(message));
    }

    [Test]
    public void TheReportGoesToStandardError()
    {
        Box.Write("art/a.png", Pictures.Noise(8, 4));
        Box.Write("art/b.png", Pictures.Noise(8, 4));
        Assert.That(Box.Ok("spratlayout art --deduplicate --square --report").Error, Does.Contain("pages: 1\n").And.Contain("aliases: 1\nfill: 50.00%\nGPU bytes: 256 "));
    }

    [Test]
    public void HullsCoverEveryVisiblePixel([Values("", "--scale 0.37", "--scale 1.5 --allow-upscale", "--hull-shared")] string flags)
    {
        Samples.SampleSprites.Write(Box.PathOf("art"));
        Layout layout = Box.LayOut($"art/swim_*.png art/star.png --hull 7 --trim-transparent --rotate {flags}");
        RgbaImage page = Box.Pack();
        foreach (Sprite sprite in layout.Sprites)
        {
            IReadOnlyList<RealPoint> hull = sprite.Hull!;
            Assert.That(hull, Has.Count.InRange(3, 7).And.All.Matches<RealPoint>(p => p.X >= 0 && p.Y >= 0 && p.X <= sprite.UprightSize.Width && p.Y <= sprite.UprightSize.Height));
            RgbaImage pixels = layout.Restore(sprite, page).Crop(SpriteCanvas.Of(sprite, layout.Scale).Box);
            bool Inside(int x, int y) => hull.Zip([.. hull.Skip(1), hull[0]], (a, b) => (b.X - a.X) * (y - a.Y) - (b.Y - a.Y) * (x - a.X)).All(side => side > -1e-6);
            IEnumerable<(int X, int Y)> visible = Enumerable.Range(0, pixels.Width * pixels.Height).Select(i => (X: i % pixels.Width, Y: i / pixels.Width)).Where(p => pixels[p.X, p.Y].A > 0);
            Assert.That(visible.Where(p => !(Inside(p.X, p.Y) && Inside(p.X + 1, p.Y) && Inside(p.X, p.Y + 1) && Inside(p.X + 1, p.Y + 1))), Is.Empty, sprite.Name);
        }
        if (flags == "--hull-shared")
            Assert.That(layout.Sprites.Take(6).Select(sprite => sprite.Hull), Has.All.EqualTo(layout.Sprites[0].Hull));
    }
}
