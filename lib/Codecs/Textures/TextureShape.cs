using Sprat.Geometry;
using Sprat.Imaging;

namespace Sprat.Codecs.Textures;

/// <summary>Where one channel lies in an uncompressed texel.</summary>
/// <param name="Channel">Red is 0 and alpha is 3.</param>
internal readonly record struct TexelField(int Channel, int Shift, int Bits);

/// <summary>What a DDS or KTX2 header says.</summary>
/// <param name="Layers">Null for a texture that is not an array.</param>
/// <param name="Blocks">Null for uncompressed <paramref name="Pixels"/>.</param>
internal sealed record TextureShape(Size Size, int? Layers, int Levels, TexelFormat Pixels, BlockFormat? Blocks, bool Srgb, bool Premultiplied)
{
    /// <summary>The bytes of a block, or of a pixel.</summary>
    public int TexelBytes => Blocks is { } format ? BlockCompression.BlockBytes(format) : Pixels.Bytes;

    /// <summary>The bytes of one level of one layer.</summary>
    public long LevelBytes(int level)
    {
        Size size = Mipmaps.LevelSize(Size, level);
        return (Blocks is null ? size : BlockCompression.Blocks(size)).Area * TexelBytes;
    }

    /// <param name="order">The channels from the lowest bit up, such as "BGRA". Those that the format lacks are left out.</param>
    public TexelField[] Fields(string order)
    {
        List<TexelField> fields = [];
        foreach (int channel in order.Select(letter => "RGBA".IndexOf(letter)).Where(channel => Pixels.Bits(channel) > 0))
            fields.Add(new TexelField(channel, fields.Sum(field => field.Bits), Pixels.Bits(channel)));
        return [.. fields];
    }

    public byte[] Pack(RgbaImage image, TexelField[] fields)
    {
        if (!Pixels.IsCoarse)
            return Channels.Pick(image, Array.ConvertAll(fields, field => field.Channel));
        byte[] data = new byte[image.Pixels.Length * 2];
        int next = 0;
        foreach (uint pixel in image.Pixels)
        {
            int texel = 0;
            foreach (TexelField field in fields)
                texel |= TexelFormat.Level((byte)(pixel >> 8 * field.Channel), field.Bits) << field.Shift;
            (data[next++], data[next++]) = ((byte)texel, (byte)(texel >> 8));
        }
        return data;
    }
}
