namespace Sprat.Imaging;

internal static class Premultiplication
{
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
