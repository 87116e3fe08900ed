using System.Numerics;
using System.Runtime.InteropServices;

namespace Sprat.Imaging;

/// <summary>
/// Chooses a palette: splits the colours where they vary most, then refines by k-means. Clear, opaque and translucent
/// colours start apart, so even the smallest palette leaves clear pixels clear and opaque ones opaque.
/// </summary>
internal static class Quantizer
{
    private const int MostExactColors = 1 << 15, Rounds = 6;

    /// <param name="image">With black under alpha 0.</param>
    /// <param name="count">At least 2.</param>
    public static Palette Choose(RgbaImage image, int count)
    {
        Sample[] samples = Histogram(image);
        var boxes = new PriorityQueue<Box, double>();
        ILookup<int, Sample> kinds = samples.ToLookup(sample => sample.Color.A switch { 0 => 0, 255 => 1, _ => 2 });
        foreach (IGrouping<int, Sample> kind in kinds.OrderBy(kind => kind.Key).Take(count))
            Add([.. kind]);
        while (boxes.Count < count && boxes.Peek().Error > 0)
        {
            foreach (Sample[] half in boxes.Dequeue().Split())
                Add(half);
        }

        uint[] colors = [.. boxes.UnorderedItems.Select(entry => Mean(entry.Element.Samples, entry.Element.Samples[0].Color.A))];
        for (int round = 0; round < Rounds; round++)
        {
            var palette = new Palette(colors);
            colors = [.. samples.GroupBy(sample => palette.Nearest(sample.Color), (entry, near) => Mean(near, entry.A))];
        }
        return new Palette(colors);

        void Add(Sample[] members)
        {
            var box = new Box(members);
            boxes.Enqueue(box, -box.Error);
        }
    }

    /// <summary>The colours with their weights. Very many are merged with their near neighbours, to bound the work.</summary>
    private static Sample[] Histogram(RgbaImage image)
    {
        bool merges = Palette.Of(image, MostExactColors) is null;
        Dictionary<uint, (Vector4 Mean, int Count)> bins = [];
        for (ReadOnlySpan<uint> rest = image.Pixels; !rest.IsEmpty;)
        {
            uint pixel = rest[0], key = !merges || pixel == 0 ? pixel : pixel >> 24 == 255 ? pixel & 0xFFF8FCF8 : pixel & 0xF8F0F8F0 | 0x04000000;
            int run = 1;
            while (run < rest.Length && rest[run] == pixel)
                run++;
            ref (Vector4 Mean, int Count) bin = ref CollectionsMarshal.GetValueRefOrAddDefault(bins, key, out _);
            bin.Count += run;
            bin.Mean += (ColorVector.From(pixel) - bin.Mean) * ((float)run / bin.Count);
            rest = rest[run..];
        }
        return [.. bins.Values.Select(bin => new Sample(Rgba.Unpack(ColorVector.ToPixel(bin.Mean)), bin.Count))];
    }

    /// <param name="alpha">Of the entry so far. If that is clear or opaque, it stays so.</param>
    private static uint Mean(IEnumerable<Sample> samples, byte alpha)
    {
        if (alpha == 0)
            return 0;
        Vector4 mean = default;
        double weight = 0, cover = 0;
        foreach (Sample sample in samples)
        {
            weight += sample.Weight;
            cover += (double)sample.Weight * sample.Color.A;
            mean += (ColorVector.From(sample.Color.Packed) - mean) * (float)((double)sample.Weight * sample.Color.A / Math.Max(1, cover));
        }
        return ColorVector.ToPixel(mean with { W = alpha == 255 ? 255 : (float)(cover / weight) });
    }

    private sealed record Sample(Rgba Color, int Weight)
    {
        public Vector4 Place { get; } = Palette.Place(Color.Packed);
    }

    private sealed class Box
    {
        private readonly Vector4 centre, spread;

        public Box(Sample[] samples)
        {
            Samples = samples;
            double weight = 0;
            foreach (Sample sample in samples)
                centre += (sample.Place - centre) * (float)(sample.Weight / (weight += sample.Weight));
            foreach (Sample sample in samples)
                spread += (sample.Place - centre) * (sample.Place - centre) * sample.Weight;
        }

        public Sample[] Samples { get; }

        public double Error => Samples.Length > 1 ? Vector4.Sum(spread) : 0;

        /// <summary>At the mean of the widest axis, and never into an empty half.</summary>
        public Sample[][] Split()
        {
            int axis = Enumerable.Range(0, 4).MaxBy(each => spread[each]);
            ILookup<bool, Sample> sides = Samples.ToLookup(sample => sample.Place[axis] < centre[axis]);
            return sides.Count == 2 ? [[.. sides[true]], [.. sides[false]]] : [Samples[..1], Samples[1..]];
        }
    }
}
