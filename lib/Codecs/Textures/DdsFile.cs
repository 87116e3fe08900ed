using Sprat.Imaging;

namespace Sprat.Codecs.Textures;

/// <summary>The DDS container. The original header is used wherever it can say enough, as more loaders read it than the DX10 one.</summary>
internal static class DdsFile
{
    public static TexelField[] Fields(TextureShape shape) => shape.Fields(NeedsDx10(shape) && !shape.Pixels.IsCoarse ? "RGBA" : "BGRA");

    /// <param name="levels">Layer by layer, each from its largest level down.</param>
    public static void Write(TextureShape shape, IEnumerable<byte[]> levels, Stream output)
    {
        const int HeaderLength = 124, Required = 0x1007, HasPitch = 0x8, HasLevelCount = 0x20000, HasLinearSize = 0x80000;
        const int Texture = 0x1000, ComplexMipmap = 0x400008, Texture2D = 3, StraightAlpha = 1, PremultipliedAlpha = 2;
        bool hasMipmaps = shape.Levels > 1;
        int flags = Required | (shape.Blocks is null ? HasPitch : HasLinearSize) | (hasMipmaps ? HasLevelCount : 0);
        int pitch = shape.Blocks is null ? shape.Size.Width * shape.TexelBytes : (int)shape.LevelBytes(0);
        output.Write(Words.Bytes(
        [
            FourCc("DDS "), HeaderLength, flags, shape.Size.Height, shape.Size.Width, pitch, 0, shape.Levels, .. new int[11],
            .. PixelDescription(shape), Texture | (hasMipmaps ? ComplexMipmap : 0), 0, 0, 0, 0,
        ]));
        if (NeedsDx10(shape))
            output.Write(Words.Bytes([DxgiFormat(shape), Texture2D, 0, shape.Layers ?? 1, shape.Premultiplied ? PremultipliedAlpha : StraightAlpha]));
        foreach (byte[] level in levels)
            output.Write(level);
    }

    private static bool NeedsDx10(TextureShape shape) => shape.Layers is not null || shape.Srgb || shape.Blocks == BlockFormat.Bc7;

    private static int[] PixelDescription(TextureShape shape)
    {
        const int Length = 32, HasAlpha = 0x1, AlphaOnly = 0x2, HasFourCc = 0x4, HasColor = 0x40;
        if (NeedsDx10(shape) || shape.Blocks is not null)
            return [Length, HasFourCc, FourCc(NeedsDx10(shape) ? "DX10" : shape.Blocks == BlockFormat.Bc1 ? "DXT1" : "DXT5"), 0, 0, 0, 0, 0];
        int[] masks = new int[4];
        foreach (TexelField field in Fields(shape))
            masks[field.Channel] = ((1 << field.Bits) - 1) << field.Shift;
        return [Length, shape.Pixels.Red == 0 ? AlphaOnly : HasColor | (shape.Pixels.Alpha > 0 ? HasAlpha : 0), 0, 8 * shape.TexelBytes, .. masks];
    }

    // Each sRGB format follows its plain twin.
    private static int DxgiFormat(TextureShape shape) => (shape.Srgb ? 1 : 0) + shape.Blocks switch
    {
        BlockFormat.Bc1 => 71,
        BlockFormat.Bc3 => 77,
        BlockFormat.Bc7 => 98,
        _ when shape.Pixels == TexelFormat.Rgba8888 => 28,
        _ when shape.Pixels == TexelFormat.Alpha8 => 65,
        _ when shape.Pixels == TexelFormat.Rgb565 => 85,
        _ when shape.Pixels == TexelFormat.Rgba5551 => 86,
        _ when shape.Pixels == TexelFormat.Rgba4444 => 115,
        _ => throw new ArgumentException($"DXGI has no {shape.Pixels.Name}", nameof(shape)),
    };

    private static int FourCc(string code) => code[0] | code[1] << 8 | code[2] << 16 | code[3] << 24;
}
