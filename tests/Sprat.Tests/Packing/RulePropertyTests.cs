using CsCheck;
using Sprat.Packing;
using static Sprat.Tests.Packing.Packings;

namespace Sprat.Tests.Packing;

internal sealed class RulePropertyTests
{
    private static readonly PackMode[] FreeModes = [PackMode.Fast, PackMode.Compact, PackMode.PowerOfTwo];

    [Test]
    public void EveryResultKeepsEveryRule([Values] PackMode mode)
    {
        const int Cases = 400;
        int packed = 0;
        PackingCases.In(mode).Check(given => packed += TryPack(given.Items, given.Rules) is null ? 0 : 1, Cases);
        Assert.That(packed, Is.GreaterThan(Cases / 2));
    }

    [Test]
    public void ThePixelLimitHolds([Values] PackMode mode) => Gen.Select(PackingCases.In(mode), Gen.Int[2000, 30_000]).Check(given =>
    {
        ((PackItem[] items, PackRules rules), int maxPixels) = given;
        TryPack(items, rules with { FixedSize = null }, OneThread with { MaxPixels = maxPixels });
    });

    [Test]
    public void WithMultipackAllFitsThatFitsAlone() => PackingCases.In(FreeModes).Check(given =>
    {
        PackRules rules = given.Rules with { Multipack = true };
        bool eachFits = given.Items.DistinctBy(item => (item.Size, item.MayRotate)).All(item => TryPack([item], rules) is not null);
        Assert.That(TryPack(given.Items, rules) is not null, Is.EqualTo(eachFits));
    }, 150);

    [Test]
    public void AGroupIsSplitOnlyWhenNoPageHoldsIt() => PackingCases.In(PackMode.Fast).Check(given =>
    {
        // Twice the area of the cells, with a cell's side to spare each way, always suffices.
        (PackItem[] items, PackRules rules) = (given.Items, new PackRules { Multipack = true, Rotate = given.Rules.Rotate });
        long largest = items.Where(item => item.Group is not null).GroupBy(item => item.Group).Max(group => (long?)group.Sum(item => item.Size.Area)) ?? 0;
        int side = (int)Math.Sqrt(2.0 * largest) + items.Max(item => item.Size.LongerSide);
        Assert.That(SplitGroups(items, Pack(items, rules with { MaxWidth = side, MaxHeight = side })), Is.Zero);
    }, 200);

    [Test]
    public void KeepingAnUnchangedLayoutChangesNothing() => PackingCases.In(FreeModes).Check(given =>
    {
        if (TryPack(given.Items, given.Rules) is not { } first)
            return;
        PackResult again = Pack(KeptAs(given.Items, first), given.Rules);
        Assert.That(again.Placements, Is.EqualTo(first.Placements));
        Assert.That(again.Pages, Is.EqualTo(first.Pages));
    }, 200);

    [Test]
    public void KeptItemsStayWhileOthersComeAndGo() => Gen.Select(PackingCases.In(FreeModes), Gen.Int).Check(given =>
    {
        ((PackItem[] items, PackRules rules), int seed) = given;
        if (TryPack(items, rules) is not { } first)
            return;
        var random = new Random(seed);
        PackItem[] changed = [.. KeptAs(items, first).Select(item => random.Next(4) > 0 ? item : items[random.Next(items.Length)]), .. items.Take(3)];
        bool gaveUp = false;
        if (TryPack(changed, rules, OneThread with { Warn = _ => gaveUp = true }) is not { } second)
            return;
        Assert.That(gaveUp && rules.Multipack, Is.False);
        foreach ((PackItem item, Placement place) in changed.Zip(second.Placements).Where(_ => !gaveUp))
            Assert.That(place with { Page = 0 }, Is.EqualTo((item.Kept ?? place) with { Page = 0 }));
    }, 400);

    [Test]
    public void KeptPlacesThatBreakTheRulesDoNoHarm() => Gen.Select(PackingCases.In(FreeModes), Gen.Int).Check(given =>
    {
        ((PackItem[] items, PackRules rules), int seed) = given;
        var random = new Random(seed);
        int Anywhere(int usual) => random.Next(20) switch { 0 => int.MaxValue, 1 => random.Next(400_000_000), 2 => -3, _ => random.Next(usual) };
        PackItem[] scattered =
            [.. items.Select(item => item with { Kept = new Placement(Anywhere(2), Anywhere(150), Anywhere(150), random.Next(4) == 0) })];
        Runtime.RunContext context = OneThread with { MaxPixels = 4_000_000 };
        Assert.That(TryPack(scattered, rules, context) is not null || TryPack(items, rules, context) is null);
    }, 300);
}
