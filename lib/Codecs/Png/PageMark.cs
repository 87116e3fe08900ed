using Sprat.Runtime;

namespace Sprat.Codecs.Png;

/// <summary>
/// An empty private chunk after the header that marks a PNG as an atlas page. Its name says "not safe to copy",
/// so an image editor drops it, and a page that someone has edited is ordinary art again.
/// </summary>
internal sealed class PageMark(Stream output) : ForwardStream
{
    // The signature and the IHDR chunk.
    private const int HeadLength = 33;

    private long written;
    private bool isPng;

    private static ReadOnlySpan<byte> ChunkType => "spAT"u8;

    public override bool CanWrite => true;

    public static bool IsOn(ReadOnlySpan<byte> file) =>
        file.Length >= HeadLength + PngChunks.HeadLength && file.StartsWith(PngChunks.Signature) && file[(HeadLength + 4)..].StartsWith(ChunkType);

    /// <summary>Passes any file through, and adds the mark when it is a PNG.</summary>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        isPng |= written == 0 && buffer.StartsWith(PngChunks.Signature);
        long untilMark = HeadLength - written;
        written += buffer.Length;
        if (isPng && untilMark > 0 && untilMark <= buffer.Length)
        {
            output.Write(buffer[..(int)untilMark]);
            PngChunks.Write(output, ChunkType, []);
            buffer = buffer[(int)untilMark..];
        }
        output.Write(buffer);
    }
}
