using Sprat.Geometry;
using Sprat.Packing;
using Sprat.Runtime;
using static Sprat.Tests.Packing.Packings;

namespace Sprat.Tests.Packing;

internal sealed class PageRuleTests
{
    private static readonly PackRules Fast = new(), Pot = Compact with { Mode = PackMode.PowerOfTwo }, Grid = new() { Mode = PackMode.Grid };

    private static readonly (PackItem[] Items, PackRules Rules, string Pages)[] KnownPages =
    [
        (Alike(1, 1, 1), Compact with { Effort = PackEffort.Max }, "1x1"),
        (Alike(4, 10, 10), Fast with { Padding = 2 }, "22x22"),
        (Alike(4, 10, 10), Fast with { Padding = 2, Extrude = 1, BorderPadding = 3 }, "32x32"),
        (Alike(4, 10, 10), Fast with { Padding = 2, MaxWidth = 22, MaxHeight = 22 }, "22x22"),
        (Alike(4, 10, 10), Fast with { Align = 4 }, "24x24"),
        (Alike(1, 8, 8), Fast with { Align = 4, Extrude = 1 }, "16x16"),
        (Items((64, 30), (30, 30)), Fast with { Align = 4, Padding = 2, MaxWidth = 64 }, "64x64"),
        (Alike(1, 30, 10), Fast with { Square = true, SizeMultiple = 4 }, "32x32"),
        (Alike(1, 30, 10), Fast with { FixedSize = new Size(50, 40) }, "50x40"),
        (Alike(1, 30, 10), Fast with { MaxWidth = 10, Rotate = true }, "10x30"),
        (Alike(7, 10, 10), Fast with { MaxHeight = 19 }, "70x10"),
        (Alike(3, 60, 20), Pot with { MaxHeight = 32 }, "256x32"),
        (Alike(2, 60, 10), Pot, "64x32"),
        (Alike(16, 32, 32), Pot, "128x128"),
        (Alike(2, 60, 10), Pot with { Square = true }, "64x64"),
        (Alike(5, 64, 64), Pot with { MaxWidth = 200, MaxHeight = 200, Multipack = true }, "128x128 64x64"),
        (Alike(9, 10, 10), Fast with { MaxWidth = 25, MaxHeight = 25, Multipack = true }, "20x20 20x20 10x10"),
        (Alike(5, 10, 10), Fast with { FixedSize = new Size(25, 25), Multipack = true }, "25x25 25x25"),
        (Alike(900, 100, 100), Fast with { Multipack = true }, "3000x3000"),
        (Alike(10, 8, 8), Grid, "32x24"),
        (Alike(5, 8, 8), Grid with { Columns = 1, Padding = 1 }, "8x44"),
        (Alike(5, 8, 8), Grid with { Columns = 9 }, "40x8"),
        (Alike(7, 8, 8), Grid with { Columns = 3, MaxHeight = 20, Multipack = true }, "24x16 8x8"),
        ([], Fast, ""),
    ];

    private static readonly (PackItem[] Items, PackRules Rules, string Words)[] Misfits =
    [
        (Items((5, 5), (30, 10)), Fast with { MaxWidth = 20 }, "\"s1.png\" is 30x10.*--max-width 20.*--rotate"),
        (Alike(1, 20, 20), Fast with { MaxHeight = 20, Extrude = 1 }, "needs a page of 22x22.*--max-height 20"),
        (Alike(1, 90, 10), Pot with { MaxWidth = 100 }, @"--max-width 100 \(the size rules leave 64 pixels\)"),
        (Alike(1, 90, 10), Fast with { MaxHeight = 50, Square = true }, "--max-height 50.*50x50"),
        (Alike(5, 10, 10), Fast with { FixedSize = new Size(20, 20) }, "5 sprites.*--size 20x20.*try --multipack, --scale"),
        (Alike(5, 10, 10), Fast with { MaxWidth = 29, MaxHeight = 29 }, "--max-width 29 and --max-height 29.*--multipack, --mode compact"),
        (Alike(3, 10_000, 10_000), Fast with { Multipack = true }, "--max-pixels 268435456.*--max-width"),
        (Alike(5, 10, 10), Grid with { Columns = 4, MaxWidth = 30 }, "4 cells of 10x10.*--max-width 30.*--columns"),
        (Items((5, 5), (30, 10)), Grid with { MaxWidth = 20, Rotate = true }, "\"s1.png\" is 30x10.*--max-width 20"),
    ];

