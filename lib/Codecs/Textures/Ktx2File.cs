using System.Text;
using Sprat.Imaging;

namespace Sprat.Codecs.Textures;

/// <summary>The KTX 2.0 container, without supercompression.</summary>
internal static class Ktx2File
{
    private const int HeaderLength = 80, LevelEntryLength = 24;

    private static ReadOnlySpan<byte> Identifier => [0xAB, 0x4B, 0x54, 0x58, 0x20, 0x32, 0x30, 0xBB, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>Vulkan names a packed format from its highest bit down.</summary>
    public static TexelField[] Fields(TextureShape shape) => shape.Fields(shape.Pixels.IsCoarse ? "ABGR" : "RGBA");

    /// <param name="levels">Layer by layer, each from its largest level down.</param>
    public static void Write(TextureShape shape, IEnumerable<byte[]> levels, Stream output)
    {
        byte[] descriptor = Descriptor(shape), keys = KeyValues(shape);
        int layers = shape.Layers ?? 1, descriptorAt = HeaderLength + LevelEntryLength * shape.Levels, keysAt = descriptorAt + descriptor.Length;
        long[] offsets = LevelOffsets(shape, keysAt + keys.Length);

        // The file runs from the smallest level up, with all layers in each, so it is put together in a place that can seek.
        using Stream file = layers > 1 ? Spool() : new MemoryStream((int)Math.Min(Array.MaxLength, offsets[0] + shape.LevelBytes(0)));
        file.Write(Identifier);
        int typeSize = shape.Pixels.IsCoarse ? 2 : 1;
        file.Write(Words.Bytes([VulkanFormat(shape), typeSize, shape.Size.Width, shape.Size.Height, 0, shape.Layers ?? 0, 1, shape.Levels, 0]));
        file.Write(Words.Bytes([descriptorAt, descriptor.Length, keysAt, keys.Length, 0, 0, 0, 0]));
        for (int level = 0; level < shape.Levels; level++)
        {
            long length = shape.LevelBytes(level) * layers;
            foreach (long value in (ReadOnlySpan<long>)[offsets[level], length, length])
                file.Write(Words.Bytes([(int)value, (int)(value >> 32)]));
        }
        file.Write([.. descriptor, .. keys]);
        foreach ((int index, byte[] data) in levels.Index())
        {
            file.Position = offsets[index % shape.Levels] + (long)(index / shape.Levels) * data.Length;
            file.Write(data);
        }
        file.Position = 0;
        file.CopyTo(output);
    }

    // The name goes at once, so that nothing is left however the run ends.
    private static FileStream Spool()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }

    private static long[] LevelOffsets(TextureShape shape, long start)
    {
        // The least common multiple of the texel's size and 4.
        int alignment = shape.TexelBytes == 3 ? 12 : Math.Max(4, shape.TexelBytes);
        long[] offsets = new long[shape.Levels];
        for (int level = shape.Levels - 1; level >= 0; level--)
        {
            offsets[level] = (start + alignment - 1) / alignment * alignment;
            start = offsets[level] + shape.LevelBytes(level) * (shape.Layers ?? 1);
        }
        return offsets;
    }

    private static int VulkanFormat(TextureShape shape) => shape.Blocks switch
    {
        BlockFormat.Bc1 => shape.Srgb ? 134 : 133,
        BlockFormat.Bc3 => shape.Srgb ? 138 : 137,
        BlockFormat.Bc7 => shape.Srgb ? 146 : 145,
        _ when shape.Pixels == TexelFormat.Rgba4444 => 2,
        _ when shape.Pixels == TexelFormat.Rgb565 => 4,
        _ when shape.Pixels == TexelFormat.Rgba5551 => 6,
        _ when shape.Pixels == TexelFormat.Alpha8 => 9,
        _ when shape.Pixels == TexelFormat.Rgb888 => shape.Srgb ? 29 : 23,
        _ => shape.Srgb ? 43 : 37,
    };

    /// <summary>The basic descriptor block of the Khronos Data Format Specification, after its total size.</summary>
    private static byte[] Descriptor(TextureShape shape)
    {
        const int Version = 2, Bt709 = 1, AlphaChannel = 15, LinearQualifier = 0x10, AlphaPresent = 1, FourByFour = 0x0303;
        int alpha = AlphaChannel | (shape.Srgb ? LinearQualifier : 0);
        (int model, int[] samples) = shape.Blocks switch
        {
            BlockFormat.Bc1 => (128, Sample(AlphaPresent, 0, 64)),
            BlockFormat.Bc3 => (130, [.. Sample(alpha, 0, 64), .. Sample(0, 64, 64)]),
            BlockFormat.Bc7 => (134, Sample(0, 0, 128)),
            _ when shape.Pixels == TexelFormat.Alpha8 => (1, Sample(0, 0, 8)),
            _ => (1, [.. Fields(shape).SelectMany(field => Sample(field.Channel == 3 ? alpha : field.Channel, field.Shift, field.Bits))]),
        };
        int length = 24 + sizeof(int) * samples.Length, color = model | Bt709 << 8 | (shape.Srgb ? 2 : 1) << 16 | (shape.Premultiplied ? 1 : 0) << 24;
        int blockSize = shape.Blocks is null ? 0 : FourByFour;
        return Words.Bytes([sizeof(int) + length, 0, Version | length << 16, color, blockSize, shape.TexelBytes, 0, .. samples]);
    }

    private static int[] Sample(int channel, int shift, int bits) => [shift | (bits - 1) << 16 | channel << 24, 0, 0, bits < 32 ? (1 << bits) - 1 : -1];

    /// <summary>Sorted by key. Alpha alone is stored as red, which a swizzle puts back.</summary>
    private static byte[] KeyValues(TextureShape shape) =>
        [.. shape.Pixels == TexelFormat.Alpha8 ? Pair("KTXswizzle", "000r") : [], .. Pair("KTXwriter", "Sprat")];

    private static byte[] Pair(string key, string value)
    {
        byte[] text = Encoding.UTF8.GetBytes($"{key}\0{value}\0");
        return [.. Words.Bytes([text.Length]), .. text, .. new byte[-text.Length & 3]];
    }
}
