using System.Runtime.Intrinsics;

namespace Sprat.Codecs.Png;

/// <summary>The values are the filter type bytes of the PNG specification, section 9.2.</summary>
internal enum PngFilter : byte
{
    None,
    Sub,
    Up,
    Average,
    Paeth,
}

internal static class PngFilters
{
    /// <summary>Writes the filter's type byte, then the filtered row.</summary>
    /// <param name="above">The row above, or zeros for the first.</param>
    public static void Apply(PngFilter filter, ReadOnlySpan<byte> row, ReadOnlySpan<byte> above, int step, Span<byte> output)
    {
        output[0] = (byte)filter;
        output = output[1..];
        if (filter == PngFilter.None)
        {
            row.CopyTo(output);
            return;
        }

        int i = 0;
        for (; i < step; i++)
            output[i] = (byte)(row[i] - Predict(filter, 0, above[i], 0));
        for (; i <= row.Length - Vector128<byte>.Count; i += Vector128<byte>.Count)
        {
            Vector128<byte> left = Vector128.Create(row[(i - step)..]), up = Vector128.Create(above[i..]);
            Vector128<byte> predicted = filter switch
            {
                PngFilter.Sub => left,
                PngFilter.Up => up,
                PngFilter.Average => (left & up) + ((left ^ up) >>> 1),
                _ => Paeth(left, up, Vector128.Create(above[(i - step)..])),
            };
            (Vector128.Create(row[i..]) - predicted).CopyTo(output[i..]);
        }
        for (; i < row.Length; i++)
            output[i] = (byte)(row[i] - Predict(filter, row[i - step], above[i], above[i - step]));
    }

    public static int Predict(PngFilter filter, int left, int up, int corner)
    {
        if (filter != PngFilter.Paeth)
            return filter == PngFilter.Sub ? left : filter == PngFilter.Up ? up : (left + up) / 2;
        int toLeft = Math.Abs(up - corner), toUp = Math.Abs(left - corner), toCorner = Math.Abs(left + up - 2 * corner);
        return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
    }

    private static Vector128<byte> Paeth(Vector128<byte> left, Vector128<byte> up, Vector128<byte> corner)
    {
        Vector128<byte> toLeft = Distance(up, corner), toUp = Distance(left, corner);

        // On the same side of the corner the two distances add, so the corner cannot win; on opposite sides they cancel.
        Vector128<byte> sameSide = ~(Vector128.GreaterThanOrEqual(left, corner) ^ Vector128.GreaterThanOrEqual(up, corner));
        Vector128<byte> toCorner = sameSide | Distance(toLeft, toUp);
        Vector128<byte> other = Vector128.ConditionalSelect(Vector128.LessThanOrEqual(toUp, toCorner), up, corner);
        return Vector128.ConditionalSelect(Vector128.LessThanOrEqual(toLeft, Vector128.Min(toUp, toCorner)), left, other);
    }

    private static Vector128<byte> Distance(Vector128<byte> a, Vector128<byte> b) => Vector128.Max(a, b) - Vector128.Min(a, b);
}
