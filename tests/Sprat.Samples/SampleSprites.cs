using Sprat.Codecs.Png;
using Sprat.Imaging;
using Sprat.Runtime;
using static Sprat.Samples.Shapes;

namespace Sprat.Samples;

/// <summary>The art of a small underwater game, for the demo, the manual's examples and the benchmark.</summary>
internal static class SampleSprites
{
    private const int White = 0xFFFFFF, Gold = 0xFFC93C, Coral = 0xFF6B6B, Sea = 0x4DA8DA, Leaf = 0x4CC38A, Violet = 0xA78BFA, Slate = 0x3B4668;

    public static void Write(string folder)
    {
        foreach ((string name, RgbaImage image) in All())
        {
            string path = Path.Join(folder, name + ".png");
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using FileStream file = File.Create(path);
            PngWriter.Write(image, file, PngCompression.Default, new RunContext());
        }
    }

    public static IEnumerable<(string Name, RgbaImage Image)> All() => Drawings().Select(each => (each.Name, each.Drawing.Image));

    private static IEnumerable<(string Name, Drawing Drawing)> Drawings() =>
    [
        ("hero", Diver()),
        ("coin", Coin(1)),
        ("heart", new Drawing(56, 56).Solid(Union(Circle(19, 21, 11), Circle(37, 21, 11), Polygon(new(10, 27), new(46, 27), new(28, 48))), Coral)),
        ("star", new Drawing(72, 72).Solid(Star(36, 38, 30, 15, 5), Gold).Eye(30, 36, 4).Eye(42, 36, 4)),
        ("chest", new Drawing(96, 80).Solid(Box(10, 16, 86, 72, 10), 0xB9774B).Solid(Box(10, 38, 86, 44, 1), Gold).Solid(Box(41, 33, 55, 53, 4), Gold)),
        .. Frames("walk", 4, Crab),
        .. Frames("swim", 6, Fish),
        .. Frames("drift", 4, Jellyfish),
        .. Frames("spin", 6, phase => Coin(0.2f + 0.8f * Math.Abs(float.CosPi(phase / 2)))),
        .. Frames("scenery/weed", 4, Weed),
        .. new[] { ("ruby", Coral), ("emerald", Leaf), ("sapphire", Sea), ("amethyst", Violet) }.Select(gem => ($"gems/{gem.Item1}", Gem(gem.Item2))),
        .. new[] { ("small", 7), ("medium", 12), ("large", 19) }.Select(bubble => ($"scenery/bubble-{bubble.Item1}", Bubble(bubble.Item2))),
        ("ui/button", Button(Leaf)),
        ("ui/button-pressed", Button(Sea)),
        ("ui/panel", new Drawing(120, 88).Solid(Box(3, 3, 117, 85, 12), Slate).Flat(Box(11, 11, 109, 75, 6), White, 0.12f)),
        ("ui/air", new Drawing(140, 22).Solid(Box(3, 3, 137, 19, 8), Slate).Flat(Box(6, 6, 98, 16, 5), Sea)),
    ];

    private static IEnumerable<(string, Drawing)> Frames(string name, int count, Func<float, Drawing> draw) =>
        Enumerable.Range(0, count).Select(frame => ($"{name}_{frame}", draw(2f * frame / count)));

    private static Drawing Fish(float phase)
    {
        float sway = 9 * float.SinPi(phase);
        return new Drawing(128, 72)
            .Solid(Polygon(new(40, 36), new(10 + Math.Abs(sway) / 2, 19 + sway), new(19, 36 + sway), new(10 + Math.Abs(sway) / 2, 53 + sway)), Sea)
            .Solid(Polygon(new(56, 26), new(60 - sway / 3, 11), new(84, 26)), Sea)
            .Solid(Ellipse(74, 37, 43, 17), 0xBFE3F5)
            .Flat(Stroke(44, 34, 88, 30, 3), Sea)
            .Solid(Polygon(new(82, 41), new(66, 47 - sway / 2), new(72, 52 - sway / 2)), Sea)
            .Eye(101, 33, 5);
    }

    private static Drawing Crab(float phase)
    {
        float step = 5 * float.SinPi(phase), bob = 3 * float.CosPi(phase);
        var crab = new Drawing(112, 88);
        foreach (int side in new[] { -1, 1 })
        {
            crab.Solid(Union(Stroke(56, 56, 56 + side * 34, 72 + side * step, 2.5f), Stroke(56, 56, 56 + side * 20, 76 - side * step, 2.5f)), Coral);
            crab.Solid(Union(Stroke(56, 56, 56 + side * 36, 36 + side * bob, 3), Circle(56 + side * 38, 28 + side * bob, 10)), Coral);
        }
        return crab.Solid(Ellipse(56, 53 + bob / 2, 27, 17), Coral).Eye(47, 47 + bob / 2, 6).Eye(65, 47 + bob / 2, 6);
    }

    private static Drawing Jellyfish(float phase)
    {
        float squeeze = 4 * float.SinPi(phase);
        var jellyfish = new Drawing(80, 112);
        foreach (int arm in new[] { -15, -5, 5, 15 })
            jellyfish.Solid(Wave(40 + arm, 44, 92 - squeeze * 2 - Math.Abs(arm) / 2, phase + arm / 10f, 3, 2), 0xF5A9D0);
        Shape bell = Ellipse(40, 42, 28 + squeeze, 30 - squeeze);
        return jellyfish.Solid(p => Math.Max(bell(p), p.Y - 50), Violet).Eye(31, 36, 5).Eye(49, 36, 5);
    }

    private static Drawing Weed(float phase) => new Drawing(64, 136).Solid(Wave(24, 44, 126, phase + 0.7f, 4, 4), 0x2F9E6E).Solid(Wave(38, 12, 126, phase, 6, 5), Leaf);

    private static Shape Wave(float x, float top, float bottom, float phase, float reach, float radius) => p =>
    {
        float y = Math.Clamp(p.Y, top, bottom);
        return Circle(x + reach * float.SinPi(phase + y / 26), y, radius)(p);
    };

    private static Drawing Diver() => new Drawing(96, 128)
        .Solid(Box(16, 58, 34, 96, 8), Coral)
        .Solid(Union(Stroke(42, 90, 40, 114, 7), Stroke(58, 90, 62, 114, 7)), Slate)
        .Solid(Box(31, 56, 69, 98, 12), Sea)
        .Solid(Stroke(62, 70, 82, 82, 5), Sea)
        .Solid(Circle(50, 36, 26), Gold)
        .Solid(Circle(56, 36, 15), 0xBFE3F5)
        .Eye(51, 35, 4)
        .Eye(62, 35, 4);

    private static Drawing Coin(float turn) => new Drawing(48, 48).Solid(Ellipse(24, 24, 18 * turn, 18), Gold).Flat(Ellipse(24, 23, 10 * turn, 10), White, 0.45f);

    private static Drawing Gem(int rgb) => new Drawing(56, 56)
        .Solid(Polygon(new(17, 11), new(39, 11), new(49, 23), new(28, 47), new(7, 23)), rgb)
        .Flat(Polygon(new(18, 12), new(38, 12), new(35, 23), new(21, 23)), White, 0.4f);

    private static Drawing Bubble(int radius) =>
        new Drawing(48, 48).Flat(Circle(24, 24, radius), Sea, 0.45f).Flat(Circle(24 - radius / 3f, 24 - radius / 3f, radius / 4f), White, 0.9f);

    private static Drawing Button(int rgb) => new Drawing(112, 44).Solid(Box(3, 3, 109, 41, 12), rgb).Flat(Polygon(new(49, 11), new(67, 21), new(49, 31)), White);
}
