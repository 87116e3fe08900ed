using System.IO.Compression;
using Sprat.Codecs.Deflate;
using Sprat.Runtime;

namespace Sprat.Codecs.Png;

/// <summary>A raster with a filter for each row.</summary>
/// <param name="Estimate">About how many bytes it compresses to.</param>
internal sealed record FilterPlan(PngRaster Raster, PngFilter[] Filters, long Estimate);

/// <summary>Chooses filters by compressing samples with zlib, which ranks them much as the slower final pass would.</summary>
internal static class FilterTrials
{
    private const int StripBytes = 512 << 10, SampleShare = 8, LeastSampleRows = 4;

    // Unfiltered rows repeat at many distances, so the final pass gains more on zlib there.
    private const double UnfilteredGain = 0.95;

    // Null stands for a choice row by row.
    private static readonly PngFilter?[] Strategies = [PngFilter.None, null, PngFilter.Paeth, PngFilter.Sub, PngFilter.Up];

    /// <summary>For a small raster, one plan for each strategy. For a large one, a single plan with the best strategy for each strip.</summary>
    public static FilterPlan[] Plans(PngRaster raster, RunContext context)
    {
        int height = raster.Size.Height, stripRows = Math.Max(SampleShare * LeastSampleRows, StripBytes / raster.RowLength);
        int overhead = ChunkBytes(raster.Palette) + ChunkBytes(raster.Transparency);
        if (raster.Rows.Length <= StripBytes)
        {
            return [.. Strategies.Select(strategy => Choose(raster, strategy, 0, height))
                .Select(filters => new FilterPlan(raster, filters, overhead + Trial(raster, filters, 0, 0)))];
        }

        var chosen = new PngFilter[height];
        long estimate = overhead;
        context.For((height + stripRows - 1) / stripRows, strip =>
        {
            int top = strip * stripRows, rows = Math.Min(stripRows, height - top);
            int sampled = Math.Min(rows, stripRows / SampleShare), first = top + (rows - sampled) / 2;
            int history = Math.Min(first, Math.Max(1, Token.Window / raster.RowLength));
            (PngFilter? strategy, long bytes) = Strategies
                .Select(strategy =>
                    (strategy, Bytes: Trial(raster, Choose(raster, strategy, first - history, history + sampled), first - history, history)))
                .MinBy(trial => trial.strategy == PngFilter.None ? trial.Bytes * UnfilteredGain : trial.Bytes);
            Choose(raster, strategy, top, rows).CopyTo(chosen, top);
            Interlocked.Add(ref estimate, bytes * rows / sampled);
        });
        return [new FilterPlan(raster, chosen, estimate)];
    }

    /// <summary>The rows from <paramref name="top"/> on, one for each filter, as they go into the compressor.</summary>
    public static byte[] Apply(PngRaster raster, ReadOnlySpan<PngFilter> filters, int top)
    {
        int stride = raster.RowLength + 1;
        byte[] rows = GC.AllocateUninitializedArray<byte>(filters.Length * stride);
        for (int i = 0; i < filters.Length; i++)
            ApplyRow(raster, filters[i], top + i, rows.AsSpan(i * stride, stride));
        return rows;
    }

    private static void ApplyRow(PngRaster raster, PngFilter filter, int y, Span<byte> output) =>
        PngFilters.Apply(filter, raster.Row(y), y > 0 ? raster.Row(y - 1) : new byte[raster.RowLength], raster.FilterStep, output);

    private static int ChunkBytes(byte[]? data) => data is null ? 0 : data.Length + PngChunks.FrameLength;

    private static PngFilter[] Choose(PngRaster raster, PngFilter? strategy, int top, int rows)
    {
        if (strategy is { } same)
            return [.. Enumerable.Repeat(same, rows)];

        // The least sum of absolute differences: PNG specification, section 12.8.
        byte[] row = new byte[raster.RowLength + 1];
        PngFilter[] all = [PngFilter.None, PngFilter.Sub, PngFilter.Up, PngFilter.Average, PngFilter.Paeth];
        return [.. Enumerable.Range(top, rows).Select(y => all.MinBy(filter =>
        {
            ApplyRow(raster, filter, y, row);
            long sum = 0;
            foreach (byte difference in row.AsSpan(1))
                sum += Math.Min(difference, 256 - difference);
            return sum;
        }))];
    }

    /// <param name="history">How many of the rows are there only for the others to refer to.</param>
    private static long Trial(PngRaster raster, PngFilter[] filters, int top, int history)
    {
        ReadOnlySpan<byte> rows = Apply(raster, filters, top);
        using var output = new MemoryStream();
        using var deflate = new DeflateStream(output, new ZLibCompressionOptions { CompressionLevel = 6 }, leaveOpen: true);
        deflate.Write(rows[..(history * (raster.RowLength + 1))]);
        deflate.Flush();
        long before = output.Length;
        deflate.Write(rows[(history * (raster.RowLength + 1))..]);
        deflate.Flush();
        return output.Length - before;
    }
}
