using CsCheck;
using Sprat.Packing;
using Size = Sprat.Geometry.Size;

namespace Sprat.Tests.Packing;

/// <summary>Random items under random rules. The rules never contradict each other, but the items may not fit.</summary>
internal static class PackingCases
{
    public static Gen<(PackItem[] Items, PackRules Rules)> In(params PackMode[] modes) => Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        PackItem[] items = ItemsFrom(random);
        return (items, RulesFrom(random, random.GetItems(modes, 1)[0], items));
    });

    private static PackItem[] ItemsFrom(Random random)
    {
        int count = random.Next(1, OneOf(random, 4, 12, 40, 200)), longest = OneOf(random, 3, 20, 60), groups = OneOf(random, 0, 0, 3, 12);
        Size[] kinds = [.. Enumerable.Range(0, OneOf(random, 1, 3, count)).Select(_ => new Size(random.Next(1, longest), random.Next(1, longest)))];
        bool someStayUpright = random.Next(3) == 0;
        return [.. random.GetItems(kinds, count).Select((size, index) => new PackItem($"s{index}", size)
        {
            Group = groups > 0 && random.Next(4) > 0 ? random.Next(groups) : null,
            MayRotate = !someStayUpright || random.Next(2) == 0,
        })];
    }

    private static PackRules RulesFrom(Random random, PackMode mode, PackItem[] items)
    {
        bool pot = mode == PackMode.PowerOfTwo;
        var rules = new PackRules
        {
            Mode = mode,
            Goal = OneOf(random, PackGoal.Gpu, PackGoal.Space),
            Effort = PackEffort.Fast,
            MaxCombinations = OneOf(random, 1, 8, 24),
            PreferRows = items.Length % 4 > 0,
            Square = random.Next(5) == 0,
            SizeMultiple = OneOf(random, 1, 1, 4, pot ? 8 : 6),
            Align = OneOf(random, 1, 1, 1, 4, pot ? 2 : 3),
            Padding = OneOf(random, 0, 0, 1, 2, 7),
            Extrude = OneOf(random, 0, 0, 1, 3),
            BorderPadding = OneOf(random, 0, 0, 1, 5),
            Rotate = random.Next(2) == 0,
            Multipack = random.Next(2) == 0,
            Columns = mode == PackMode.Grid && random.Next(2) == 0 ? random.Next(1, 6) : null,
        };
        int side = (int)Math.Sqrt(items.Sum(item => (item.Size.Width + 4) * (item.Size.Height + 4))), longest = items.Max(item => item.Size.LongerSide);
        int Limit() => Math.Max(12, longest + random.Next(-4, 20) + random.Next(side * 3 / 2));
        int FixedSide() => pot ? 2 << int.Log2(Limit()) : (Limit() + 11) / 12 * 12;
        return random.Next(6) switch
        {
            0 => rules,
            1 => rules with { MaxWidth = Limit() },
            2 => rules with { MaxHeight = Limit() },
            3 when FixedSide() is var width => rules with { FixedSize = new Size(width, rules.Square ? width : FixedSide()) },
            _ => rules with { MaxWidth = Limit(), MaxHeight = Limit() },
        };
    }

    private static T OneOf<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
