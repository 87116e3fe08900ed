namespace Sprat.Imaging;

/// <summary>Changes of colour, in place. Alpha stays as it is.</summary>
internal static class Recoloring
{
    /// <summary>Brightness from 0 to 255, with the weights of ITU-R BT.601.</summary>
    public static float Luma(Rgba color) => 0.299f * color.R + 0.587f * color.G + 0.114f * color.B;

    public static void Grayscale(RgbaImage image) => Channels.Map(image.Pixels, color =>
    {
        byte level = (byte)(Luma(color) + 0.5f);
        return new Rgba(level, level, level, color.A);
    });

    /// <summary>A white silhouette, which an engine can tint. Clear pixels turn white too, so that filtering leaves no dark rim.</summary>
    public static void Mask(RgbaImage image) => Channels.Map(image.Pixels, color => new Rgba(255, 255, 255, color.A));

    /// <param name="swaps">From one <see cref="Rgba.Rgb"/> to another. Each pixel is swapped once, so two colours can trade places.</param>
    public static void Swap(RgbaImage image, IReadOnlyDictionary<int, int> swaps) => Channels.Map(image.Pixels, color =>
        color.A > 0 && swaps.TryGetValue(color.Rgb, out int rgb) ? Rgba.FromRgb(rgb) with { A = color.A } : color);
}
