namespace Sprat.Imaging;

internal static class Premultiplication
{
    /// <summary>Multiplies colour by alpha, in place.</summary>
    public static void Apply(RgbaImage image) => Channels.Map(image.Pixels, color =>
    {
        return new Rgba(Weigh(color.R), Weigh(color.G), Weigh(color.B), color.A);

        byte Weigh(int channel) => (byte)((channel * color.A + 127) / 255);
    });

    /// <summary>Gives a premultiplied image straight alpha, in place.</summary>
    public static void Undo(RgbaImage image)
    {
        foreach (ref uint pixel in image.Pixels)
        {
            if (Rgba.Unpack(pixel) is { A: > 0 and < 255 } color)
                pixel = new Rgba(Restore(color.R, color.A), Restore(color.G, color.A), Restore(color.B, color.A), color.A).Packed;
        }

        static byte Restore(int channel, int alpha) => byte.CreateSaturating((channel * 255 + alpha / 2) / alpha);
    }
}
