using Sprat.Geometry;
using Sprat.Imaging;

namespace Sprat.Tests.Sources;

internal sealed class CacheTests : SandboxTest
{
    private const string LayOut = "spratlayout art art/a.png@2x1 --trim-transparent --deduplicate --hull 6";
    private string expected = "";

    [SetUp]
    public void MakeArt()
    {
        Box.Write("art/a.png", Pictures.Noise(16, 16, seed: 1, new Insets(1, 2, 3, 4)));
        Box.Write("art/b.png", Pictures.Noise(16, 16, seed: 1, new Insets(3, 4, 1, 2)));
        expected = Box.Ok($"sleep 0.05; {LayOut} --no-cache").Text;
    }

    [Test]
    public void AWarmRunOpensNoImageAndGivesTheSameLayout()
    {
        Sandbox.Require("strace -o /dev/null true");
        Assert.That(Box.Ok("ls $TMPDIR").Text, Does.Not.Contain("sprat"));
        string OpenedImages() => Box.Ok($"strace -f -e trace=openat -o trace {LayOut} >got; grep -c png trace || true").Text.Trim();
        Assert.That(OpenedImages(), Is.EqualTo("3"));
        Assert.That(OpenedImages(), Is.EqualTo("0"));
        Assert.That(Box.ReadText("got"), Is.EqualTo(expected));
    }

    [Test]
    [Platform("Linux")]
    public void AChangeThatKeepsTheSizeAndTheTimeIsSeen()
    {
        // Bytes after the end of a PNG are ignored, which lets two pictures have one length.
        byte[] Padded(Insets margins) => [.. Pictures.Png(Pictures.Noise(16, 16, 1, margins)).Concat(new byte[2000]).Take(2000)];
        Box.Write("one/a.png", Padded(new Insets(1, 1, 1, 1)));
        Box.Write("next.png", Padded(new Insets(5, 1, 1, 1)));
        Box.Ok("sleep 0.05; touch -r one/a.png next.png; spratlayout one --trim-transparent; cat next.png >one/a.png; touch -r next.png one/a.png");
        Assert.That(Box.LayOut("one --trim-transparent").Sprites[0].Trim, Is.EqualTo(new Insets(5, 1, 1, 1)));
    }

    [TestCase("truncate -s -9 $f")]
    [TestCase(": >$f")]
    [TestCase("printf X | dd of=$f bs=1 seek=90 conv=notrunc")]
    [TestCase("rm $f; mkdir $f")]
    [TestCase("rm -r $TMPDIR/sprat-*; touch $TMPDIR/sprat-$(id -u)")]
    public void ADamagedCacheIsIgnored(string damage) =>
        Assert.That(Box.Ok($"{LayOut} >/dev/null; f=$(ls $TMPDIR/sprat-*/*) || exit; {damage}; {LayOut}").Text, Is.EqualTo(expected));

    [Test]
    [Platform("Linux")]
    public void ATemporaryFolderThatCannotBeWrittenIsNoObstacle()
    {
        Outcome outcome = Box.Ok($"TMPDIR=/proc {LayOut}");
        Assert.That((outcome.Text, outcome.Error), Is.EqualTo((expected, "")));
        Assert.That(Box.Fails("tar cf in.tar art; TMPDIR=/proc spratlayout - <in.tar"), Does.Contain("set TMPDIR"));
    }

    [Test]
    [Platform("Linux")]
    public void AFolderThatOthersCanWriteToIsNotUsed() =>
        Assert.That(Box.Ok($"d=$TMPDIR/sprat-$(id -u); mkdir -m 777 $d; {LayOut} >/dev/null; ls $d").Text, Is.Empty);

    [Test]
    public void FiftyRunsAtOnceAgree()
    {
        Box.Ok($"for i in $(seq 50); do {LayOut} >out$i & done; wait");
        Assert.That(Enumerable.Range(1, 50).Select(i => Box.ReadText($"out{i}")), Has.All.EqualTo(expected));
    }

    [Test]
    public void OldEntriesArePruned() => Assert.That(
        Box.Ok($"{LayOut} >/dev/null; d=$(echo $TMPDIR/sprat-*); touch -d '61 minutes ago' $d/old; touch -d '50 minutes ago' $d/recent; {LayOut} >/dev/null; ls $d").Text,
        Does.Contain("recent").And.Not.Contain("old"));

    [Test]
    public void OtherTrimRulesDoNotShareEntries()
    {
        RgbaImage faint = Pictures.Noise(8, 8, margins: new Insets(2, 2, 2, 2));
        faint[0, 0] = new Rgba(9, 9, 9, 5);
        Box.Write("faint.png", faint);
        Box.Ok("sleep 0.05");
        Assert.That(Box.LayOut("faint.png --trim-transparent").Pages[0], Is.EqualTo(new Size(6, 6)));
        Assert.That(Box.LayOut("faint.png --trim-transparent --trim-threshold 5").Pages[0], Is.EqualTo(new Size(4, 4)));
    }

    [Test]
    public void AWarningComesAgainFromTheCache()
    {
        byte[] png = Box.ReadBytes("art/a.png");
        png[^13] ^= 1;
        Box.Write("art/a.png", png);
        Assert.That(Box.Ok("sleep 0.05; spratlayout art --trim-transparent 2>/dev/null; spratlayout art --trim-transparent").Error, Does.Contain("warning").And.Contain("art/a.png"));
    }
}
