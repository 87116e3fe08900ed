using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Sprat.Codecs.Png;

namespace Sprat.Codecs.Reading;

/// <summary>Undoes the filters of the PNG specification, section 9. The filtered bytes and the row may be the same memory.</summary>
internal static class PngUnfiltering
{
    /// <summary>For rows of at most one byte a pixel.</summary>
    public static void Bytes(PngFilter filter, Span<byte> row, ReadOnlySpan<byte> above)
    {
        for (int i = 0, left = 0, corner = 0; filter != PngFilter.None && i < row.Length; corner = above[i++])
            left = row[i] += (byte)PngFilters.Predict(filter, left, above[i], corner);
    }

    /// <summary>
    /// For rows of four bytes a pixel. Each pixel waits for the one on its left, which makes Paeth and Average slow, but
    /// most of a sprite is clear or flat, and there four pixels can be had at once.
    /// </summary>
    public static void Pixels(PngFilter filter, ReadOnlySpan<uint> filtered, ReadOnlySpan<uint> above, Span<uint> row)
    {
        if (filter == PngFilter.None)
        {
            filtered.CopyTo(row);
            return;
        }

        int x = 0;
        while (x < row.Length)
        {
            // The first pixel has no neighbours to load.
            if (x > 0)
                x = AtOnce(filter, filtered, above, row, x);
            int end = Math.Min(row.Length, x == 0 ? 1 : x + 4);
            OneByOne(filter, filtered, above, row[..end], x);
            x = end;
        }
    }

    /// <summary>Goes on in steps of four pixels for as long as it can, and says where it stopped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AtOnce(PngFilter filter, ReadOnlySpan<uint> filtered, ReadOnlySpan<uint> above, Span<uint> row, int x)
    {
        Vector128<uint> left = Vector128.Create(row[x - 1]);
        for (; x <= row.Length - 4; x += 4)
        {
            Vector128<uint> change = Vector128.Create(filtered.Slice(x, 4)), up = Vector128.Create(above.Slice(x, 4)), pixels;
            // Paeth predicts the left pixel where the row above is flat, and the upper one where the left equals the corner.
            if (filter == PngFilter.Sub || filter == PngFilter.Paeth && up == Vector128.Create(above.Slice(x - 1, 4)))
                pixels = Add(RunningSum(change), left);
            else if (filter == PngFilter.Up || change == Vector128<uint>.Zero && (filter == PngFilter.Paeth ? left.ToScalar() == above[x - 1] : left == up))
                pixels = Add(change, up);
            else
                break;
            pixels.CopyTo(row.Slice(x, 4));
            left = Vector128.Shuffle(pixels, Vector128.Create(3u));
        }
        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OneByOne(PngFilter filter, ReadOnlySpan<uint> filtered, ReadOnlySpan<uint> above, Span<uint> row, int x)
    {
        Vector128<short> left = Widen(x > 0 ? row[x - 1] : 0), corner = Widen(x > 0 ? above[x - 1] : 0);
        for (; x < row.Length; x++)
        {
            Vector128<short> up = Widen(above[x]);
            Vector128<short> predicted = filter == PngFilter.Paeth ? Paeth(left, up, corner)
                : filter == PngFilter.Average ? (left + up) >>> 1
                : filter == PngFilter.Up ? up : left;
            // Added as bytes, so that the sum wraps and the high half of each lane stays 0.
            left = (predicted.AsByte() + Widen(filtered[x]).AsByte()).AsInt16();
            corner = up;
            row[x] = Vector128.Shuffle(left.AsByte(), Vector128.Create((byte)0, 2, 4, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)).AsUInt32().ToScalar();
        }
    }

    /// <summary>The nearest to left + up - corner, which comes down to where 3 * corner - left - up lies beside the two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Paeth(Vector128<short> left, Vector128<short> up, Vector128<short> corner)
    {
        Vector128<short> mark = corner + corner + corner - up - left, low = Vector128.Min(left, up), high = Vector128.Max(left, up);
        return Vector128.ConditionalSelect(Vector128.GreaterThan(mark, low), Vector128.ConditionalSelect(Vector128.GreaterThan(high, mark), corner, low), high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<uint> RunningSum(Vector128<uint> pixels)
    {
        // An index out of range gives 0.
        pixels = Add(pixels, Vector128.Shuffle(pixels, Vector128.Create(4u, 0, 1, 2)));
        return Add(pixels, Vector128.Shuffle(pixels, Vector128.Create(4u, 4, 0, 1)));
    }

    private static Vector128<uint> Add(Vector128<uint> a, Vector128<uint> b) => (a.AsByte() + b.AsByte()).AsUInt32();

    private static Vector128<short> Widen(uint pixel) => Vector128.WidenLower(Vector128.CreateScalar(pixel).AsByte()).AsInt16();
}
