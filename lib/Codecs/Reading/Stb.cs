using Sprat.Imaging;
using StbImageSharp;

namespace Sprat.Codecs.Reading;

/// <summary>StbImageSharp reads missing bytes as zeros and trusts the size it finds, so a caller checks both first.</summary>
internal static class Stb
{
    public static void Decode(ReadOnlyMemory<byte> bytes, RgbaImage canvas, ImageFile file)
    {
        // Its error text is shared between threads, so it never reaches a message.
        using MemoryStream stream = bytes.AsStream();
        ImageResult result = ImageResult.FromStream(stream, ColorComponents.RedGreenBlueAlpha);
        if (result.Width != canvas.Width || result.Height != canvas.Height)
            throw file.Undecodable();
        result.Data.CopyTo(canvas.Bytes);
    }
}
