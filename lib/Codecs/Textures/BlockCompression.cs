using Sprat.Geometry;
using Sprat.Imaging;
using Sprat.Runtime;

namespace Sprat.Codecs.Textures;

internal enum BlockFormat
{
    Bc1,
    Bc3,
    Bc7,
}

/// <summary>Compresses rows of 4x4 blocks in parallel. No block depends on another, so the thread count cannot change the bytes.</summary>
internal static class BlockCompression
{
    public const int Side = 4;

    public static int BlockBytes(BlockFormat format) => format == BlockFormat.Bc1 ? 8 : 16;

    public static Size Blocks(Size size) => new((size.Width + Side - 1) / Side, (size.Height + Side - 1) / Side);

    /// <param name="colorShowsWhenClear">See <see cref="PixelBlock"/>.</param>
    public static byte[] Compress(RgbaImage image, BlockFormat format, bool colorShowsWhenClear, RunContext context)
    {
        Action<PixelBlock, BitWriter> write =
            format switch { BlockFormat.Bc1 => DxtBlocks.WriteBc1, BlockFormat.Bc3 => DxtBlocks.WriteBc3, _ => Bc7Blocks.Write };
        Size blocks = Blocks(image.Size);
        int blockBytes = BlockBytes(format), rowBytes = blocks.Width * blockBytes;
        byte[] data = new byte[rowBytes * blocks.Height];
        context.For(blocks.Height, () => new PixelBlock(colorShowsWhenClear), (row, block) =>
        {
            using var output = new MemoryStream(data, row * rowBytes, rowBytes);
            var bits = new BitWriter(output);
            Span<uint> pixels = stackalloc uint[PixelBlock.Count], previous = stackalloc uint[PixelBlock.Count];
            for (int column = 0; column < blocks.Width; column++)
            {
                // A mipmap level may end inside a block; its edge pixels then repeat.
                for (int i = 0; i < pixels.Length; i++)
                    pixels[i] = image.Row(Math.Min(row * Side + i / Side, image.Height - 1))[Math.Min(column * Side + i % Side, image.Width - 1)];
                if (column > 0 && pixels.SequenceEqual(previous))
                {
                    output.Write(data, row * rowBytes + (column - 1) * blockBytes, blockBytes);
                    continue;
                }
                block.Load(pixels);
                write(block, bits);
                pixels.CopyTo(previous);
            }
        });
        return data;
    }
}
