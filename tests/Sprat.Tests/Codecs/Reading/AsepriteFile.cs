using System.Text;
using Sprat.Codecs.Aseprite;

namespace Sprat.Tests.Codecs.Reading;

/// <summary>Writes the parts of an Aseprite file, field by field as the specification lists them.</summary>
internal static class AsepriteFile
{
    public static byte[] Sprite(int width, int height, int depth, params byte[][] frames) => Sized(
        [.. Words(0xA5E0, frames.Length, width, height, depth), .. Longs(3), .. Words(100), .. new byte[108], .. frames.SelectMany(frame => frame)]);

    public static byte[] Frame(int duration, params byte[][] chunks) =>
        Sized([.. Words(0xF1FA, chunks.Length, duration, 0), .. Longs(chunks.Length), .. chunks.SelectMany(chunk => chunk)]);

    public static byte[] Layer(int flags = 1, int kind = 0, int level = 0, BlendMode blend = BlendMode.Normal, byte opacity = 255) =>
        Sized([.. Words(0x2004, flags, kind, level, 0, 0, (int)blend), opacity, 0, 0, 0, .. Text("ink"), .. kind == 2 ? Longs(0) : []]);

    /// <summary>One row of pixels.</summary>
    public static byte[] Cel(int layer, int width, byte[] pixels, int x = 0, byte opacity = 255, int z = 0, bool isRaw = false) =>
        AnyCel(layer, x, opacity, isRaw ? 0 : 2, z, [.. Words(width, 1), .. isRaw ? pixels : Decoding.Deflate(pixels)]);

    public static byte[] Link(int layer, int frame) => AnyCel(layer, 0, 255, 1, 0, Words(frame));

    public static byte[] TileRow(params int[] entries) => AnyCel(0, 0, 255, 3, 0,
        [.. Words(entries.Length, 1, 32), .. Longs(0x1FFFFFFF, 1 << 31, 1 << 30, 1 << 29), .. new byte[10], .. Decoding.Deflate(Longs(entries))]);

    /// <summary>Tiles of 2x2; without pixels they are in another file.</summary>
    public static byte[] Tileset(int count, byte[]? pixels) => Sized(
    [
        .. Words(0x2023), .. Longs(0, pixels is null ? 5 : 6, count), .. Words(2, 2, 1), .. new byte[14], .. Text("ground"),
        .. pixels is null ? Longs(1, 0) : [.. Longs(Decoding.Deflate(pixels).Length), .. Decoding.Deflate(pixels)],
    ]);

    public static byte[] Palette(int first, params uint[] colors) => Sized(
    [
        .. Words(0x2019), .. Longs(256, first, first + colors.Length - 1, 0, 0),
        .. colors.SelectMany<uint, byte>(color => [.. Words(1), .. Longs((int)color), .. Text("colour")]),
    ]);

    public static byte[] OldPalette(params byte[] rgb) => Sized([.. Words(0x0004, 1), 0, (byte)(rgb.Length / 3), .. rgb]);

    public static byte[] Tag(int from, int to, byte direction, int repeat) =>
        Sized([.. Words(0x2018, 1, 0, 0, 0, 0, from, to), direction, .. Words(repeat), .. new byte[10], .. Text("göing")]);

    /// <param name="keys">Each is a frame, the bounds, the centre and the pivot.</param>
    public static byte[] Slice(params int[][] keys) => Sized([.. Words(0x2022), .. Longs(keys.Length, 3, 0), .. Text("panel"), .. keys.SelectMany(Longs)]);

    private static byte[] AnyCel(int layer, int x, byte opacity, int kind, int z, byte[] rest) =>
        Sized([.. Words(0x2005, layer, x, 0), opacity, .. Words(kind, z), .. new byte[5], .. rest]);

    private static byte[] Words(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Longs(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Text(string text) => [.. Words(Encoding.UTF8.GetByteCount(text)), .. Encoding.UTF8.GetBytes(text)];

    private static byte[] Sized(byte[] body) => [.. Longs(body.Length + 4), .. body];
}
