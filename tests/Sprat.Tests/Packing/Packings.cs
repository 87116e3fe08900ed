using Sprat.Geometry;
using Sprat.Packing;
using Sprat.Runtime;

namespace Sprat.Tests.Packing;

/// <summary>Makes items, and packs them under the eye of <see cref="RuleCheck"/>.</summary>
internal static class Packings
{
    public static PackRules Compact { get; } = new() { Mode = PackMode.Compact, Effort = PackEffort.Fast };

    public static RunContext OneThread { get; } = new() { Threads = 1 };

    public static PackItem[] Items(params IEnumerable<(int Width, int Height)> sizes) =>
        [.. sizes.Select((size, index) => new PackItem($"s{index}.png", new Size(size.Width, size.Height)))];

    public static PackItem[] Alike(int count, int width, int height) => Items(Enumerable.Repeat((width, height), count));

    public static PackItem[] Mixed(int count, int least, int most, int seed = 1)
    {
        var random = new Random(seed);
        return Items(Enumerable.Range(0, count).Select(_ => (random.Next(least, most + 1), random.Next(least, most + 1))));
    }

    public static PackResult Pack(PackItem[] items, PackRules rules, RunContext? context = null)
    {
        PackResult result = Packer.Pack(items, rules, context ?? OneThread);
        Assert.That(RuleCheck.Faults(items, rules, result, (context ?? OneThread).MaxPixels).Take(3), Is.Empty, $"{rules}");
        return result;
    }

    public static PackResult? TryPack(PackItem[] items, PackRules rules, RunContext? context = null)
    {
        try
        {
            return Pack(items, rules, context);
        }
        catch (DoesNotFitException)
        {
            return null;
        }
    }

    public static string PageOf(PackItem[] items, PackRules rules) => string.Join(' ', Pack(items, rules).Pages);

    public static double Fill(PackItem[] items, PackResult result) => (double)items.Sum(item => item.Size.Area) / result.Pages.Sum(page => page.Area);

    public static PackItem[] KeptAs(PackItem[] items, PackResult result) => [.. items.Zip(result.Placements, (item, place) => item with { Kept = place })];

    public static int SplitGroups(PackItem[] items, PackResult result) => items.Zip(result.Placements)
        .Where(pair => pair.First.Group is not null)
        .GroupBy(pair => pair.First.Group, pair => pair.Second.Page)
        .Count(pages => pages.Distinct().Count() > 1);
}
