using System.Text.Json.Nodes;
using System.Xml.Linq;
using Sprat.Imaging;

namespace Sprat.Tests.Images;

/// <summary>spratimage compare and curve.</summary>
internal sealed class ScoreTests : SandboxTest
{
    private JsonNode Compare(string arguments) => JsonNode.Parse(Box.Ok($"spratimage compare --json {arguments}").Text)!;

    [TestCase(263, 301, false, "i.save('b', 'JPEG', quality=30); i = Image.open('b')")]
    [TestCase(180, 176, false, "i = i.point(lambda v: 226 + v // 9)")]
    [TestCase(95, 50, true, "i = i.resize((40, 20)).resize(i.size)")]
    [TestCase(11, 13, false, "i = i.quantize(8)")]
    public void ScoresAgreeWithIndependentImplementations(int width, int height, bool hasAlpha, string damage)
    {
        Sandbox.Require("/usr/bin/python3 -c 'import skimage'");
        Box.Write("a.png", hasAlpha ? Art.Sprite(width, height) : Art.Photo(width, height));
        Box.Pillow($"i = Image.open('a.png').convert('{(hasAlpha ? "RGBA" : "RGB")}'); {damage}; i.save('b.png')");
        JsonNode ours = Compare("a.png b.png");
        JsonObject theirs = JsonNode.Parse(Box.Ok($"/usr/bin/python3 '{Repo.File("tests/tools/reference_scores.py")}' a.png b.png").Text)!.AsObject();
        Assert.That(theirs, Has.Count.EqualTo(5));
        foreach ((string name, JsonNode? value) in theirs)
            Assert.That((double)ours[name]!, Is.EqualTo((double)value!).Within(1e-4), name);
        Assert.That((double)ours["bits_per_pixel"]!, Is.EqualTo(8.0 * Box.ReadBytes("b.png").Length / (width * height)).Within(1e-4));
    }

    [Test]
    public void HiddenColourIsIgnoredAndAlphaIsNot()
    {
        RgbaImage sprite = Art.Sprite(40, 30);
        Box.Write("a.png", sprite);
        Alpha.Clear(sprite);
        Box.Write("cleared.png", sprite);
        JsonNode same = Compare("a.png cleared.png --min-ssim 1");
        Assert.That(((string)same["psnr"]!, (double)same["rgb_ssim"]!), Is.EqualTo(("inf", 1.0)));
        foreach (int backdrop in new[] { 0, 0xFFFFFF })
        {
            Box.Write("flat.png", Alpha.Flattened(sprite, Rgba.FromRgb(backdrop)));
            Assert.That((double)Compare("a.png flat.png")["psnr"]!, Is.LessThan(10));
        }
    }

    [TestCase(1, 1)]
    [TestCase(2, 40)]
    [TestCase(40, 7)]
    public void TinyImagesAreScoredAsFarAsTheyCanBe(int width, int height)
    {
        Box.Write("a.png", Pictures.Noise(width, height, 1));
        Box.Write("b.png", Pictures.Noise(width, height, 2));
        JsonNode scores = Compare("a.png b.png");
        Assert.That((double)scores["ssim"]!, Is.InRange(-1, 0.9999));
        Assert.That(scores["psnr_hvs_m"], Is.Null);
    }

    [Test]
    public void TheCheckFailsBelowItsThresholdAndTheDiffShowsWhere()
    {
        RgbaImage image = Art.Photo(40, 30);
        Box.Write("a.png", image);
        image[17, 12] = default;
        Box.Write("b.png", image);
        Box.Ok("spratimage compare a.png - --min-ssim 0.5 <b.png");
        Outcome outcome = Box.Run("spratimage compare a.png b.png --min-ssim 0.9999 --diff d.png");
        Assert.That((outcome.ExitCode, outcome.Text.Contains("ms_ssim:"), outcome.Error.Contains("below --min-ssim 0.9999")), Is.EqualTo((1, true, true)));
        RgbaImage diff = Box.ReadImage("d.png");
        Assert.That(Enumerable.Range(0, 40 * 30).Where(i => Rgba.Unpack(diff.Pixels[i]).R > 64), Is.EqualTo(new[] { 12 * 40 + 17 }));
    }

    [Test]
    public void FoldersArePairedByPathWhateverTheExtension()
    {
        Box.Write("a/ui/x.png", Art.Photo(20, 20));
        Box.Ok("spratimage convert a b -r --format webp");
        Box.Write("a/alone.png", Art.Photo(20, 20));
        Outcome outcome = Box.Run("spratimage compare a b -r --json --diff d");
        Assert.That((outcome.ExitCode, (string)JsonNode.Parse(outcome.Text)!.AsArray().Single()!["b"]!, Box.Exists("d/ui/x.png")),
            Is.EqualTo((1, "b/ui/x.webp", true)));
        Assert.That(outcome.Error, Does.Contain("a/alone.png"));
    }

    [Test]
    public void ACurvesRowsAreWhatConvertAndCompareGive()
    {
        Box.Write("=a,<b>.png", Art.Photo(64, 48));
        string[] lines = Box.Ok("spratimage curve =a*.png --step 40 --svg c.svg").Lines;
        Assert.That(lines[0], Is.EqualTo("file,format,quality,bytes,bits_per_pixel,psnr,ssim,rgb_ssim,ms_ssim,psnr_hvs_m"));
        Assert.That(lines[1], Does.StartWith("\"'=a,<b>.png\","));
        string[][] rows = [.. lines.Skip(1).Select(line => line.Split(',')[2..])];
        Assert.That(rows.Select(row => row[0] + row[1]), Is.EqualTo(new[] { "jpeg20", "jpeg60", "jpeg100", "webp20", "webp60", "webp100" }));
        foreach (string[] row in new[] { rows[1], rows[4] })
        {
            Box.Ok($"spratimage convert =a*.png b --format {row[0]} --quality {row[1]}");
            Assert.That((row[2], row[5]), Is.EqualTo(($"{Box.ReadBytes("b").Length}", Compare("=a*.png b")["ssim"]!.ToString())));
        }
        XElement[] plotted = [.. XDocument.Parse(Box.ReadText("c.svg")).Descendants().Where(element => element.Name.LocalName == "polyline")];
        Assert.That(plotted.Select(line => line.Attribute("points")!.Value), Has.Exactly(10).Items.And.All.Match(@"^[\d.]+,[\d.]+( [\d.]+,[\d.]+)+$"));
    }

    [Test]
    public void AFlatImageStillPlots()
    {
        Box.Write("a.png", Pictures.Solid(4, 4, new Rgba(128, 128, 128)));
        Box.Ok("spratimage curve a.png --step 99 --svg c.svg");
        Assert.That(Box.ReadText("c.svg"), Does.Not.Contain("NaN").And.Not.Contain("Infinity"));
    }
}
