using System.Runtime.Intrinsics;
using Sprat.Geometry;

namespace Sprat.Imaging;

/// <summary>Separable resampling, weighted by alpha so that the colour of clear pixels never shows.</summary>
internal static class Resampler
{
    public static RgbaImage Resize(RgbaImage source, Size size, ScaleFilter filter = ScaleFilter.Lanczos) =>
        Resize(source, new RealPoint((double)size.Width / source.Width, (double)size.Height / source.Height), new Rect(size), filter);

    /// <summary>The part <paramref name="box"/> of the source as it would be, magnified by <paramref name="zoom"/>.</summary>
    public static RgbaImage Resize(RgbaImage source, RealPoint zoom, Rect box, ScaleFilter filter)
    {
        var across = new FilterTaps(source.Width, zoom.X, box.X, box.Width, filter);
        var down = new FilterTaps(source.Height, zoom.Y, box.Y, box.Height, filter);
        var target = new RgbaImage(box.Size);

        // Only the rows under the vertical filter are held, each in the slot of its number modulo their count.
        var rows = new Vector128<float>[down.MostTaps][];
        for (int slot = 0; slot < rows.Length; slot++)
            rows[slot] = new Vector128<float>[box.Width];
        var weighted = new Vector128<float>[source.Width];
        var sums = new Vector128<float>[box.Width];
        int nextRow = 0;
        for (int y = 0; y < box.Height; y++)
        {
            ReadOnlySpan<float> weights = down.Weights(y, out int first);
            for (nextRow = Math.Max(nextRow, first); nextRow < first + weights.Length; nextRow++)
                ResizeRow(source.Row(nextRow), across, weighted, rows[nextRow % rows.Length]);

            Array.Clear(sums);
            for (int tap = 0; tap < weights.Length; tap++)
            {
                ReadOnlySpan<Vector128<float>> row = rows[(first + tap) % rows.Length].AsSpan(0, sums.Length);
                var weight = Vector128.Create(weights[tap]);
                for (int x = 0; x < row.Length; x++)
                    sums[x] += row[x] * weight;
            }
            Span<uint> output = target.Row(y);
            for (int x = 0; x < sums.Length; x++)
                output[x] = Unweight(sums[x]);
        }
        return target;
    }

    private static void ResizeRow(ReadOnlySpan<uint> row, FilterTaps taps, Span<Vector128<float>> weighted, Span<Vector128<float>> output)
    {
        for (int x = taps.Start; x < taps.End; x++)
        {
            // Alpha becomes 255 so that one multiplication weights the colour and keeps the alpha.
            Vector128<byte> bytes = Vector128.CreateScalar(row[x] | 0xFF000000).AsByte();
            weighted[x] = Vector128.ConvertToSingle(Vector128.WidenLower(Vector128.WidenLower(bytes)).AsInt32()) * ((row[x] >> 24) * (1f / 255));
        }
        for (int x = 0; x < output.Length; x++)
        {
            ReadOnlySpan<float> weights = taps.Weights(x, out int first);
            ReadOnlySpan<Vector128<float>> under = weighted.Slice(first, weights.Length);
            Vector128<float> sum = Vector128<float>.Zero;
            for (int tap = 0; tap < weights.Length; tap++)
                sum += under[tap] * weights[tap];
            output[x] = sum;
        }
    }

    private static uint Unweight(Vector128<float> sum)
    {
        float alpha = sum[3];
        if (alpha < 0.5f)
            return 0;
        Vector128<float> straight = (sum * (255 / alpha)).WithElement(3, alpha) + Vector128.Create(0.5f);
        Vector128<int> whole = Vector128.ConvertToInt32Native(Vector128.ClampNative(straight, Vector128<float>.Zero, Vector128.Create(255f)));
        Vector128<ushort> narrow = Vector128.Narrow(whole, whole).AsUInt16();
        return Vector128.Narrow(narrow, narrow).AsUInt32().ToScalar();
    }
}