    private static readonly (PackRules Rules, string Words)[] Contradictions =
    [
        (Pot with { FixedSize = new Size(100, 64) }, "--size 100x64.*--mode pot"),
        (Pot with { SizeMultiple = 3 }, "--size-multiple 3.*--mode pot"),
        (Pot with { Align = 6 }, "--align 6.*--mode pot"),
        (Fast with { FixedSize = new Size(32, 64), Square = true }, "--size 32x64.*--square"),
        (Fast with { FixedSize = new Size(30, 64), SizeMultiple = 4 }, "--size 30x64.*--size-multiple 4"),
        (Fast with { FixedSize = new Size(64, 64), MaxHeight = 32 }, "--size 64x64.*--max-height 32"),
        (Fast with { FixedSize = new Size(20_000, 20_000) }, "--size.*--max-pixels"),
        (Fast with { MaxWidth = 10, SizeMultiple = 16 }, "--max-width 10.*--size-multiple"),
        (Fast with { Padding = 500_000_000 }, "--padding"),
    ];

    [Test]
    public void PagesHaveTheSizeThatTheRulesGive() =>
        Assert.That(KnownPages.Select(known => PageOf(known.Items, known.Rules)), Is.EqualTo(KnownPages.Select(known => known.Pages)));

    [Test]
    public void WhatDoesNotFitIsNamedWithTheFlagsThatHelp()
    {
        foreach ((PackItem[] items, PackRules rules, string words) in Misfits)
            Assert.That(() => Pack(items, rules), Throws.TypeOf<DoesNotFitException>().With.Message.Match($"{words}.*--shrink-to-fit"));
    }

    [Test]
    public void ContradictoryRulesAreNamed()
    {
        foreach ((PackRules rules, string words) in Contradictions)
            Assert.That(() => Pack(Alike(1, 1, 1), rules), Throws.TypeOf<SpratException>().With.Message.Match(words));
    }

    [Test]
    public void GridCellsFollowTheInputOrder()
    {
        PackResult result = Pack(Items((4, 9), (10, 2), (3, 3)), Grid with { Columns = 2, Padding = 1, Rotate = true });
        Assert.That(result.Placements, Is.EqualTo(new Placement[] { new(0, 0, 0, false), new(0, 11, 0, false), new(0, 0, 10, false) }));
        Assert.That(result.Pages, Is.EqualTo(new[] { new Size(21, 19) }));
    }

    [Test]
    public void GroupsStayOnOnePageWhereTheyFit([Values] PackMode mode)
    {
        int[] groups = [0, 0, 0, 1, 1, 1, 2, 2, 2, 2, 2];
        PackItem[] items = [.. Alike(groups.Length, 16, 16).Zip(groups, (item, group) => item with { Group = group })];
        PackResult result = Pack(items, Compact with { Mode = mode, MaxWidth = 32, MaxHeight = 32, Multipack = true });
        Assert.That((SplitGroups(items, result), result.Pages.Count), Is.EqualTo((1, 3)));
    }

    [Test]
    public void TheFinalCheckRefusesWhatBreaksTheRules()
    {
        void Verify(Placement second) =>
            ResultCheck.Verify(Alike(2, 4, 4), Fast with { Padding = 1 }, new PackResult([new Size(9, 6)], [new(0, 0, 0, false), second]));
        Assert.That(() => Verify(new(0, 5, 2, false)), Throws.Nothing);
        Assert.That(() => Verify(new(0, 4, 2, false)), Throws.Exception.Message.Contains("too close"));
        Assert.That(() => Verify(new(0, 5, 3, false)), Throws.Exception.Message.Contains("outside"));
        Assert.That(() => Verify(new(-1, 5, 0, false)), Throws.Exception.Message.Contains("outside"));
    }
}
