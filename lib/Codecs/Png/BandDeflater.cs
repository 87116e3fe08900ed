using System.Buffers.Binary;
using System.IO.Compression;
using Sprat.Runtime;

namespace Sprat.Codecs.Png;

/// <param name="Chunk">A whole IDAT chunk that ends at a flush point.</param>
internal sealed record PngBand(byte[] Chunk, uint Checksum, int FilteredLength);

/// <summary>One thread's tools for turning bands of rows into IDAT chunks.</summary>
internal sealed class BandDeflater(PngRaster raster, PngCompression compression)
{
    private const int ZlibHeaderLength = 2;
    private const int SampleRows = 4;

    private readonly ScratchBuffer filtered = new();
    private readonly byte[] zeros = new byte[raster.RowLength];

    public PngBand Deflate(int top, int bottom)
    {
        int level = compression switch { PngCompression.Fast => 1, PngCompression.Default => 3, _ => 9 };
        ReadOnlySpan<byte> rows = Filter(ChooseFilter(top, bottom, level), top, bottom);
        using var output = new MemoryStream();
        int flushed = Compress(rows, level, output);
        ReadOnlySpan<byte> stream = output.GetBuffer().AsSpan(0, (int)output.Length);
        ReadOnlySpan<byte> data = stream[(top == 0 ? 0 : ZlibHeaderLength)..flushed];
        byte[] chunk = new byte[data.Length + PngChunks.FrameLength];
        data.CopyTo(chunk.AsSpan(PngChunks.HeadLength));
        PngChunks.Seal(chunk, "IDAT"u8);
        return new PngBand(chunk, BinaryPrimitives.ReadUInt32BigEndian(stream[^4..]), rows.Length);
    }

    private PngFilter ChooseFilter(int top, int bottom, int level)
    {
        int first = Math.Max(top, (top + bottom - SampleRows) / 2), last = Math.Min(bottom, first + SampleRows);
        using var output = new MemoryStream();
        return Compress(Filter(PngFilter.Paeth, first, last), level, output) < Compress(Filter(PngFilter.None, first, last), level, output) * 0.9
            ? PngFilter.Paeth
            : PngFilter.None;
    }

    private ReadOnlySpan<byte> Filter(PngFilter filter, int top, int bottom)
    {
        int stride = raster.RowLength + 1;
        Span<byte> rows = filtered.Take((bottom - top) * stride).AsSpan(0, (bottom - top) * stride);
        for (int y = top; y < bottom; y++)
            PngFilters.Apply(filter, raster.Row(y), y > 0 ? raster.Row(y - 1) : zeros, raster.FilterStep, rows.Slice((y - top) * stride, stride));
        return rows;
    }

    /// <summary>Writes a whole zlib stream, and returns its length up to the flush point after the data.</summary>
    private static int Compress(ReadOnlySpan<byte> rows, int level, MemoryStream output)
    {
        output.SetLength(0);
        using var zlib = new ZLibStream(output, new ZLibCompressionOptions { CompressionLevel = level }, leaveOpen: true);
        zlib.Write(rows);
        zlib.Flush();
        return (int)output.Length;
    }
}
