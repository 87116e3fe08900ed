using Sprat.Geometry;
using Sprat.Packing;
using static Sprat.Tests.Packing.Packings;

namespace Sprat.Tests.Packing;

internal sealed class GuaranteeTests
{
    [Test]
    public void CompactIsNeverWorseThanFast() =>
        PackingCases.In(PackMode.Compact).Check(given => AssertNoWorse(given.Items, given.Rules, given.Rules with { Mode = PackMode.Fast }), 200);

    [Test]
    public void RotationIsNeverWorse([Values] PackMode mode) =>
        PackingCases.In(mode).Check(given => AssertNoWorse(given.Items, given.Rules with { Rotate = true }, given.Rules with { Rotate = false }), 200);

    [Test]
    public void MoreEffortIsNeverWorse([Values(PackEffort.Normal, PackEffort.Max)] PackEffort effort) =>
        PackingCases.In(PackMode.Compact, PackMode.PowerOfTwo).Check(
            given => AssertNoWorse(given.Items, given.Rules with { Effort = effort }, given.Rules with { Effort = effort - 1 }), 40);

    [Test]
    public void SpaceNeverHasMoreAreaThanGpu([Values] PackMode mode) =>
        PackingCases.In(mode).Check(
            given => AssertNoWorse(given.Items, given.Rules with { Goal = PackGoal.Space }, given.Rules with { Goal = PackGoal.Gpu }));

    [Test]
    public void SpaceStaysWithinTheTextureLimit([Values(PackMode.Fast, PackMode.Compact, PackMode.Grid)] PackMode mode)
    {
        // One column would waste nothing, but it is 30,300 long.
        PackResult result = Pack(Alike(101, 300, 300), Compact with { Mode = mode, Goal = PackGoal.Space });
        Assert.That(result.Pages[0].LongerSide, Is.LessThanOrEqualTo(16_384));
        Assert.That(result.Pages[0].Area, Is.EqualTo(102 * 300 * 300));
    }

    [Test]
    public void ThreadsDoNotChangeTheLayout([Values(null, 300)] int? limit, [Values] bool grouped)
    {
        PackItem[] items = [.. Mixed(90, 8, 90).Select((item, index) => item with { Group = grouped ? index / 5 : null })];
        PackRules rules = Compact with { Rotate = true, Multipack = true, MaxWidth = limit, MaxHeight = limit };
        PackResult alone = Pack(items, rules);
        foreach (int threads in new[] { 2, 7 })
            Assert.That(Pack(items, rules, OneThread with { Threads = threads }).Placements, Is.EqualTo(alone.Placements));
    }

    [Test]
    public void TheOrderOfTheItemsDoesNotChangeThePage([Values(PackMode.Fast, PackMode.Compact)] PackMode mode)
    {
        PackItem[] items = Mixed(60, 8, 90);
        PackRules rules = Compact with { Mode = mode, Rotate = true };
        Assert.That(PageOf([.. items.Reverse()], rules), Is.EqualTo(PageOf(items, rules)));
    }

    [Test]
    public void MultipackAddsNoPageWhereOneSuffices() => PackingCases.In(PackMode.Fast, PackMode.Compact, PackMode.PowerOfTwo).Check(given =>
    {
        if (TryPack(given.Items, given.Rules with { Multipack = false }) is not null)
            Assert.That(Pack(given.Items, given.Rules with { Multipack = true }).Pages, Has.Count.EqualTo(1));
    });

    [Test]
    public void MaxCombinationsCutsTheSearchShort()
    {
        PackItem[] items = Mixed(200, 8, 90);
        Assert.That(Fill(items, Pack(items, Compact with { MaxCombinations = 1 })), Is.LessThan(Fill(items, Pack(items, Compact))));
    }

    [Test]
    public void AProvenOptimumEndsTheSearchBeforeItsFirstRound()
    {
        int rounds = 0;
        PackResult result = Pack(Alike(1000, 16, 16), Compact with { Effort = PackEffort.Max }, OneThread with { Progress = (_, _) => rounds++ });
        Assert.That((result.Pages[0].LongerSide, result.Pages[0].Area, rounds), Is.EqualTo((512, 512 * 512, 0)));
    }

    /// <summary>No more split groups; then no more pages; then neither more area nor, for the gpu goal, a longer side.</summary>
    private static void AssertNoWorse(PackItem[] items, PackRules stronger, PackRules weaker)
    {
        if (TryPack(items, weaker) is not { } floor)
            return;
        PackResult result = Pack(items, stronger);
        int division = (SplitGroups(items, result), result.Pages.Count).CompareTo((SplitGroups(items, floor), floor.Pages.Count));
        Assert.That(division, Is.LessThanOrEqualTo(0));
        if (division < 0)
            return;
        Assert.That(Fill(items, result), Is.GreaterThanOrEqualTo(Fill(items, floor)), $"{result.Pages[^1]} against {floor.Pages[^1]}, {stronger}");
        if (result.Pages is [Size page] && stronger.Goal == PackGoal.Gpu && stronger.Mode != PackMode.PowerOfTwo)
            Assert.That(page.LongerSide, Is.LessThanOrEqualTo(floor.Pages[0].LongerSide));
    }
}
