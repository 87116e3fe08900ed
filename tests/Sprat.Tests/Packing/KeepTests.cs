using Sprat.Geometry;
using Sprat.Packing;
using static Sprat.Tests.Packing.Packings;

namespace Sprat.Tests.Packing;

internal sealed class KeepTests
{
    private static readonly PackRules Fast = new(), Pages = new() { Multipack = true, MaxWidth = 20, MaxHeight = 20 };

    [Test]
    public void AReplacedItemFindsTheGapOfTheOldOne([Values(0, 2)] int padding)
    {
        PackItem[] items = Mixed(60, 5, 50);
        PackRules rules = Fast with { Padding = padding, Square = true };
        PackResult first = Pack(items, rules);
        foreach (PackItem replaced in items)
        {
            PackItem[] changed = [.. KeptAs(items, first).Select(item => item.Name == replaced.Name ? replaced : item)];
            Assert.That(Pack(changed, rules).Pages[0].Area, Is.LessThanOrEqualTo(first.Pages[0].Area));
        }
    }

    [Test]
    public void ASmallItemLeavesTheLargeGapToTheLargeOne()
    {
        PackResult result = Pack([At(0, 0, 0, 10, 10), At(0, 0, 10, 20, 5), At(0, 0, 15, 15, 5), .. Items((5, 5), (10, 10))], Fast);
        Assert.That(result.Placements.Skip(3), Is.EqualTo(new Placement[] { new(0, 15, 15, false), new(0, 10, 0, false) }));
    }

    [Test]
    public void ThePageGrowsTowardsASquare()
    {
        Assert.That(PageOf([At(0, 0, 0, 20, 10), .. Alike(2, 10, 10)], Fast), Is.EqualTo("20x20"));
        Assert.That(PageOf([At(0, 0, 0, 10, 20), .. Alike(2, 10, 10)], Fast), Is.EqualTo("20x20"));
    }

    [Test]
    public void OfTwoThatNowCrowdEachOtherOneMoves()
    {
        PackResult result = Pack([At(0, 0, 0, 10, 10), At(0, 10, 0, 10, 10)], Fast with { Padding = 2, MaxHeight = 10 });
        Assert.That(result.Placements.Select(place => place.X), Is.EqualTo(new[] { 0, 12 }));
    }

    [Test]
    public void ANewFrameJoinsItsGroup()
    {
        PackItem[] items = [At(0, 0, 0, 10, 10), At(1, 0, 0, 10, 10) with { Group = 7 }, At(2, 0, 0, 10, 10), Alike(1, 10, 10)[0] with { Group = 7 }];
        Assert.That(Pack(items, Pages).Placements.Select(place => place.Page), Is.EqualTo(new[] { 0, 1, 2, 1 }));
    }

    [Test]
    public void ANewPageTakesTheNumberOfAVacatedOne() =>
        Assert.That(Pack([At(0, 0, 0, 20, 20), At(2, 0, 0, 20, 20), .. Alike(1, 20, 20)], Pages).Placements[2].Page, Is.EqualTo(1));

    [Test]
    public void WhatFitsOnlyAfreshIsPackedAfreshWithAWarning()
    {
        List<string> warnings = [];
        Pack([At(0, 5, 0, 10, 10), .. Alike(1, 10, 10)], Fast with { FixedSize = new Size(20, 10) }, OneThread with { Warn = warnings.Add });
        Assert.That(warnings, Has.One.Contains("placed anew"));
    }

    private static PackItem At(int page, int x, int y, int width, int height) =>
        new("kept.png", new Size(width, height)) { Kept = new Placement(page, x, y, Rotated: false) };
}
