using Sprat.Imaging;
using Sprat.Runtime;

namespace Sprat.Codecs.Jpeg;

/// <summary>
/// Writes a baseline JPEG with its own Huffman tables, in bands of rows that are coded in parallel and joined at restart markers.
/// Band size is fixed, so the bytes do not depend on the thread count. Alpha is ignored.
/// </summary>
internal static class JpegWriter
{
    /// <summary>An ICC profile goes in at most 255 numbered pieces.</summary>
    public const int MostProfileBytes = 255 * ProfilePiece;

    private const int ProfilePiece = 65519, BandRows = 64, LastHalvedChromaQuality = 90;

    // T.81, table B.1.
    private const byte Frame = 0xC0, HuffmanTables = 0xC4, Restart = 0xD0, Start = 0xD8, End = 0xD9, Scan = 0xDA;
    private const byte QuantizationTables = 0xDB, RestartInterval = 0xDD, Jfif = 0xE0, Icc = 0xE2;

    public static void Write(RgbaImage image, Stream output, int quality, byte[]? profile, RunContext context)
    {
        int sampling = quality > LastHalvedChromaQuality ? 1 : 2, unit = BlockTransform.Side * sampling;
        BlockTransform luma = new(quality, isChroma: false), chroma = new(quality, isChroma: true);
        var bands = new JpegToken[(image.Height + BandRows - 1) / BandRows][];
        context.For(bands.Length, () => new BandScanner(image, sampling, luma, chroma),
            (band, scanner) => bands[band] = scanner.Scan(band * BandRows, Math.Min(image.Height, (band + 1) * BandRows)));
        var code = new EntropyCode(bands);
        byte[][] coded = new byte[bands.Length][];
        context.For(bands.Length, band => coded[band] = code.Encode(bands[band]));

        output.Write([0xFF, Start]);
        Segment(output, Jfif, [.. "JFIF\0"u8, 1, 1, 0, 0, 1, 0, 1, 0, 0]);
        byte[][] pieces = [.. (profile ?? []).Chunk(ProfilePiece)];
        for (int i = 0; i < pieces.Length; i++)
            Segment(output, Icc, [.. "ICC_PROFILE\0"u8, (byte)(i + 1), (byte)pieces.Length, .. pieces[i]]);
        Segment(output, QuantizationTables, [0, .. luma.Steps, 1, .. chroma.Steps]);
        Segment(output, Frame, [8, .. Number(image.Height), .. Number(image.Width), 3, 1, (byte)(sampling * 0x11), 0, 2, 0x11, 1, 3, 0x11, 1]);
        Segment(output, HuffmanTables, code.Description);
        Segment(output, RestartInterval, Number((image.Width + unit - 1) / unit * (BandRows / unit)));
        Segment(output, Scan, [3, 1, 0x00, 2, 0x11, 3, 0x11, 0, BlockTransform.Count - 1, 0]);
        for (int band = 0; band < coded.Length; band++)
        {
            output.Write(coded[band]);
            output.Write([0xFF, band + 1 < coded.Length ? (byte)(Restart + band % 8) : End]);
        }
    }

    private static void Segment(Stream output, byte marker, byte[] data) => output.Write([0xFF, marker, .. Number(data.Length + 2), .. data]);

    private static byte[] Number(int value) => [(byte)(value >> 8), (byte)value];
}
