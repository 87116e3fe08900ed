using Sprat.Codecs.Deflate;
using Sprat.Runtime;

namespace Sprat.Codecs.Png;

/// <param name="Chunk">A whole IDAT chunk that ends at a flush point. It lasts until the deflater's next band.</param>
internal sealed record PngBand(ReadOnlyMemory<byte> Chunk, uint Checksum, int FilteredLength);

/// <summary>One thread's tools for turning bands of rows into IDAT chunks.</summary>
/// <param name="tryFilter">Try Paeth on a sample of each band. It loses on most sprites, and wins on photographs and gradients.</param>
internal sealed class BandDeflater(PngRaster raster, int bandRows, bool tryFilter)
{
    private const int SampleShare = 32, LeastSampleBytes = 8 << 10;

    private readonly int stride = raster.RowLength + 1;
    private readonly PixelMatcher matcher = new(raster.RowLength + 1, raster.FilterStep);
    private readonly byte[] rows = GC.AllocateUninitializedArray<byte>(bandRows * (raster.RowLength + 1) + PixelMatcher.Slack);
    private readonly uint[] tokens = GC.AllocateUninitializedArray<uint>(bandRows * (raster.RowLength + 1) + PixelMatcher.Slack);
    private readonly ScratchBuffer chunks = new();

    // Deflate with a 32 KiB window, at the fastest level.
    private static ReadOnlySpan<byte> ZlibHeader => [0x78, 0x01];

    public PngBand Deflate(int top, int bottom)
    {
        QuickBlock block = Parse(tryFilter ? ChooseFilter(top, bottom) : PngFilter.None, top, bottom);
        int start = PngChunks.HeadLength + (top == 0 ? ZlibHeader.Length : 0), length = (bottom - top) * stride;
        byte[] chunk = chunks.Take(start + block.MostBytes + PngChunks.FrameLength);
        ZlibHeader.CopyTo(chunk.AsSpan(PngChunks.HeadLength));
        Memory<byte> whole = chunk.AsMemory(0, block.Write(chunk, start) + PngChunks.FrameLength - PngChunks.HeadLength);
        PngChunks.Seal(whole.Span, "IDAT"u8);
        return new PngBand(whole, Adler32.Of(rows.AsSpan(0, length)), length);
    }

    private PngFilter ChooseFilter(int top, int bottom)
    {
        int count = Math.Max(2, Math.Max((bottom - top) / SampleShare, LeastSampleBytes / stride));
        int first = Math.Max(top, (top + bottom - count) / 2), last = Math.Min(bottom, first + count);

        // A short sample has few earlier rows to match, which flatters the filter; so it has to win clearly.
        int plain = Parse(PngFilter.None, first, last).MostBytes;
        return plain > (last - first) * stride / 8 && Parse(PngFilter.Paeth, first, last).MostBytes < plain * 0.8 ? PngFilter.Paeth : PngFilter.None;
    }

    private QuickBlock Parse(PngFilter filter, int top, int bottom)
    {
        for (int y = top; y < bottom; y++)
            PngFilters.Apply(filter, raster.Row(y), y > 0 ? raster.Row(y - 1) : new byte[raster.RowLength], raster.FilterStep, rows.AsSpan((y - top) * stride, stride));

        // The search looks a little past the end, and must see the same there whichever band this thread had before.
        int length = (bottom - top) * stride;
        rows.AsSpan(length, PixelMatcher.Slack).Clear();
        return new QuickBlock(tokens.AsSpan(0, matcher.Parse(rows, length, tokens)));
    }
}
