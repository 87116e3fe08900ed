using Sprat.Codecs;
using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Packing;
using static Sprat.Tests.Packing.Packings;

namespace Sprat.Tests.Packing;

/// <summary>Work is counted, not timed, so fill is the same on every machine.</summary>
internal sealed class FillTests
{
    [TestCase("characters", 0.926, 0.950, 0.960)]
    [TestCase("shooter", 0.886, 0.982, 0.989)]
    [TestCase("ui", 0.895, 0.983, 0.987)]
    [TestCase("tiles", 0.981, 0.995, 0.995)]
    public void TheCorpusReachesItsTargets(string set, double fast, double compact, double rotating)
    {
        PackItem[] items = Items(Directory.EnumerateFiles(Repo.Shared($"corpus/{set}"), "*.png", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(path => Trimming.VisibleBox(ImageDecoder.Decode(File.ReadAllBytes(path), path, OneThread)) ?? new Rect(0, 0, 1, 1))
            .Select(box => (box.Width, box.Height)));
        var normal = new PackRules { Mode = PackMode.Compact, PreferRows = true };
        AssertDenseAndSquare(items, new PackRules(), fast);
        Assert.That(Fill(items, Pack(items, new PackRules { PreferRows = true })), Is.AtLeast(fast));
        AssertDenseAndSquare(items, normal, compact);
        AssertDenseAndSquare(items, normal with { Rotate = true }, rotating);
    }

    [TestCase(30, 10, 120, 0.89, 0.95)]
    [TestCase(200, 8, 128, 0.94, 0.97)]
    [TestCase(120, 200, 320, 0.92, 0.96)]
    [TestCase(20_000, 4, 64, 0.99, 0.99)]
    public void RandomSizesPackDensely(int count, int least, int most, double fast, double compact)
    {
        AssertDenseAndSquare(Mixed(count, least, most), new PackRules(), fast);
        AssertDenseAndSquare(Mixed(count, least, most), Compact, compact);
    }

    [TestCase(64, "80x80")]
    [TestCase(70, "80x90")]
    [TestCase(900, "300x300")]
    [TestCase(901, "310x300")]
    public void RowsOfEqualCellsMakeTheSquarestPage(int count, string page) =>
        Assert.That(PageOf(Alike(count, 10, 10), new PackRules { PreferRows = true }), Is.EqualTo(page));

    [Test]
    public void LikePicturesLieInLevelRowsInInputOrder()
    {
        PackItem[] items = Mixed(300, 90, 110);
        IGrouping<int, Placement>[] rows = [.. Pack(items, new PackRules { PreferRows = true }).Placements.GroupBy(place => place.Y)];
        Assert.That(rows, Has.Length.InRange(16, 19));
        Assert.That(rows.Select(row => row.Select(place => place.X)), Has.All.Ordered);
    }

    [Test]
    public void APinwheelIsFound() =>
        Assert.That(PageOf(Items((30, 20), (20, 30), (30, 20), (20, 30), (10, 10)), Compact), Is.EqualTo("50x50"));

    [Test]
    public void ACutUpSquareIsPutTogetherAgain([Range(1, 4)] int seed)
    {
        var random = new Random(seed);
        List<(int Width, int Height)> pieces = [(256, 256)];
        while (pieces.Count < 14)
        {
            (int width, int height) = pieces.MaxBy(piece => piece.Width * piece.Height);
            pieces.Remove((width, height));
            int cut = Math.Max(width, height) * random.Next(25, 75) / 100;
            pieces.AddRange(width > height ? [(cut, height), (width - cut, height)] : [(width, cut), (width, height - cut)]);
        }
        Assert.That(PageOf(Items(pieces), new PackRules { Mode = PackMode.PowerOfTwo }), Is.EqualTo("256x256"));
    }

    [Test]
    public void TheSearchSavesAPageThatTheGreedyPassNeeds()
    {
        PackItem[] items = Mixed(200, 30, 120);
        int side = (int)Math.Sqrt(items.Sum(item => item.Size.Area) / 4 / 0.98);
        PackRules rules = Compact with { Multipack = true, MaxWidth = side, MaxHeight = side, Rotate = true };
        Assert.That(Pack(items, rules with { Mode = PackMode.Fast }).Pages, Has.Count.EqualTo(5));
        Assert.That(Pack(items, rules with { Effort = PackEffort.Normal }).Pages, Has.Count.EqualTo(4));
    }

    [Test]
    public void TheSearchKeepsTogetherAGroupThatTheGreedyPassSplits()
    {
        PackItem[] group = [.. Mixed(170, 30, 120).Select(item => item with { Group = 1 })], items = [.. group, .. Mixed(40, 30, 120, seed: 2)];
        int side = (int)Math.Sqrt(group.Sum(item => item.Size.Area) / 0.97);
        var rules = new PackRules { Multipack = true, MaxWidth = side, MaxHeight = side };
        Assert.That(SplitGroups(items, Pack(items, rules)), Is.EqualTo(1));
        Assert.That(SplitGroups(items, Pack(items, rules with { Mode = PackMode.Compact })), Is.Zero);
    }

    private static void AssertDenseAndSquare(PackItem[] items, PackRules rules, double fill)
    {
        PackResult result = Pack(items, rules);
        Size page = result.Pages.Single();
        Assert.That(Fill(items, result), Is.GreaterThanOrEqualTo(fill), $"{rules}");
        Assert.That(page.LongerSide, Is.LessThanOrEqualTo(Math.Sqrt(page.Area) * 1.05));
    }
}
